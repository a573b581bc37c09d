// Namespaces are loaded on use, so that importing this package never chooses a GTK for the app.
import { show } from '../common/printable'
import { loadedVersion, nodeGtk, requireNamespace } from '../gobject/namespaces'
import type { Atk, Class, Gdk, Gio, GLib, GObject, Gtk, Gtk3, Gtk4, Widget, Window } from './gtk-types'

function onFirstUse<Namespace>(name: string, version: () => string): () => Namespace {
  let namespace: Namespace | undefined
  return () => (namespace ??= requireNamespace<Namespace>(name, version()))
}

export const isMac = (): boolean => process.platform === 'darwin'
export const isGtk4 = (): boolean => loadedVersion('Gtk') === '4.0'

const gtkVersion = (): string => (isGtk4() ? '4.0' : '3.0')

export const gtk = onFirstUse<Gtk>('Gtk', gtkVersion)
export const gtk3 = onFirstUse<Gtk3>('Gtk', () => '3.0')
export const gtk4 = onFirstUse<Gtk4>('Gtk', () => '4.0')
export const atk = onFirstUse<Atk>('Atk', () => '1.0')
export const gdk = onFirstUse<Gdk>('Gdk', gtkVersion)
export const gio = onFirstUse<Gio>('Gio', () => '2.0')
export const glib = onFirstUse<GLib>('GLib', () => '2.0')
export const gobject = onFirstUse<GObject>('GObject', () => '2.0')

/** The only way to tell a class that is private to GTK. */
export const typeNameOf = (object: object): string => gobject().typeName(nodeGtk().getGType(object))

/** Compares the minor and micro versions of the GTK in use. */
export function gtkIsAtLeast(minor: number, micro = 0): boolean {
  return (gtk().getMinorVersion() - minor || gtk().getMicroVersion() - micro) >= 0
}

/** Checks an argument's class, since a wrong one would be a critical, or a crash, in C. */
export function instanceOf<Instance>(
  value: unknown,
  type: Class<Instance>,
  what: string,
  name: string,
): Instance {
  if (value instanceof type) return value
  throw new TypeError(`${what} is ${show(value)}; it must be a ${name}`)
}

/** The widget itself, or the nearest one round it, that is of a class. */
export function ancestorOf<Instance>(widget: Widget, type: Class<Instance>): Instance | undefined {
  return (widget.getAncestor(nodeGtk().getGType(type)) as Instance | null) ?? undefined
}

export const windowOf = (widget: Widget): Window | undefined => ancestorOf(widget, gtk().Window)

/** Runs `task` from the main loop. Unlike a promise callback, it may then run a modal dialog. */
export function whenIdle(task: () => void, priority = glib().PRIORITY_DEFAULT_IDLE): void {
  glib().idleAdd(priority, () => {
    task()
    return false
  })
}

/** A function that has `task` run once when the loop is next idle, however often it is called before then. */
export function batched(task: () => void, priority?: number): () => void {
  let isDue = false
  return () => {
    if (isDue) return
    isDue = true
    whenIdle(() => {
      isDue = false
      task()
    }, priority)
  }
}
