// Which toolkit an app uses, and which calls it can safely be sent. Apps are tested only with the calls that libatspi
// makes, and another call can crash one, as GetAll does Qt 5.
import { rootPath } from '../protocol/reference'
import type { Application } from './application'
import type { Bus } from './bus/bus'
import { registryName } from './bus/discovery'
import { optional } from './errors'
import type { Remote } from './remote'

/** A call that libatspi does not make of an app. */
type ExtraCall = 'GetAll' | 'GetChildren' | 'GetApplication'

/** What is known of the code that answers for an app. */
interface Toolkit {
  /** `bridge` is ATK's, whichever toolkit it serves. */
  readonly kind: 'bridge' | 'gtk4' | 'qt' | 'registry' | 'unknown'
  readonly calls: readonly ExtraCall[]
}

const bridge: Toolkit = { kind: 'bridge', calls: ['GetAll', 'GetChildren', 'GetApplication'] }
const foreignBridge: Toolkit = { kind: 'bridge', calls: ['GetChildren', 'GetApplication'] }
const registry: Toolkit = { kind: 'registry', calls: ['GetChildren', 'GetApplication'] }
const unknown: Toolkit = { kind: 'unknown', calls: [] }

const byName = new Map<string | undefined, Toolkit>([
  ['gtk', bridge],
  ['gtk-access', bridge],
  ['GTK', { kind: 'gtk4', calls: ['GetAll', 'GetChildren', 'GetApplication'] }],
  ['Qt', { kind: 'qt', calls: ['GetChildren', 'GetApplication'] }],
  // These use ATK's bridge, but are not sent GetAll, since nothing else asks them for all those properties together.
  ...['GAIL', 'Gecko', 'Chromium', 'VCL', 'clutter'].map((name) => [name, foreignBridge] as const),
])

const names = new WeakMap<Bus, Map<string, Promise<string | undefined>>>()

/** The name of the toolkit of the app that owns a node. Each app is asked once. */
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

/** Whether the app that owns a node is known to handle a call. */
export async function supportsCall(node: Remote, call: ExtraCall): Promise<boolean> {
  return (await toolkitOf(node)).calls.includes(call)
}

/** Whether ATK's bridge answers for a node. If the toolkit's name is unknown, the form of the node's path decides. */
export async function seemsBridge(node: Remote): Promise<boolean> {
  const { kind } = await toolkitOf(node)
  return kind === 'unknown'
    ? /^\/org\/a11y\/atspi\/accessible\/\d+$/.test(node.reference[1])
    : kind === 'bridge'
}

/** Which GTK an app uses, if any. Each has quirks on the bus that the kit allows for. */
export function gtkVersionOf({ toolkit, toolkitVersion }: Application): 3 | 4 | undefined {
  if (toolkit.toLowerCase() !== 'gtk') return undefined
  return Number.parseInt(toolkitVersion) >= 4 ? 4 : 3
}
