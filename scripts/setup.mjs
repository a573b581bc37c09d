// Does whatever set-up is missing. Plain JavaScript, because it runs before anything is installed.
import { createHash } from 'node:crypto'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { run, runQuietly, succeeds } from './shell.mjs'
import { ensureSystemPackages } from './system-packages.mjs'

/** @returns {void} */
function ensureNpmPackages() {
  const stamp = 'node_modules/.lock-hash'
  const hash = createHash('sha256').update(readFileSync('package-lock.json')).digest('hex')
  if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== hash) {
    // `ci` starts from nothing, which would have node-gtk compiled again at each change to the lock file.
    const command = existsSync(stamp) ? ['install', '--no-save', '--no-audit'] : ['ci']
    run(['npm', ...command, '--ignore-scripts', '--include=dev'])
    writeFileSync(stamp, hash)
  }
  if (succeeds([process.execPath, '-e', 'require("node-gtk")'])) return
  console.error('Building node-gtk. This takes a minute or two, once.')
  run(['npm', 'rebuild', 'node-gtk'], { env: { ...process.env, JOBS: 'max' } })
}

/** @returns {void} */
function buildNativeCode() {
  if (!existsSync('build/build.ninja')) runQuietly(['meson', 'setup', 'build', '-Ddevelopment=true'])
  runQuietly(['meson', 'compile', '-C', 'build'])
}

/**
 * The samples are typed as a user's app is: by node-gtk's generator, from the installed GTK.
 * @returns {void}
 */
function ensureSampleTypes() {
  for (const major of [3, 4]) {
    const folder = `build/types/gtk${major}`
    if (existsSync(`${folder}/node-gtk.d.ts`)) continue
    const namespaces = [`Gtk-${major}.0`, 'PangoCairo-1.0']
    runQuietly(['npx', 'node-gtk', 'generate-types', ...namespaces, '--no-docs', '--outdir', folder])
  }
}

try {
  process.chdir(fileURLToPath(new URL('..', import.meta.url)))
  await ensureSystemPackages()
  ensureNpmPackages()
  runQuietly(['npm', 'run', 'build'])
  buildNativeCode()
  ensureSampleTypes()
} catch (error) {
  console.error(error instanceof Error ? error.message : error)
  process.exit(1)
}
