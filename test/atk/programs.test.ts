// Whole programs: how they start, idle, fail and end, and how long their objects live.
import { once } from 'node:events'
import { join } from 'node:path'
import { startDesktop, startOrca } from 'gtk-access/testing'
import { afterEach, beforeEach, describe, expect, test } from 'vitest'
import { startProgram, useApp } from '../support/app'
import { startPyatspi } from '../support/pyatspi'

// The bridge holds each new object for 15 seconds, so this waits while the other tests run.
describe.concurrent('a program with a client', () => {
  const { run, py } = useApp('atk')

  test("a new object lives until the client's lease runs out, and a lent one outlives it", async () => {
    await run(() => {
      globalThis.gone = []
      const note = (name) => gone.push(name)
      class Made extends implementing(Atk.Object) {
        constructor(name) {
          super()
          this.label = name
          this.onFinalize(note, name)
        }
        object_getName() {
          return this.label
        }
      }
      class Root extends implementing(Atk.Object, 'Table') {
        object_refStateSet() {
          return [Atk.StateType.MANAGES_DESCENDANTS]
        }
        table_refAt() {
          return new Made('cell')
        }
        table_getCaption() {
          return new Made('caption')
        }
        table_getColumnHeader() {
          return new Made('header')
        }
      }
      shown.push(serveAccessible(new Root({ accessibleRole: Atk.Role.APPLICATION })))
    })
    await py`t = application().queryTable(); held = [t.caption, t.getColumnHeader(0), t.getAccessibleAt(0, 0)]`
    const names = (count) =>
      py`[call(node, 'org.freedesktop.DBus.Properties', 'Get', 'ss', 'org.a11y.atspi.Accessible', 'Name')[0] for node in held[:${count}]]`
    await run(() => collect())
    expect(await names(3)).toEqual(['caption', 'header', 'cell'])
    await expect
      .poll(() => run(async () => (await collect(), gone)), { timeout: 60_000, interval: 500 })
      .toEqual(['cell'])
    expect(await names(2)).toEqual(['caption', 'header'])
  })
})

describe.concurrent('a program', () =>
  describe('on its own desktop', { concurrent: false }, () => {
    let desktop
    beforeEach(async () => ((desktop = await startDesktop()), undefined))
    afterEach(() => desktop.stop())

    async function start(fixture) {
      const py = await startPyatspi(desktop)
      const program = startProgram(desktop, [join(__dirname, 'fixtures', fixture)])
      await py`app_pid = ${program.child.pid}`
      return { py, program }
    }

    test.each(['idle-gtk3.mjs', 'idle-served.mjs'])(
      '%s, an ES module, idles without spinning and settles promises',
      async (fixture) => {
        const { py, program } = await start(fixture)
        await py`find('Report').queryAction().doAction(0)`
        await expect.poll(() => program.stderr).toMatch(/busy \S+\n/)
        // A loop that spins takes whatever share it can get; an idle one takes next to none.
        expect(Number(/busy (\S+)/.exec(program.stderr)[1])).toBeLessThan(0.2)
        expect(program.takeComplaints()).toEqual([])
      },
    )

    test('Orca speaks a served app, which ends by itself once it is disposed', async () => {
      const orca = await startOrca(desktop)
      const { py, program } = await start('idle-served.mjs')
      await orca.waitForSpeech(/Report (push )?button/)
      const ended = once(program.child, 'close')
      await py`find('Quit').queryAction().doAction(0)`
      expect(await ended).toEqual([0, null])
      expect(program.stderr).toBe('tracked\n')
    })

    const gtk3 = `const Gtk = require('node-gtk').require('Gtk', '3.0'), { makeAccessible } = require('gtk-access/gtk3')`

    test.each([
      [
        'no display',
        `${gtk3}; makeAccessible(class Dial extends Gtk.DrawingArea {}, {})`,
        { DISPLAY: '' },
        /no display for GTK\. Set DISPLAY/,
      ],
      [
        'no addon',
        `require('gtk-access/atk')`,
        { GTK_ACCESS_ADDON: '/no/such.node' },
        /addon is not at \/no\/such.node\. Run "npm rebuild gtk-access"/,
      ],
      [
        'a broken addon',
        `require('gtk-access/atk')`,
        { GTK_ACCESS_ADDON: __filename },
        /addon could not be loaded.*npm rebuild/,
      ],
      [
        'no typelib',
        `require('./dist/gobject/namespaces').requireNamespace('Atk', '9.0')`,
        {},
        /typelib Atk-9.0 could not be loaded.*apt install gir1.2-atk-9.0/,
      ],
      [
        'GTK 4 loaded',
        `require('node-gtk').require('Gtk', '4.0'); require('gtk-access/gtk3')`,
        {},
        /has loaded Gtk 4.0/,
      ],
      [
        'no bridge',
        `require('gtk-access/atk').serveAccessible({})`,
        { NO_AT_BRIDGE: '1' },
        /accessibility bus cannot be reached/,
      ],
      [
        'a worker thread',
        `new (require('worker_threads').Worker)("require('gtk-access/atk')", { eval: true })`,
        {},
        /cannot run in a worker thread/,
      ],
    ])('with %s, the error gives the fix', async (_, source, env, message) => {
      const program = startProgram(desktop, ['-e', source], { env })
      expect(await once(program.child, 'close')).toEqual([1, null])
      expect(program.stderr).toMatch(message)
    })

    test("gtk-access/gtk3 alone patches ATK's methods, before any client has asked", async () => {
      const source = `${gtk3}; Gtk.init()
    const box = new Gtk.Box()
    box.getAccessible().on('children-changed', (index) => console.error('child', index))
    box.add(new Gtk.Label())`
      const program = startProgram(desktop, ['-e', source])
      expect([await once(program.child, 'close'), program.stderr]).toEqual([[0, null], 'child 0\n'])
    })
  }),
)
