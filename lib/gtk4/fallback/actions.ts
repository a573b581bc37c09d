// A node's actions as actions of its widget's class, which are the only ones that clients get under a bare name.
// Each instance enables its own.
import { toTransportable } from '../../common/code-points'
import { runAction } from '../../description/queries/action'
import { readActions } from '../../description/tree/readings'
import { isOperable } from '../../description/tree/states'
import type { Address, GType } from '../../gobject/addon'
import { closure, lazy } from '../../gobject/functions'
import { classOf, isA, typeName } from '../../gobject/types'
import { warnOnce } from '../features'
import { gtk } from '../toolkit'
import { gtkType, typeOfInstance } from '../type-system'
import { askForKey } from './losses'
import type { Peer } from './peer'
import { peers } from './peers'

const install = gtk<(widgetClass: Address, name: string, parameter: null, run: Address) => void>(
  'widget_class_install_action',
  'void (pointer, string, pointer, pointer)',
)
const queryAction = gtk<(widgetClass: Address, index: number) => [boolean, GType, string, Address, Address]>(
  'widget_class_query_action',
  'bool (pointer, uint, out size, out string, out pointer, out pointer)',
)
const setEnabled = gtk<(widget: Address, name: string, enabled: boolean) => void>(
  'widget_action_set_enabled',
  'void (pointer, string, bool)',
)

const activate = lazy(() =>
  closure('void (pointer, string, pointer)', 'An action', (widget: Address, name: string) => {
    const node = peers.get(widget)?.node
    if (node)
      runAction(
        node,
        readActions(node).findIndex((action) => toTransportable(action.name) === name),
      )
  }),
)

/** The names that were installed here on each class, or that it inherited from one. */
const installed = new Map<GType, Set<string>>()

function classActions(type: GType): { owner: GType; name: string }[] {
  const actions = []
  for (let index = 0; ; index++) {
    const [exists, owner, name] = queryAction(classOf(type), index)
    if (!exists) return actions
    actions.push({ owner, name })
  }
}

function namesOn(type: GType): Set<string> {
  let names = installed.get(type)
  if (!names) {
    const inherited = classActions(type).filter(({ owner, name }) => installed.get(owner)?.has(name))
    installed.set(type, (names = new Set(inherited.map(({ name }) => name))))
  }
  return names
}

function addToClass(type: GType, name: string): void {
  install(classOf(type), name, null, activate())
  namesOn(type).add(name)
  for (const widget of peers.keys()) if (typeOfInstance(widget) === type) setEnabled(widget, name, false)
}

/** GTK answers for these with a fixed list. */
const hasFixedActions = (type: GType): boolean =>
  ['button', 'entry', 'expander', 'password_entry', 'search_entry', 'switch'].some((name) =>
    isA(type, gtkType(name)),
  )

function wantedNames({ node, widget }: Peer): string[] {
  const actions = node ? readActions(node) : []
  if (!node || actions.length === 0) return []
  for (const key of ['localizedName', 'description', 'keys'] as const) {
    if (actions.some((action) => action[key] !== undefined)) askForKey(`actions.${key}`)
  }
  if (actions.length > 1) warnOnce('The order of actions', 'is not kept by the fallback')
  const type = typeOfInstance(widget)
  if (node.place.kind === 'root' && hasFixedActions(type)) {
    warnOnce(
      `The actions of ${typeName(type)}`,
      'do not reach AT-SPI clients: GTK 4 gives them those of its base class',
    )
  }
  // GTK tells a client that any enabled action succeeded.
  return isOperable(node) ? actions.map(({ name }) => toTransportable(name)) : []
}

/** Gives the names that are now enabled. `enabled` is what it gave last time. */
export function updateActions(peer: Peer, enabled: readonly string[] | undefined): string[] {
  const wanted = wantedNames(peer)
  const type = typeOfInstance(peer.widget)
  for (const name of wanted) if (!namesOn(type).has(name)) addToClass(type, name)
  for (const name of enabled ?? namesOn(type))
    if (!wanted.includes(name)) setEnabled(peer.widget, name, false)
  for (const name of wanted) if (!enabled?.includes(name)) setEnabled(peer.widget, name, true)
  return wanted
}
