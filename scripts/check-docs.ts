// Compiles each example in the docs as a user's own module, and checks that links between pages lead somewhere.
import { spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { examplesIn } from './examples'

const pages = [
  'README.md',
  'ARCHITECTURE.md',
  'CHANGELOG.md',
  'CONTRIBUTING.md',
  ...readdirSync('docs', { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md') && !name.startsWith('api/'))
    .map((name) => `docs/${name}`),
]
const examples = pages.flatMap(examplesIn)

function compiles(gtk: 3 | 4): boolean {
  const folder = `build/examples/gtk${gtk}`
  rmSync(folder, { recursive: true, force: true })
  mkdirSync(folder, { recursive: true })
  for (const { place, source } of examples.filter((example) => example.gtk === gtk)) {
    writeFileSync(join(folder, `${place.replace(/\W/g, '-')}.mts`), `${source}export {}\n`)
  }
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    module: 'nodenext',
    target: 'esnext',
    types: ['node'],
    rootDir: '../../..',
  }
  const paths = { 'node-gtk': [`../../types/gtk${gtk}/node-gtk.d.ts`] }
  writeFileSync(
    join(folder, 'tsconfig.json'),
    JSON.stringify({ compilerOptions: { ...compilerOptions, paths } }),
  )
  return spawnSync('npx', ['tsc', '-p', folder], { stdio: 'inherit' }).status === 0
}

const anchorsOf = (page: string): string[] =>
  [...readFileSync(page, 'utf8').matchAll(/^#+ (.*)$/gm)].map(([, title = '']) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  )

function brokenLinks(page: string): string[] {
  const prose = readFileSync(page, 'utf8')
    .replace(/^```.*?^```$/gms, '')
    .replace(/`[^`\n]*`/g, '')
  return [...prose.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].flatMap(
    ([link, path = '', anchor = '']) => {
      const target = path ? join(dirname(page), path) : page
      return existsSync(target) && (!anchor || anchorsOf(target).includes(anchor))
        ? []
        : [`${page}: broken link ${link}`]
    },
  )
}

const broken = pages.flatMap(brokenLinks)
for (const line of broken) console.error(line)
if ([compiles(3), compiles(4)].includes(false) || broken.length > 0) process.exitCode = 1
else console.log(`${examples.length} examples compile, and the links of ${pages.length} pages hold.`)
