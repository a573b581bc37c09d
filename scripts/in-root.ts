// Runs a command in the checkout on another Debian release, in a root that is built once.
import { spawnSync } from 'node:child_process'
import { mkdirSync, realpathSync } from 'node:fs'
import { userInfo } from 'node:os'
import { dirname, join } from 'node:path'
import { aptSettings, debianSource, proxyVariables } from './root/apt'

const usage = 'Run this script as: npm run in-root -- SUITE COMMAND..., where SUITE is forky or trixie'
const cache = process.env.GTK_ACCESS_CACHE ?? '/var/cache/gtk-access'
const checkout = realpathSync(join(__dirname, '..'))

/** Mounts made in a namespace of their own vanish with it, however the script ends. */
function runScript(script: string, args: string[], variables: Record<string, string>): number {
  const assignments = Object.entries(variables).map(([name, value]) => `${name}=${value}`)
  const isolated = ['unshare', '--mount', '--propagation', 'private', 'bash', join(__dirname, 'root', script)]
  const elevate = process.getuid?.() === 0 ? [] : ['sudo', '--preserve-env']
  const [command = '', ...rest] = [...elevate, 'env', ...assignments, ...isolated, ...args]
  const result = spawnSync(command, rest, { stdio: 'inherit' })
  if (result.error) throw new Error(`Could not run ${command}: ${result.error.message}`)
  return result.status ?? 1
}

async function main([suite = '', ...command]: string[]): Promise<number> {
  const npm = process.env.npm_execpath
  // The suite names a folder that is emptied, so nothing else may pass for one.
  if (npm === undefined || !['forky', 'trixie'].includes(suite) || command.length === 0)
    throw new Error(usage)
  if (spawnSync('apt-get', ['--version']).status !== 0) {
    throw new Error('The root is built with apt; run this on Debian or Ubuntu')
  }
  const { debianPackages, installWithApt } = await import('./system-packages.mjs')
  await installWithApt(['debootstrap', 'debian-archive-keyring', 'util-linux', 'mount'])

  const root = join(cache, suite)
  const { uid, gid } = userInfo()
  const shared = { ROOT: root, USER_ID: String(uid), GROUP_ID: String(gid) }
  const source = { SUITE: suite, SOURCE: debianSource(), APT_SETTINGS: aptSettings(), ...proxyVariables() }
  if (runScript('build-root.sh', debianPackages, { ...shared, ...source }) !== 0) {
    throw new Error(`Could not build ${root}; see the cause above. The next run carries on from here.`)
  }

  mkdirSync(join(checkout, 'build', suite), { recursive: true })
  return runScript('enter-root.sh', command, {
    ...shared,
    CHECKOUT: checkout,
    BUILD: join(checkout, 'build', suite),
    NODE_BINARY: realpathSync(process.execPath),
    NPM_FOLDER: dirname(dirname(realpathSync(npm))),
  })
}

main(process.argv.slice(2)).then(
  (status) => (process.exitCode = status),
  (error: unknown) => {
    console.error(error instanceof Error ? error.message : error)
    process.exitCode = 1
  },
)
