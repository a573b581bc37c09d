import { expect } from 'vitest'
import { pressKeys } from '../support/app'
import { desktop, fixture, startApp } from './support'

export const everySystem = [
  { gtk: 3, system: 'linux' },
  { gtk: 4, system: 'linux' },
  { gtk: 4, system: 'mac' },
  { gtk: 3, system: 'mac' },
] as const

/** Starts fixtures/editor.js, with the focus on its button. `launch` may be `shareApp`. */
export async function startEditor(options: Parameters<typeof startApp>[0], launch = startApp) {
  const setUp = (scope: any, path: string) => scope.require(path)(scope)
  // A Mac has no AT-SPI, so nothing there ever asks for a description.
  const env = { ...(options.system === 'mac' && { GTK_A11Y: 'test', NO_AT_BRIDGE: '1' }), ...options.env }
  const app = await launch({ ...options, env }, setUp, fixture('editor.js'))
  const enabled = (menu = 'Edit'): Promise<string> =>
    app.run(
      ({ items }, menu) =>
        items(menu)
          .flatMap(([title, isOn]: any) => (isOn ? title : []))
          .join(', '),
      menu,
    )
  async function focusWindow(title: string) {
    await pressKeys(desktop, title)
    const focused = ({ Gtk }: any) =>
      Gtk.Window.listToplevels()
        .find((each: any) => each.getProperty('is-active'))
        ?.getTitle()
    await expect.poll(() => app.run(focused)).toBe(title)
  }
  await focusWindow('One')
  return {
    ...app,
    enabled,
    focusWindow,
    /** Goes on even if the item is greyed out, as a client can. */
    async choose(menu: string, ...titles: string[]) {
      for (const title of titles)
        await app.run(
          ({ items }, menu, title) => void items(menu).find(([other]: any) => other === title)[2](),
          menu,
          title,
        )
    },
    call: (editor: string, method: string, ...args: unknown[]) =>
      app.run(({ editors }, editor, method, args) => editors[editor][method](...args), editor, method, args),
    focus: (editor: string) =>
      app.run(({ editors }, editor) => void editors[editor].widget.grabFocus(), editor),
  }
}
