// Puts off ATK's side of a description until GTK wants an accessible, so that it does not delay an app's start.
import { createRequire } from 'node:module'
import type { AnyDescription } from '../description/schema/description'
import { hasRegion } from '../description/tree/live/regions'
import { type Address, reportFailure } from '../gobject/addon'
import { lazy } from '../gobject/functions'
import { defineMember } from '../gobject/members'
import { offsetOf } from '../gobject/memory'
import type { GObjectClass } from '../gobject/namespaces'
import { classesFrom, overrideSlot, registerType } from '../gobject/types'
import type * as Attach from './attach'
import { Gtk } from './toolkit'

// This path is right both from this folder and from the build's chunks.
const load = lazy(() => createRequire(__filename)('../gtk3/attach') as typeof Attach)
const waiting: [GObjectClass, AnyDescription][] = []

/** Loads ATK's side, and attaches the descriptions that are waiting, in the order given. */
export function atkSide(): typeof Attach {
  for (const [widgetClass, description] of waiting.splice(0)) {
    try {
      load().attachDescription(widgetClass, description)
    } catch (thrown) {
      reportFailure(thrown, `Describing ${widgetClass.name}`)
    }
  }
  return load()
}

// Patches ATK's methods as soon as the app asks for an accessible, and not only once a screen reader has.
const widgetMethods = Gtk.Widget.prototype as { getAccessible: (this: object) => unknown }
const { getAccessible } = widgetMethods
defineMember(widgetMethods, 'getAccessible', function (this: object): unknown {
  load().patchAtk()
  return getAccessible.call(this)
})

export function attachLazily(widgetClass: GObjectClass, description: AnyDescription): void {
  for (const struct of classesFrom(registerType(widgetClass))) {
    overrideSlot<(widget: Address) => Address>(
      struct + offsetOf('Gtk', 'WidgetClass', 'get_accessible'),
      'pointer (pointer)',
      (inherited) => (widget) => (atkSide(), inherited(widget)),
    )
    // A live region must know what it held before its first change, whether or not a client has asked.
    if (!hasRegion(description, false)) continue
    overrideSlot<(widget: Address) => void>(
      struct + offsetOf('Gtk', 'WidgetClass', 'map'),
      'void (pointer)',
      (inherited) => (widget) => atkSide().mapWithTree(widget, inherited),
    )
  }
  waiting.push([widgetClass, description])
}
