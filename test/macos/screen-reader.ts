import { readFileSync } from 'node:fs'
import { expect } from 'vitest'
import { pressKeys, xdotool } from '../support/app'
import { startPyatspi } from '../support/pyatspi'
import { desktop, fixture } from './support'

let client: ReturnType<typeof startPyatspi> | undefined

/**
 * Works a window's menus as a blind user does: each opens from the keyboard, by its first letter, and is read and
 * activated over AT-SPI. GTK 4 offers no action to open one, and GTK 3 warns when its own is used.
 */
export async function menusOf(pid: number | undefined, gtk: number, window: string) {
  const py = await (client ??= startPyatspi(desktop))
  await py`exec(${readFileSync(fixture('menus.py'), 'utf8')}); app_pid = ${pid}; gtk_version = ${gtk}`
  const read = (path: string[]) => py`[describe(item) for item in items_of(menu_at(${window}, ${path}))]`

  async function open(path: string[]) {
    await pressKeys(desktop, window)
    await py`until(lambda: "active" in states(find(${window}, "frame")), "the focus")`
    for (const [depth, label] of path.entries()) {
      await xdotool(desktop, 'key', `${depth === 0 ? 'alt+' : ''}${label[0]!.toLowerCase()}`)
      await expect.poll(() => read(path.slice(0, depth + 1))).not.toEqual([])
    }
  }
  const closed = (path: string[]) => expect.poll(() => read(path.slice(0, 1)).catch(() => [])).toEqual([])

  async function close(path: string[]) {
    await xdotool(desktop, 'key', ...path.map(() => 'Escape'))
    await closed(path)
  }

  return {
    py,
    open,
    close,
    async read(...path: string[]) {
      await open(path)
      const items = await read(path)
      if (path.length > 0) await close(path)
      return items
    },
    async choose(...path: string[]) {
      await open(path.slice(0, -1))
      expect(await py`menu_at(${window}, ${path}).queryAction().doAction(0)`).toBe(true)
      // GTK 4 leaves the menu open after a check or radio item.
      if ((await read(path.slice(0, 1)).catch(() => [])).length > 0) await xdotool(desktop, 'key', 'Escape')
      await closed(path)
    },
  }
}
