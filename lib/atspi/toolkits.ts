// An app has only been tried with the calls that libatspi makes, and another can kill it, as GetAll does Qt 5.
import { rootPath } from '../protocol/reference'
import type { Bus } from './bus/bus'
import { registryName } from './bus/discovery'
import { optional } from './errors'
import type { Remote } from './remote'

/** A call that libatspi does not make of an app. */
export type ExtraCall = 'GetAll' | 'GetChildren' | 'GetApplication'

/** What is known of the code that answers for an app. */
export interface Toolkit {
  /** `bridge` is ATK's, whichever toolkit it serves. */
  readonly kind: 'bridge' | 'gtk4' | 'qt' | 'registry' | 'unknown'
  readonly takes: readonly ExtraCall[]
}

const bridge: Toolkit = { kind: 'bridge', takes: ['GetAll', 'GetChildren', 'GetApplication'] }
const foreignBridge: Toolkit = { kind: 'bridge', takes: ['GetChildren', 'GetApplication'] }
const registry: Toolkit = { kind: 'registry', takes: ['GetChildren', 'GetApplication'] }
const unknown: Toolkit = { kind: 'unknown', takes: [] }

const byName = new Map<string | undefined, Toolkit>([
  ['gtk', bridge],
  ['gtk-access', bridge],
  ['GTK', { kind: 'gtk4', takes: ['GetAll', 'GetChildren', 'GetApplication'] }],
  ['Qt', { kind: 'qt', takes: ['GetChildren', 'GetApplication'] }],
  // The bridge answers GetAll with properties that these have never been asked for together.
  ...['GAIL', 'Gecko', 'Chromium', 'VCL', 'clutter'].map((name) => [name, foreignBridge] as const),
])

const names = new WeakMap<Bus, Map<string, Promise<string | undefined>>>()

/** What the app that owns a node calls its toolkit. It is asked once. */
export function toolkitNameOf(node: Remote): Promise<string | undefined> {
  const [owner] = node.reference
  const known = names.get(node.bus) ?? new Map<string, Promise<string | undefined>>()
  names.set(node.bus, known)
  let name = known.get(owner)
  if (!name) {
    name = optional(node.at([owner, rootPath], 'application').get('ToolkitName', 's'))
    known.set(owner, name)
    name.catch(() => known.delete(owner))
  }
  return name
}

/** The toolkit of the app that owns a node. */
export async function toolkitOf(node: Remote): Promise<Toolkit> {
  if (node.reference[0] === registryName) return registry
  return byName.get(await toolkitNameOf(node)) ?? unknown
}

/** Whether the app that owns a node is known to take a call. */
export async function takes(node: Remote, call: ExtraCall): Promise<boolean> {
  return (await toolkitOf(node)).takes.includes(call)
}

/** Whether ATK's bridge answers for a node. An app may call its toolkit anything, and then the path is the clue. */
export async function seemsBridge(node: Remote): Promise<boolean> {
  const { kind } = await toolkitOf(node)
  return kind === 'unknown'
    ? /^\/org\/a11y\/atspi\/accessible\/\d+$/.test(node.reference[1])
    : kind === 'bridge'
}
