// Puts the addon for this platform in the tarball.
import { copyFileSync, mkdirSync, rmSync } from 'node:fs'
import { dirname } from 'node:path'
import { buildAddon, prebuilt } from './addon.mjs'

rmSync('prebuilds', { recursive: true, force: true })
mkdirSync(dirname(prebuilt), { recursive: true })
copyFileSync(buildAddon('build/release', ['--buildtype=release']), prebuilt)
