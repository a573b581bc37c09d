import { describe, expect, test } from 'vitest'
import { useApp } from '../support/app'

describe.each([
  ['gtk3', 'makeAccessible'],
  ['gtk3', 'setAccessibleClass'],
  ['gtk4', 'makeAccessible'],
])('on %s, a class given to %s', (toolkit, way) => {
  const { run, py } = useApp(toolkit)

  /** Gives the app `define`, whose classes note their name in `calls` when GTK calls them, and `give`. */
  const prepare = () =>
    run((way) => {
      globalThis.calls = []
      // Past a class that only inherits the slot, node-gtk's `super` reads memory that a collection frees.
      globalThis.define = (name, Base = Gtk.Widget) =>
        class extends Base {
          static GTypeName = `${name}${GLib.getMonotonicTime()}`
          virtual_getRequestMode() {
            calls.push(name)
            return super.virtual_getRequestMode()
          }
        }
      globalThis.give = (Widget) => {
        if (way === 'makeAccessible') return makeAccessible(Widget, { role: 'img', name: 'Subject' })
        class Named extends implementing(Gtk.WidgetAccessible) {
          object_getName() {
            return 'Subject'
          }
        }
        setAccessibleClass(Widget, Named)
      }
      globalThis.callsOf = (widget) => {
        calls.length = 0
        widget.getRequestMode()
        return calls
      }
    }, way)

  test.each(['before', 'after'])(
    'has working overrides, as have its ancestors and subclasses that are registered %s',
    async (when) => {
      await prepare()
      const heard = await run((when) => {
        const Top = define('Top')
        const Given = define('Given', Top)
        const [Lazy, Explicit, Built] = ['Lazy', 'Explicit', 'Built'].map((name) => define(name, Given))
        class Heir extends Explicit {
          static GTypeName = `Heir${GLib.getMonotonicTime()}`
        }
        const register = () => [Heir, Built].forEach((type) => gi.registerClass(type))
        if (when === 'before') register()
        give(Given)
        if (when === 'after') register()
        const widgets = [Heir, Lazy, Explicit, Given, Top].map((Widget) => new Widget())
        const fromC = GObject.Object.newv(gi.getGType(Built), [])
        return [...widgets, fromC].map((widget) => callsOf(widget).join(' '))
      }, when)
      expect(heard).toEqual([
        'Explicit Given Top',
        'Lazy Given Top',
        'Explicit Given Top',
        'Given Top',
        'Top',
        'Built Given Top',
      ])
    },
  )

  test('may override the slots that we wrap, and is still read by clients', async () => {
    await prepare()
    const heard = await run(() => {
      const realizing = (name, Base) =>
        class extends define(name, Base) {
          static GTypeName = `Realizing${name}`
          virtual_realize() {
            calls.push(`realize ${name}`)
            super.virtual_realize()
          }
        }
      const Given = realizing('Given')
      const Early = realizing('Early', Given)
      gi.registerClass(Early)
      give(Given)
      const widget = new Early({ heightRequest: 20 })
      widget.setHasWindow?.(false)
      show(widget)
      return calls.filter((call) => call.startsWith('realize'))
    })
    expect(heard).toEqual(['realize Early', 'realize Given'])
    expect(await py`find("Subject").name`).toBe('Subject')
  })
})

describe('implementing', () => {
  const { run } = useApp('atk')

  test("keeps its base's overrides working, of the class and of an interface", async () => {
    const answers = await run(() => {
      class Counted extends Atk.NoOpObject {
        virtual_getIndexInParent() {
          return 7
        }
        virtual_getNActions() {
          return 3
        }
      }
      class Accessible extends implementing(Counted, 'Action') {}
      const accessible = new Accessible()
      return [accessible.getIndexInParent(), callSlot(accessible, 'action_getNActions')]
    })
    expect(answers).toEqual([7, 3])
  })
})

describe.each(['atk', 'gtk3', 'gtk4'])('once gtk-access/%s is loaded', (entry) => {
  const { run } = useApp(entry)

  test('a class that we are never given may have overrides and fields', async () => {
    const calls = await run(() => {
      let calls = 0
      class Unrelated extends gi.require('Gio', '2.0').Cancellable {
        step = 1
        virtual_cancelled() {
          calls += this.step
        }
      }
      for (let made = 0; made < 100; made++) new Unrelated().cancel()
      return calls
    })
    expect(calls).toBe(100)
  })

  test('a GObject.Value holds a value, and can be collected', async () => {
    const held = await run(async () => {
      const fill = (text) => {
        const value = new GObject.Value()
        value.init(GObject.TYPE_STRING)
        value.setString(text)
        return value instanceof GObject.Value && value.getString()
      }
      const held = ['a', 'b'].map(fill)
      for (let made = 0; made < 100; made++) new GObject.Value()
      await collect()
      return held
    })
    expect(held).toEqual(['a', 'b'])
  })
})
