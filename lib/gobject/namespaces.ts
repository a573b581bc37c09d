// Loads node-gtk and its introspected namespaces, with errors that say what to install.
import { createRequire } from 'node:module'

/** A class that node-gtk made, or a subclass of one. */
export type GObjectClass<Instance extends object = object> = abstract new (...args: never[]) => Instance

/** The parts of node-gtk that this package uses. */
interface NodeGtk {
  require(namespace: string, version: string): Record<string, unknown>
  registerClass(type: GObjectClass): void
  getGType(value: object): bigint
  System: { addressOf(wrapper: object): number; internalFieldCount(wrapper: object): number }
  _cache: Record<string, object | undefined>
  _GIRepository: {
    Repository_get_default(): object
    Repository_is_registered(this: object, namespace: string, version: string | null): boolean
    Repository_get_version(this: object, namespace: string): string
    Repository_require(this: object, namespace: string, version: string, flags: number): unknown
  }
}

const firstLine = (error: unknown): string =>
  String(error instanceof Error ? error.message : error).split('\n')[0] ?? ''

let loaded: NodeGtk | undefined

/** The app's copy of node-gtk, loaded on first use. */
export function nodeGtk(): NodeGtk {
  if (loaded) return loaded
  // Node marks chdir as disabled in a worker. Asking worker_threads would add a fifth to our loading time.
  if ('disabled' in process.chdir) {
    throw new Error(
      "gtk-access: GTK cannot run in a worker thread. Load it on the main thread; in vitest, set pool: 'forks'.",
    )
  }
  try {
    return (loaded = createRequire(__filename)('node-gtk') as NodeGtk)
  } catch (cause) {
    const fix = 'Run "npm install node-gtk", or "npm rebuild node-gtk" if it is installed.'
    throw new Error(`gtk-access: node-gtk could not be loaded (${firstLine(cause)}). ${fix}`, { cause })
  }
}

/** node-gtk's native functions, which its own script looks up here on each call. */
interface NodeGtkBinding {
  RegisterClass: (name: string, type: GObjectClass, ...parent: unknown[]) => bigint
  RegisterVFunc: (info: unknown, type: bigint, ...method: unknown[]) => unknown
}

export const nodeGtkBinding = (): NodeGtkBinding =>
  createRequire(__filename)('node-gtk/lib/native.js') as NodeGtkBinding

/** The version of a namespace that the process has loaded, such as `3.0`. */
export function loadedVersion(namespace: string): string | undefined {
  const api = nodeGtk()._GIRepository
  const repository = api.Repository_get_default()
  if (!api.Repository_is_registered.call(repository, namespace, null)) return undefined
  return api.Repository_get_version.call(repository, namespace)
}

/** Loads an introspected namespace, or throws an error that says how to install it. */
export function requireNamespace<Namespace>(namespace: string, version: string): Namespace {
  const gi = nodeGtk()
  const other = loadedVersion(namespace)
  if (other !== undefined && other !== version) {
    throw new Error(
      `gtk-access: this needs ${namespace} ${version}, but the process has loaded ${namespace} ${other}, and ` +
        `cannot hold both. Import the entry point for ${namespace} ${other}.`,
    )
  }
  try {
    // This comes before gi.require, since a failure in there leaves an empty namespace in node-gtk's cache.
    gi._GIRepository.Repository_require.call(gi._GIRepository.Repository_get_default(), namespace, version, 0)
  } catch (cause) {
    const debianPackage = `gir1.2-${namespace.toLowerCase()}-${version}`
    throw new Error(
      `gtk-access: the typelib ${namespace}-${version} could not be loaded (${firstLine(cause)}). Install it ` +
        `(on Debian and Ubuntu: sudo apt install ${debianPackage}), or add its folder to GI_TYPELIB_PATH.`,
      { cause },
    )
  }
  if (isEmpty(gi._cache[namespace])) gi._cache[namespace] = undefined
  return gi.require(namespace, version) as Namespace
}

/** `gi.isLoaded` and a failed `gi.require` both cache a namespace with nothing in it. */
function isEmpty(namespace: object | undefined): boolean {
  return namespace !== undefined && Object.keys(namespace).length === 0
}
