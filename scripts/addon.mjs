// Builds the addon alone, as a user's install and a tarball need it.
import { rmSync } from 'node:fs'
import { runQuietly, succeeds } from './shell.mjs'

export const prebuilt = `prebuilds/${process.platform}-${process.arch}/gtk_access.node`

const tools = {
  meson: ['meson', '--version'],
  ninja: ['ninja', '--version'],
  'a C compiler': [process.env.CC?.split(' ')[0] ?? 'cc', '--version'],
  'pkg-config': ['pkg-config', '--version'],
  "gobject-introspection's and libffi's headers": [
    'pkg-config',
    '--exists',
    'gobject-introspection-1.0',
    'libffi',
  ],
}

const installLine =
  process.platform === 'darwin'
    ? 'brew install meson pkgconf gobject-introspection'
    : 'sudo apt install build-essential meson pkg-config libgirepository1.0-dev libffi-dev (on Debian and Ubuntu)'

/**
 * @param {string} folder where to build
 * @param {string[]} options for meson
 * @returns {string} the addon's path
 */
export function buildAddon(folder, options = []) {
  const missing = Object.entries(tools).filter(([, command]) => !succeeds(command))
  if (missing.length > 0) {
    throw new Error(
      `It cannot be built without ${missing.map(([name]) => name).join(', ')}. Run: ${installLine}`,
    )
  }
  rmSync(folder, { recursive: true, force: true })
  runQuietly(['meson', 'setup', folder, ...options])
  runQuietly(['meson', 'compile', '-C', folder])
  return `${folder}/native/gtk_access.node`
}
