import type { Action, Application } from '../gtk-types'
import { gio, glib } from '../toolkit'
import type { Entry } from './entries'
import { acceleratorOf } from './shortcut'

interface Registered {
  readonly name: string
  readonly detailedName: string
  /** Missing for Quit, whose action the app always has. */
  readonly action: Action | undefined
  accelerator?: string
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
    const registered = this.registered.get(entry.key) ?? this.register(entry)
    const { action, shown } = registered
    if (entry.usable !== shown?.usable) action?.setEnabled(entry.usable)
    if (shown && entry.checked !== shown.checked) action?.setState(stateOf(entry))
    this.setAccelerator(registered, entry.shortcut && acceleratorOf(entry.shortcut))
    registered.shown = entry
  }

  keepOnly(keys: ReadonlySet<string>): void {
    for (const [key, registered] of this.registered) {
      if (keys.has(key)) continue
      this.setAccelerator(registered, undefined)
      if (registered.action) this.application.removeAction(registered.name)
      this.registered.delete(key)
    }
  }

  private register(entry: Entry): Registered {
    // GTK's app menu on macOS looks for app.about, app.preferences and app.quit.
    const name = (entry.kind === 'command' && entry.role) || `menu-item-${++this.lastNumber}`
    const action = entry.role === 'quit' ? undefined : newAction(name, entry)
    if (action) {
      action.connect('activate', () => this.choose(entry.key))
      this.application.addAction(action)
    }
    const registered = {
      name,
      action,
      detailedName: `app.${name}${entry.kind === 'radio' ? `::${RADIO_TARGET}` : ''}`,
    }
    this.registered.set(entry.key, registered)
    return registered
  }

  private setAccelerator(registered: Registered, next: string | undefined): void {
    if (next === registered.accelerator) return
    this.application.setAccelsForAction(registered.detailedName, next ? [next] : [])
    registered.accelerator = next
  }
}
