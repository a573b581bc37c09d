import type { Action, Application } from '../gtk-types'
import { gio, glib, isMac } from '../toolkit'
import type { Entry } from './entries'
import { acceleratorOf } from './shortcut'

interface Registered {
  readonly name: string
  readonly detailedName: string
  /** Missing for Quit, whose action the app always has. */
  readonly action: Action | undefined
  readonly accelerator: string | undefined
  shown?: Entry
}

/** Each radio item has an action of its own, so that it can be disabled alone. It is on when that state is its target. */
const RADIO_TARGET = 'on'

function stateOf({ kind, checked }: Entry): object {
  const { Variant } = glib()
  return kind === 'radio' ? Variant.newString(checked ? RADIO_TARGET : 'off') : Variant.newBoolean(checked)
}

function newAction(name: string, entry: Entry): Action {
  const { SimpleAction } = gio()
  if (entry.kind === 'check') return SimpleAction.newStateful(name, null, stateOf(entry))
  if (entry.kind === 'radio')
    return SimpleAction.newStateful(name, glib().VariantType.new('s'), stateOf(entry))
  return SimpleAction.new(name, null)
}

/** Keeps one action on the application for each entry. */
export class Gtk4Actions {
  private readonly registered = new Map<string, Registered>()
  private lastNumber = 0

  constructor(
    private readonly application: Application,
    private readonly choose: (key: string) => void,
  ) {}

  detailedNameOf(entry: Entry): string | null {
    return this.registered.get(entry.key)?.detailedName ?? null
  }

  show(entry: Entry): void {
    const accelerator = entry.shortcut && acceleratorOf(entry.shortcut)
    // GTK 4.8 frees memory twice when an item that it shows loses a shortcut. So an action's shortcut never
    // changes, and its items carry a copy.
    if (this.registered.get(entry.key)?.accelerator !== accelerator) this.unregister(entry.key)
    const registered = this.registered.get(entry.key) ?? this.register(entry, accelerator)
    const { action, shown } = registered
    if (entry.usable !== shown?.usable) action?.setEnabled(entry.usable)
    if (shown && entry.checked !== shown.checked) action?.setState(stateOf(entry))
    registered.shown = entry
  }

  keepOnly(keys: ReadonlySet<string>): void {
    for (const key of this.registered.keys()) if (!keys.has(key)) this.unregister(key)
  }

  private register(entry: Entry, accelerator: string | undefined): Registered {
    const { kind, role, key } = entry
    // GTK's app menu on macOS looks for app.about, app.preferences and app.quit.
    const keepsRoleName = role === 'quit' || (isMac() && (role === 'about' || role === 'preferences'))
    const name = (keepsRoleName && role) || `menu-item-${++this.lastNumber}`
    const action = role === 'quit' ? undefined : newAction(name, entry)
    if (action) {
      action.connect('activate', () => this.choose(key))
      this.application.addAction(action)
    }
    const detailedName = `app.${name}${kind === 'radio' ? `::${RADIO_TARGET}` : ''}`
    if (accelerator) this.application.setAccelsForAction(detailedName, [accelerator])
    const registered = { name, action, detailedName, accelerator }
    this.registered.set(key, registered)
    return registered
  }

  private unregister(key: string): void {
    const registered = this.registered.get(key)
    if (!registered) return
    if (registered.accelerator) this.application.setAccelsForAction(registered.detailedName, [])
    if (registered.action) this.application.removeAction(registered.name)
    this.registered.delete(key)
  }
}
