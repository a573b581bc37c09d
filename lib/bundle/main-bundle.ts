import { realpathSync } from 'node:fs'
import { basename, dirname, resolve } from 'node:path'
import { type Bundle, bundleAt, type BundleOptions } from './bundle'
import { statusOf } from './files'
import { layoutOf } from './layout'

/** CFBundle's rule. It checks no suffix and does not search upwards. */
function bundleAroundExecutable(executable: string): string | undefined {
  const directory = dirname(executable)
  if (basename(directory) !== 'MacOS') return undefined
  const parent = dirname(directory)
  return dirname(basename(parent) === 'Executables' ? dirname(parent) : parent)
}

function nearestApp(path: string): string | undefined {
  for (let directory = path; directory !== dirname(directory); directory = dirname(directory)) {
    if (/\.app$/i.test(directory) && layoutOf(directory).infoFile !== undefined) return directory
  }
  return undefined
}

function bundleAroundScript(): string | undefined {
  const script = process.argv[1]
  if (!script) return undefined
  // A command on the PATH is often a link into the bundle.
  return (statusOf(script) && nearestApp(realpathSync(script))) ?? nearestApp(resolve(script))
}

/**
 * The bundle of the running program: the one whose `MacOS` directory holds Node, or else the `.app` that holds
 * the main script. Outside any bundle it is Node's own directory, and has no `id`.
 * @throws {@link PropertyListError} if its Info.plist is malformed.
 */
export function mainBundle(options?: BundleOptions): Bundle {
  const executable = resolve(process.env.CFProcessPath || process.execPath)
  const aroundExecutable = bundleAroundExecutable(executable)
  const aroundScript = aroundExecutable === undefined ? bundleAroundScript() : undefined
  if (aroundScript !== undefined) return bundleAt(aroundScript, options)
  return bundleAt(aroundExecutable ?? dirname(executable), options, executable)
}
