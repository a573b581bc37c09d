// GApplication's `open` signal. node-gtk cannot read its array of files, so this goes through the addon.
import { cFunction } from '../gobject/functions'
import { pointerSize, read } from '../gobject/memory'
import { connect } from '../gobject/signals'

const pathOf = cFunction<(file: number) => string | null>('Gio', 'g_file_get_path', 'owned string (pointer)')
const uriOf = cFunction<(file: number) => string>('Gio', 'g_file_get_uri', 'owned string (pointer)')

/** Something to open. Only a file that can be reached through the file system has a path. */
interface Opened {
  path: string | null
  url: string
}

/** Listens to a GApplication's `open` signal. */
export function connectOpen(application: object, listener: (opened: Opened[]) => void): void {
  connect(application, 'open', ['pointer', 'int', 'string'], (array: number, length: number) => {
    const files = Array.from({ length }, (_, index) => read(array + index * pointerSize, 'pointer'))
    listener(files.map((file) => ({ path: pathOf(file), url: uriOf(file) })))
  })
}
