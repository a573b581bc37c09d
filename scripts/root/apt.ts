// How this machine reaches Debian's packages.
import { execFileSync } from 'node:child_process'

const linesOf = (command: string, ...args: string[]): string[] =>
  execFileSync(command, args, { encoding: 'utf8' }).split('\n')

function mainArchive(): string | undefined {
  const filter = ['Origin: Debian', 'Label: Debian', 'Identifier: Packages']
  return linesOf('apt-get', 'indextargets', '--format', '$(REPO_URI)', ...filter).find((uri) =>
    /^(https?|file):/.test(uri),
  )
}

/** The archive that apt takes Debian from. Empty if it has none, as on Ubuntu: debootstrap then chooses. */
export function debianSource(): string {
  const known = mainArchive()
  if (known !== undefined || process.getuid?.() !== 0) return known ?? ''
  // apt knows a source's origin only once it has fetched its lists.
  execFileSync('apt-get', ['-qq', 'update'], { stdio: 'inherit' })
  return mainArchive() ?? ''
}

/** apt's network settings, as the text of a configuration file. */
export function aptSettings(): string {
  return linesOf('apt-config', 'dump')
    .filter((line) => /^Acquire::(https?::|Retries|Force|Check-Valid-Until|Check-Date)/i.test(line))
    .join('\n')
}

/** debootstrap does not read apt's settings, so it gets their proxies as variables. */
export function proxyVariables(): Record<string, string> {
  const proxies = aptSettings().matchAll(/^Acquire::(https?)::Proxy "(\w+:\/\/.*)";$/gim)
  return Object.fromEntries(
    [...proxies].map(([, scheme = '', url = '']) => [`${scheme.toLowerCase()}_proxy`, url]),
  )
}
