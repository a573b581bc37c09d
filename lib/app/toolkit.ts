// Access to the GTK that the app has loaded. Namespaces load on first use, so importing never chooses a GTK.
import { createRequire } from 'node:module'
import type * as Bundles from '../bundle'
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

/** The app's bundle. Its reader loads on first use, since few apps need it and its decoder is slow to load. */
export const mainBundle = (): Bundles.Bundle =>
  (createRequire(__filename)('../bundle/index') as typeof Bundles).mainBundle()

/** The name of an object's type, which is the only way to recognise a class that is private to GTK. */
export const typeNameOf = (object: object): string => gobject().typeName(nodeGtk().getGType(object))

/** Compares the minor and micro versions of the GTK in use. */
export function gtkIsAtLeast(minor: number, micro = 0): boolean {
  return (gtk().getMinorVersion() - minor || gtk().getMicroVersion() - micro) >= 0
}

/** Returns an argument if it is of a class, and otherwise throws. In C it would be a critical, or a crash. */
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

/** Whether a window has the focus. node-gtk shows `isActive` as either GTK's property or its method. */
export const hasFocus = (window: Window): boolean =>
  typeof window.isActive === 'function' ? window.isActive() : window.isActive

/** Whether a widget has the focus within its window, in front or not. */
export const isFocus = (widget: Widget): boolean => windowOf(widget)?.getFocus() === widget

/** Runs `task` from the main loop. Unlike a promise callback, the task may run a modal dialog. */
export function whenIdle(task: () => void, priority = glib().PRIORITY_DEFAULT_IDLE): void {
  glib().idleAdd(priority, () => {
    task()
    return false
  })
}

/** Returns a function that schedules `task` for when the loop is next idle. Calls before then are merged. */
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
