import type { AccessibleLike } from 'gtk-access/atk'
import { makeAccessible, type Description } from 'gtk-access/gtk3'
import { requireNamespace } from '../../samples/support/gi'
import { Gtk, type GtkTypes } from '../../samples/support/gtk3'

const GLib = requireNamespace<{ MainContext: { default(): { iteration(block: boolean): boolean } } }>(
  'GLib',
  '2.0',
)

Gtk.init(null)
const window = new Gtk.Window()
const rows = new Gtk.Box()
window.add(rows)
let row = new Gtk.Box()
let count = 0

/** Adding to a GtkBox takes time in proportion to what it holds, which is not what is being measured. */
function place(widget: GtkTypes.Widget): void {
  if (count++ % 100 === 0) rows.add((row = new Gtk.Box()))
  row.add(widget)
}

export interface Described {
  widget: GtkTypes.Widget
  accessible: AccessibleLike
}

/** A function that makes widgets with this description, in a window, as a client would find them. */
export function widgetsWith(description: Description<GtkTypes.DrawingArea>): () => Described {
  class Drawn extends Gtk.DrawingArea {}
  makeAccessible(Drawn, description)
  return () => {
    const widget = new Drawn()
    place(widget)
    const accessible = widget.getAccessible()
    accessible.getNAccessibleChildren()
    return { widget, accessible }
  }
}

/** Microseconds a call, after as many again to warm up. */
export function timeEach(calls: number, work: (call: number) => unknown): number {
  let start = 0
  for (let call = -calls; call < calls; call++) {
    if (call === 0) start = performance.now()
    work(call + calls)
  }
  return (1000 * (performance.now() - start)) / calls
}

/** Lets weak references and node-gtk's idle callbacks do their work, as an app's main loop would. */
export async function turnLoop(): Promise<void> {
  await new Promise((resolve) => setImmediate(resolve))
  while (GLib.MainContext.default().iteration(false));
}

export async function settledMemory(): Promise<NodeJS.MemoryUsage> {
  for (let round = 0; round < 3; round++) {
    await turnLoop()
    globalThis.gc?.()
  }
  return process.memoryUsage()
}

export function report(figures: Record<string, number>): never {
  console.log(JSON.stringify(figures))
  process.exit(0)
}
