// Times windows with few and with many listed parts, until the window is drawn and active and the main loop has
// nothing left to do.
import { type Description, makeAccessible, type Part } from 'gtk-access/gtk4'
import { requireNamespace } from '../../samples/support/gi'
import { Gtk, type GtkTypes } from '../../samples/support/gtk4'
import { inTurn, median, ratios } from '../measure'

type Area = GtkTypes.DrawingArea

const GLib = requireNamespace<{ MainContext: { default(): { iteration(block: boolean): boolean } } }>(
  'GLib',
  '2.0',
)

const listOf = (length: number): Part<Area>[] =>
  Array.from({ length }, (_, key) => ({ role: 'option', key, name: `Track ${key}` }))

const shapes: Record<string, (count: number) => Description<Area>> = {
  function: (count) => ({ children: () => listOf(count) }),
  array: (count) => ({ children: listOf(count) }),
  focused: (count) => ({ children: () => listOf(count), activeChild: 0 }),
}

function runUntil(isDone: () => boolean): void {
  const context = GLib.MainContext.default()
  while (!isDone()) context.iteration(true)
  while (context.iteration(false));
}

function describe(description: Description<Area>): typeof Gtk.DrawingArea {
  class List extends Gtk.DrawingArea {}
  makeAccessible(List, { role: 'listbox', name: 'Tracks', ...description })
  return List
}

function timeDescribing(description: Description<Area>): number {
  const start = performance.now()
  describe(description)
  return performance.now() - start
}

function timeShowing(description: Description<Area>): number {
  const List = describe(description)
  globalThis.gc?.()
  const start = performance.now()
  const list = new List({ widthRequest: 400, heightRequest: 300, focusable: 'activeChild' in description })
  let isDrawn = false
  list.setDrawFunc(() => void (isDrawn = true))
  const window = new Gtk.Window()
  window.setChild(list)
  window.present()
  // The generated types have the property where node-gtk has the method.
  runUntil(() => isDrawn && (window as unknown as { isActive(): boolean }).isActive())
  const time = performance.now() - start
  window.destroy()
  runUntil(() => true)
  return time
}

async function main(): Promise<void> {
  const figures: Record<string, number> = {}
  for (const [name, shape] of Object.entries(shapes)) {
    const { few, many } = await inTurn(
      { few: () => timeShowing(shape(10)), many: () => timeShowing(shape(10_000)) },
      11,
    )
    figures[`${name} time`] = median(few)
    figures[`${name} ratio`] = median(ratios(many, few))
  }
  const { many } = await inTurn({ many: () => timeDescribing({ children: listOf(10_000) }) })
  figures.describing = median(many)
  console.log(JSON.stringify(figures))
  process.exit(0)
}

Gtk.init()
void main()
