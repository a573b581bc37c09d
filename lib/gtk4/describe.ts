// The public functions for describing GTK 4 widgets.
import { createRequire } from 'node:module'
import { noteChange } from '../common/watched-widget'
import type { AnnounceOptions, Description, PartOptions } from '../description/schema/description'
import type { TableChange } from '../description/schema/table'
import type { TextEdit } from '../description/schema/text'
import { addressOf } from '../gobject/addon'
import { lazy } from '../gobject/functions'
import type { GObjectClass } from '../gobject/namespaces'
import { assertDisplay } from '../gtk/functions'
import './address-calls'
import type * as Described from './described/attach'
import type { WidgetLike } from './toolkit'

// An app that only sets attributes never loads this. The path is right from this folder and from the build's chunks.
const load = lazy(() => createRequire(__filename)('../gtk4/described/attach') as typeof Described)

/**
 * Describes every instance of a widget class, and of its subclasses, to assistive technology. Call it before
 * you make any, and before `registerClass`. A subclass's description takes the keys that it leaves out from
 * its parent's.
 *
 * Given one widget, such as one from GtkBuilder, it describes that alone, over any description of its class. Call it
 * before the widget is in a window that has been shown.
 */
export function makeAccessible<Widget extends Pick<WidgetLike, '__gtype__'>>(
  target: (GObjectClass<Widget> & GObjectClass<WidgetLike>) | Widget | null,
  description: Description<NoInfer<Widget>>,
): void {
  if (load().described.isWidget(target)) return load().describeWidget(target, description)
  const widgetClass = target as GObjectClass
  const full = load().described.prepare(widgetClass, description)
  assertDisplay('makeAccessible')
  load().describeClass(widgetClass, full)
}

/** What joins a described widget to its tree. It has none while it is outside a window, and so needs no events. */
function attachmentOf(caller: string, widget: WidgetLike): ReturnType<typeof Described.attachmentOf> {
  noteChange(widget)
  return load().attachmentOf(widget, () => load().described.assertDescribed(caller, widget))
}

/** Sends the events for whatever in a widget's description now reads differently. A redraw does this too. */
export function changed(widget: WidgetLike): void {
  attachmentOf('changed', widget)?.changed()
}

/** Reports one edit that you have just made to a widget's text, which spares comparing the whole of it. */
export function textEdited(widget: WidgetLike, edit: TextEdit, options?: PartOptions): void {
  load().reportTextEdit(attachmentOf('textEdited', widget)?.tree, edit, options, widget)
}

/** Reports rows or columns that you have just inserted, deleted or reordered in a widget's table. */
export function tableChanged(widget: WidgetLike, change: TableChange, options?: PartOptions): void {
  load().reportTableChange(attachmentOf('tableChanged', widget)?.tree, change, options)
}

/** Asks the screen reader to say something about any widget in a window, without moving the focus. */
export function announce(widget: WidgetLike, message: string, options?: AnnounceOptions): void {
  load().described.assertWidget('announce', widget)
  load().checkAnnouncement(message, options)
  load().announceFrom(addressOf(widget), message, options)
}
