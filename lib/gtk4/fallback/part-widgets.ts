// The widgets that stand for parts. GTK gives actions and events only to widgets, so parts are widgets on every
// version. They are never mapped, so they draw nothing and get no input.
import type { Address, GType } from '../../gobject/addon'
import { cFunction } from '../../gobject/functions'
import { ref, unref } from '../../gobject/lifetime'
import type { GObjectClass } from '../../gobject/namespaces'
import { classOf } from '../../gobject/types'
import { setRole } from '../context'
import { afterRequests } from '../../gobject/idle'
import type { GtkRole } from '../roles'
import { Gtk, gtk, parentOf } from '../toolkit'
import { equip, fillPartSlots, type Needs } from './interfaces'

const instantiate = cFunction<(type: GType, end: null) => Address>(
  'GObject',
  'g_object_new',
  'pointer (size, pointer)',
)
const objectCall = (name: string): ((object: Address) => void) => cFunction('GObject', name, 'void (pointer)')
const [refSink, runDispose] = [objectCall('g_object_ref_sink'), objectCall('g_object_run_dispose')]
const setter = (name: string): ((widget: Address, on: boolean) => void) =>
  gtk(`widget_set_${name}`, 'void (pointer, bool)')
const [setChildVisible, setCanFocus] = [setter('child_visible'), setter('can_focus')]
const unparent = gtk<(widget: Address) => void>('widget_unparent', 'void (pointer)')
const setCssName = gtk<(widgetClass: Address, name: string) => void>(
  'widget_class_set_css_name',
  'void (pointer, string)',
)

const types = new Map<string, GType>()

/** GTK tells clients of a password only by this class, and a screen reader echoes the keys typed in any other. */
function partType(needs: Needs, isPassword: boolean): GType {
  const name = `Access${isPassword ? 'Password' : 'Part'}${needs.value ? 'Value' : ''}${needs.text ? 'Text' : ''}`
  let type = types.get(name)
  if (type) return type
  const Part = class extends ((isPassword
    ? (Gtk as { PasswordEntry?: unknown }).PasswordEntry
    : Gtk.Widget) as GObjectClass) {}
  Object.defineProperty(Part, 'name', { value: name })
  types.set(name, (type = equip(Part, needs)))
  fillPartSlots(type)
  setCssName(classOf(type), 'accessible-part')
  return type
}

/** The caller owns it, and ends it with `destroyPartWidget`. */
export function createPartWidget(role: GtkRole, needs: Needs, isPassword: boolean): Address {
  const widget = instantiate(partType(needs, isPassword), null)
  refSink(widget)
  setRole(widget, role)
  setChildVisible(widget, false)
  setCanFocus(widget, false)
  return widget
}

/** Takes a part off the bus. */
export function detach(widget: Address): void {
  if (parentOf(widget)) unparent(widget)
}

/** Long enough for a client to hear that a part has gone, and stop sending it requests. */
const lingeringTime = 1000

/** Waits, since GTK may be serving a request to this very part. One that `lingers` waits for clients too. */
export function destroyPartWidget(widget: Address, lingers: boolean): void {
  // A parent must not be finalised while it has a child.
  const parent = parentOf(widget)
  if (parent) ref(parent)
  const destroy = (): void => {
    detach(widget)
    runDispose(widget)
    unref(widget)
    if (parent) unref(parent)
  }
  if (lingers) setTimeout(afterRequests, lingeringTime, destroy).unref()
  else afterRequests(destroy)
}
