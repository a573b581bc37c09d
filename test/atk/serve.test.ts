import { expect, test } from 'vitest'
import { useApp } from '../support/app'

const { run, py, eventsOf } = useApp('atk')

async function serve() {
  await run(() => {
    const bounds = { x: 100, y: 50, width: 300, height: 200 }
    globalThis.m = { windows: ['Main'], active: true, state: 'normal', bounds, text: 'abc' }
    const text = {
      get: () => m.text,
      replace: (start, end, inserted) =>
        void (m.text = m.text.slice(0, start) + inserted + m.text.slice(end)),
    }
    const field = {
      role: 'textbox',
      name: 'Field',
      id: 'field',
      text,
      bounds: { x: 110, y: 70, width: 20, height: 10 },
    }
    const description = {
      role: 'application',
      name: 'Served',
      children() {
        return this.windows.map((name) => ({
          role: 'frame',
          key: name,
          name,
          bounds: this.bounds,
          window: { active: this.active && name === 'Main', state: this.state },
          children: name === 'Main' ? [field] : [],
          activeChild: 0,
        }))
      },
    }
    globalThis.served = serveAccessible(description, {
      owner: m,
      toolkitName: 'canvas',
      toolkitVersion: '1.2',
    })
    shown.push(served)
  })
  // Until the app is idle, the desktop may still list the root that it served before.
  await run(() => idle())
  await py`field = find('Field')`
}

const update = (change) => {
  Object.assign(m, change)
  served.changed()
}

test('a description is on the bus with no toolkit loaded, until it is disposed', async () => {
  await serve()
  expect(
    await py`a = application(); [a.name, a.getRoleName(), a.toolkitName, a.toolkitVersion, a[0].name, 'focused' in states(field), 'focused' in states(a)]`,
  ).toEqual(['Served', 'application', 'canvas', '1.2', 'Main', true, false])
  expect(await py`[field.queryComponent().getExtents(kind) for kind in (0, 1)]`).toEqual([
    [110, 70, 20, 10],
    [10, 20, 20, 10],
  ])
  expect(
    await run(() => [
      Atk.getRoot() === served.root,
      Atk.getToolkitName(),
      gi.isLoaded('Gtk'),
      thrownBy(() => serveAccessible({})),
    ]),
  ).toEqual([true, 'canvas', false, expect.stringContaining('already serves one')])
  await run(() => served.dispose())
  await expect.poll(() => py`pyatspi.Registry.getDesktop(0).childCount`).toBe(0)
  await serve()
  expect(await py`[app.name for app in pyatspi.Registry.getDesktop(0)]`).toEqual(['Served'])
})

test('windows send their signals', async () => {
  await serve()
  await run(() => {
    globalThis.moves = []
    for (const name of ['move', 'resize'])
      onSignal([...childrenOf(served.root)][0], name, () => moves.push(name))
  })
  const after = async (change) =>
    (await eventsOf('window', update, change)).map(([type, , , , name]) => `${type} ${name}`)
  expect(await after({ active: false })).toEqual(['window:deactivate Main'])
  expect(await after({ active: true })).toEqual(['window:activate Main'])
  expect(await after({ state: 'minimized' })).toEqual(['window:minimize Main'])
  expect(await after({ state: 'maximized' })).toEqual(['window:maximize Main'])
  expect(await after({ state: 'normal' })).toEqual(['window:restore Main'])
  await after({ bounds: { x: 0, y: 0, width: 9, height: 9 } })
  expect(await run(() => moves)).toEqual(['move', 'resize'])
  expect(await after({ windows: ['Main', 'Other'] })).toEqual(['window:create Other'])
  expect(await after({ windows: ['Main'] })).toEqual(['window:destroy Other'])
})

test('edits, announcements and its own clipboard work', async () => {
  await serve()
  const events = await eventsOf(['object:text-changed', 'object:announcement'], () => {
    m.text = 'aabc'
    served.textEdited({ start: 0, text: 'a' }, { part: 'field' })
    served.announce('Hello')
  })
  expect(events.map(([type, , , , text]) => [type, text])).toEqual([
    ['object:text-changed:insert', 'a'],
    ['object:announcement', 'Hello'],
  ])
  expect(
    await py`e = field.queryEditableText(); e.cutText(2, 4); e.pasteText(0); field.queryText().getText(0, -1)`,
  ).toBe('bcaa')
})

test('keys that the app sends reach listeners, which may consume them', async () => {
  await serve()
  const answers = await run(() => {
    const heard = []
    const listener = addKeyEventListener((event) => (heard.push(event), event.text === 'é'))
    const consumed = [
      served.sendKey({ type: 'press', keyval: 233, text: 'é', keycode: 9 }),
      served.sendKey({ type: 'release', keyval: 97, text: 'a' }),
    ]
    listener.dispose()
    return [consumed, heard[0], thrownBy(() => served.sendKey({ type: 'down' }))]
  })
  expect(answers).toEqual([
    [true, false],
    { type: 'press', keyval: 233, text: 'é', keycode: 9, modifiers: 0, timestamp: 0 },
    expect.stringContaining('event.type is "down"'),
  ])
})

test('a bad description is refused, and so is a root that the bridge cannot take', async () => {
  await serve()
  await run(() => served.dispose())
  expect(
    await run(() => [
      thrownBy(() => serveAccessible({ role: 'aplication' })),
      thrownBy(() => serveAccessible(new Atk.Object())),
    ]),
  ).toEqual([
    expect.stringContaining('did you mean "application"?'),
    expect.stringContaining('keeps the first root'),
  ])
})

test("the root has no place or states, as a GTK app's, and an alert in it is not focusable", async () => {
  await run(() => {
    shown.push(serveAccessible({ name: 'app', children: [{ role: 'alert', name: 'a' }] }))
    return idle()
  })
  expect(
    await py`a = find('a'); [states(a), states(a.parent), 'Component' in a.parent.get_interfaces()]`,
  ).toEqual([['enabled', 'sensitive', 'showing', 'visible'], [], false])
})

test('a live region speaks with no toolkit', async () => {
  await run(() => {
    globalThis.m = { message: 'Ready' }
    const children = [{ role: 'status', name: () => m.message }]
    shown.push((globalThis.served = serveAccessible({ name: 'app', children })))
    return idle()
  })
  await py`take_events()`
  await run(() => ((m.message = 'Saved'), served.changed()))
  await expect.poll(() => py`[event[4] for event in take_events('object:announcement')]`).toEqual(['Saved'])
})

test("a served description may be a class's instance, with getters and private members", async () => {
  const names = await run(() => {
    class Game {
      #score = 0
      get name() {
        return `${this.#score} points`
      }
      children() {
        return [{ role: 'frame', name: `Level ${this.#score}` }]
      }
      score() {
        this.#score++
      }
    }
    const game = new Game()
    const served = serveAccessible(game)
    shown.push(served)
    const read = () => [served.root, ...childrenOf(served.root)].map((each) => each.getName())
    const before = read()
    game.score()
    served.changed()
    return [before, read()]
  })
  expect(names).toEqual([
    ['0 points', 'Level 0'],
    ['1 points', 'Level 1'],
  ])
})
