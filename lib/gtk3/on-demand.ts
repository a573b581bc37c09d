// Puts off ATK's side of a description until GTK wants an accessible, so that it does not delay an app's start.
import { createRequire } from 'node:module'
import type { AnyDescription } from '../description/node'
import type { Address } from '../gobject/addon'
import { reportFailure } from '../gobject/addon'
import { caller, closure, lazy } from '../gobject/functions'
import { offsetOf, read, write } from '../gobject/memory'
import type { GObjectClass } from '../gobject/namespaces'
import { classOf, descendantsOf, peekClass, registerType } from '../gobject/types'
import type * as Attach from './attach'

// By a path that holds from this folder and from the build's chunks.
const load = lazy(() => createRequire(__filename)('../gtk3/attach') as typeof Attach)
const waiting: [GObjectClass, AnyDescription][] = []

/** ATK's side, with every description so far attached, in the order given. */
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

const signature = 'pointer (pointer)'
/** The hook for each `get_accessible` function. A hook is its own. */
const hooks = new Map<Address, Address>()

function hookFor(original: Address): Address {
  const run = (widget: Address): unknown => (atkSide(), caller(signature)(original, widget))
  const hook = hooks.get(original) ?? closure(signature, 'get_accessible', run, original)
  hooks.set(original, hook).set(hook, hook)
  return hook
}

export function attachOnDemand(widgetClass: GObjectClass, description: AnyDescription): void {
  const type = registerType(widgetClass)
  // A subclass copies the slot when it is initialised, which may have happened already.
  for (const target of [type, ...descendantsOf(type).filter((heir) => peekClass(heir))]) {
    const slot = classOf(target) + offsetOf('Gtk', 'WidgetClass', 'get_accessible')
    write(slot, 'pointer', hookFor(read(slot, 'pointer')))
  }
  waiting.push([widgetClass, description])
}
