// Runs when the package is installed. It never fails, since the bundle and client entry points need no addon.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs'
import { buildAddon, prebuilt } from './addon.mjs'
import { succeeds } from './shell.mjs'

const isClone = existsSync('lib')
const loads = existsSync(prebuilt) && succeeds([process.execPath, '-e', `require('./${prebuilt}')`])

try {
  // A newer compiler's new warning must not stop a user's install.
  if (!isClone && !loads) buildAddon('build', ['-Dwerror=false'])
} catch (error) {
  const cause = error instanceof Error ? error.message : String(error)
  console.error(
    `gtk-access: the addon, which the atk, gtk3 and gtk4 entry points need, was not built. ${cause}`,
  )
  // npm hides that message, so the loader repeats it.
  mkdirSync('build', { recursive: true })
  writeFileSync('build/failure.txt', cause)
}
