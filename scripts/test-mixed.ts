// Runs tests whose apps bring GTK 4.14 and a recent ATK from conda-forge, as a Flatpak would, beside this system's Orca.
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { homedir } from 'node:os'
import { join } from 'node:path'

const packages = ['gtk4=4.14', 'at-spi2-core=2.58']
const tests = ['test/conformance/listeners-orca', 'test/conformance/live-orca', 'test/gtk4/attributes']

function cacheFolder(): string {
  if (process.env.GTK_ACCESS_CACHE) return process.env.GTK_ACCESS_CACHE
  return process.getuid?.() === 0 ? '/var/cache/gtk-access' : join(homedir(), '.cache', 'gtk-access')
}

async function install(): Promise<string> {
  const { run, succeeds } = await import('./shell.mjs')
  const prefix = join(cacheFolder(), `conda-${packages.join('-').replaceAll('=', '-')}`)
  // The stamp is written last, so that an interrupted install is done again.
  const stamp = join(prefix, '.installed')
  if (existsSync(stamp)) return prefix
  if (!succeeds(['micromamba', '--version']))
    throw new Error(
      'GTK 4.14 is installed with micromamba, which is not on PATH. Install it, then try again.',
    )
  console.error(`Installing ${packages.join(' and ')} in ${prefix}`)
  rmSync(prefix, { recursive: true, force: true })
  mkdirSync(cacheFolder(), { recursive: true })
  const source = ['--override-channels', '--channel', 'conda-forge']
  run(['micromamba', 'create', '--yes', '--quiet', '--prefix', prefix, ...source, ...packages])
  // node-gtk would take this for the 2.0 that it was built against.
  rmSync(join(prefix, 'lib', 'girepository-1.0', 'GIRepository-3.0.typelib'), { force: true })
  writeFileSync(stamp, '')
  return prefix
}

async function main(args: string[]): Promise<void> {
  if (process.platform !== 'linux') throw new Error('These tests need Orca; run them on Linux')
  const prefix = await install()
  const appEnvironment = {
    LD_LIBRARY_PATH: join(prefix, 'lib'),
    GI_TYPELIB_PATH: join(prefix, 'lib', 'girepository-1.0'),
    XDG_DATA_DIRS: `${join(prefix, 'share')}:/usr/share`,
    GDK_DISABLE: 'gl,vulkan',
  }
  const { run } = await import('./shell.mjs')
  run(['npx', 'vitest', 'run', ...(args.length > 0 ? args : tests)], {
    env: {
      ...process.env,
      GTK_ACCESS_TEST_APP_ENV: JSON.stringify(appEnvironment),
      GTK_ACCESS_TEST_GTK4: '4.14',
    },
  })
}

main(process.argv.slice(2)).catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : error)
  process.exitCode = 1
})
