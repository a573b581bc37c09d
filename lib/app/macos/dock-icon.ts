import { show } from '../../common/printable'
import { requireNamespace } from '../../gobject/namespaces'
import type { GdkPixbuf } from '../gtk-shapes'
import type { Class } from '../gtk-types'

type PixbufClass = Class<GdkPixbuf> & { newFromFile(path: string): GdkPixbuf }

export const pixbufClass = (): PixbufClass =>
  requireNamespace<{ Pixbuf: PixbufClass }>('GdkPixbuf', '2.0').Pixbuf

export function loadIcon(path: string, caller: string): GdkPixbuf {
  if (typeof path !== 'string')
    throw new TypeError(`${caller}: the path is ${show(path)}; it must be a string`)
  try {
    return pixbufClass().newFromFile(path)
  } catch (cause) {
    throw new Error(
      `${caller}: ${JSON.stringify(path)} cannot be read as an image; give the path of a PNG file`,
      {
        cause,
      },
    )
  }
}
