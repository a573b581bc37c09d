// A node's actions as actions of its widget's class, which are the only ones that clients get under a bare name.
// Each instance enables its own.
import { toTransportable } from '../../common/code-points'
import { actionCount, actionName, runAction } from '../../description/queries/action'
import type { AccessibleNode } from '../../description/tree/node'
import { readActions } from '../../description/tree/readings'
import { isOperable } from '../../description/tree/states'
import type { Address, GType } from '../../gobject/addon'
import { closure, lazy } from '../../gobject/functions'
import { classOf, isA, typeName, typeOfInstance } from '../../gobject/types'
import { gtk, gtkType } from '../../gtk/functions'
import { warnOnce } from '../supports'
import { proxies } from './interfaces'
import type { ProxyWidget } from './proxy-widget'
import { warnIfKeyLost } from './settings'

const install = gtk('widget_class_install_action', 'void (pointer, string, pointer, pointer)')
const queryAction = gtk<(widgetClass: Address, index: number) => [boolean, GType, string, Address, Address]>(
  'widget_class_query_action',
  'bool (pointer, uint, out size, out string, out pointer, out pointer)',
)
const setEnabled = gtk('widget_action_set_enabled', 'void (pointer, string, bool)')

const actionNamesOf = (node: AccessibleNode): string[] =>
  Array.from({ length: actionCount(node) }, (_, index) => toTransportable(actionName(node, index) ?? ''))

const activate = lazy(() =>
  closure('void (pointer, string, pointer)', 'An action', (widget: Address, name: string) => {
    const node = proxies.get(widget)?.node
    if (node) runAction(node, actionNamesOf(node).indexOf(name))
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
  for (const widget of proxies.keys()) if (typeOfInstance(widget) === type) setEnabled(widget, name, false)
}

/** Whether GTK answers for a type with a fixed list of actions. */
const hasFixedActions = (type: GType): boolean =>
  ['button', 'entry', 'expander', 'password_entry', 'search_entry', 'switch'].some((name) =>
    isA(type, gtkType(name)),
  )

function wantedNames({ node, widget }: ProxyWidget): string[] {
  const names = node ? actionNamesOf(node) : []
  if (!node || names.length === 0) return []
  const actions = readActions(node)
  for (const key of ['localizedName', 'description', 'keys'] as const) {
    if (actions.some((action) => action[key] !== undefined)) warnIfKeyLost(`actions.${key}`)
  }
  if (names.length > 1) warnOnce('The order of actions', 'is not kept by the fallback')
  const type = typeOfInstance(widget)
  if (node.place.kind === 'root' && hasFixedActions(type)) {
    warnOnce(
      `The actions of ${typeName(type)}`,
      'do not reach AT-SPI clients: GTK 4 gives them those of its base class',
    )
  }
  // An object that cannot be operated offers none, since GTK reports success for any enabled action.
  return isOperable(node) ? names : []
}

/** Enables a node's actions and disables the rest. Gives the enabled names, which come back as `enabled` next time. */
export function updateActions(proxy: ProxyWidget, enabled: readonly string[] | undefined): string[] {
  const wanted = wantedNames(proxy)
  const type = typeOfInstance(proxy.widget)
  for (const name of wanted) if (!namesOn(type).has(name)) addToClass(type, name)
  for (const name of enabled ?? namesOn(type))
    if (!wanted.includes(name)) setEnabled(proxy.widget, name, false)
  for (const name of wanted) if (!enabled?.includes(name)) setEnabled(proxy.widget, name, true)
  return wanted
}
