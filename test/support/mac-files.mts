// Which test files can run on a Mac. Their imports decide, so that no list has to be kept.
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'

/** The private desktop and the client need Xvfb and AT-SPI. */
const linuxOnly = /^gtk-access\/(testing|atspi)|\/lib\/(testing|atspi|cli)\//

/** A file that starts its apps through this uses the Mac's own desktop, and skips each test that cannot. */
const macSupport = 'test/macos/support.ts'

/** Every file of the tests that one imports, by its path, and every other module, by its name. */
function importsOf(file: string, tests: string, found = new Set<string>()): Set<string> {
  for (const [, name] of readFileSync(file, 'utf8').matchAll(/^(?:import|export|\})(?:.* from)? '(.+)'$/gm)) {
    const path = resolve(dirname(file), name)
    const own =
      name.startsWith('.') && [`${path}.ts`, `${path}.js`, `${path}/index.ts`, path].find(existsSync)
    if (!own || !own.startsWith(tests)) found.add(name)
    else if (!found.has(own)) importsOf(own, tests, found.add(own))
  }
  return found
}

/**
 * Sorts the suite's files, by their paths from the root. The `adapted` files are among those that `run`, and act
 * differently on a Mac. The unit tests run everywhere, and are not listed.
 */
export function filesOnMac(root: string) {
  const tests = join(root, 'test')
  const files = { run: [] as string[], adapted: [] as string[], leftOut: [] as string[] }
  for (const name of readdirSync(tests, { recursive: true, encoding: 'utf8' }).sort()) {
    if (!name.endsWith('.test.ts') || /^(package|apps|unit)\//.test(name)) continue
    const imports = importsOf(join(tests, name), tests)
    const isAdapted = imports.has(join(root, macSupport))
    if (isAdapted) files.adapted.push(`test/${name}`)
    const canRun = isAdapted || ![...imports].some((module) => linuxOnly.test(module))
    files[canRun ? 'run' : 'leftOut'].push(`test/${name}`)
  }
  return files
}

export function sayWhatIsLeftOut(leftOut: string[]) {
  const folders = [...new Set(leftOut.map((file) => file.split('/')[1]))]
  return `On macOS, ${leftOut.length} test files that need Xvfb or AT-SPI are left out, from test/{${folders}}.`
}
