// Typing through GTK's own input method and through a real IBus, beside a GtkEntry.
import { once } from 'node:events'
import { join } from 'node:path'
import { afterEach, beforeAll, describe, expect, inject, onTestFinished, test } from 'vitest'
import { pressKeys, startApp, xdotool } from '../support/app'
import { startIbus, withIbus } from '../support/ibus'
import { useOrca } from '../support/orca'
import { useKeys } from './keyboard-support'

function useTyping(env = {}) {
  const app = useKeys(env)
  beforeAll(() => app.run((file) => void require(file), join(__dirname, 'fixtures/typing.js')))
  return {
    ...app,
    keys: (keys: string) => app.press(...keys.split(' ')),
    /** Polls the text, caret and pre-edit of one of the app's globals. */
    state: (name: string) => expect.poll(() => app.run((name) => stateOf(globalThis[name]), name)),
  }
}

describe("GTK's own input method", () => {
  const app = useTyping()
  const { run, current, keys, state } = app
  const { open, hear } = useOrca(app, { startsLate: true })
  beforeAll(async () => {
    const layout = ['-layout', 'de', '-option', 'compose:menu']
    expect(await once(current.desktop.spawn('setxkbmap', layout), 'exit')).toEqual([0, null])
  })

  test('dead keys, Compose, Control+Shift+U and AltGr type what they do in an entry', async () => {
    const steps = [
      ['a space dead_acute e', 'a é'],
      ['Multi_key o c', 'a é©'],
      ['ctrl+shift+u 2 6 0 3 Return', 'a é©☃'],
      ['EuroSign', 'a é©☃€'],
      ['ctrl+shift+u 4 Escape b', 'a é©☃€b'],
    ]
    await run(() => showField())
    for (const name of ['entry', 'own']) {
      await run((name) => void (name === 'own' ? w : entry).grabFocus(), name)
      for (const [pressed, text] of steps) {
        await keys(pressed)
        await state(name).toEqual([text, text.length, ''])
      }
      await keys('ctrl+shift+u 4 1')
      await state(name).toEqual(['a é©☃€b', 7, 'u41'])
      await keys('Escape')
    }
  })

  test("the author's keys come before typing, and wait while a character is composed", async () => {
    await run(() => {
      globalThis.ran = []
      const key = (name, result) => () => (ran.push(name), result)
      showField({ keys: { A: key('a'), B: key('b', false), Return: key('Return') }, dismiss: key('dismiss') })
    })
    await keys('a b dead_acute a ctrl+shift+u 4 1 Return ctrl+shift+u 4 Escape Return c')
    await state('own').toEqual(['báAc', 4, ''])
    expect(await run(() => ran)).toEqual(['a', 'b', 'Return'])
  })

  test('Space goes to a text or a button, whichever has the focus, and an accent stays behind', async () => {
    await run(() => showForm())
    await keys('space Tab space Tab a shift+Tab shift+Tab ctrl+shift+u 4')
    await state('first').toEqual([' ', 1, 'u4'])
    await run(() => ((form.active = 2), changed(w)))
    await keys('e')
    await state('second').toEqual(['ae', 2, ''])
    expect(await run(() => [first.preedit, form.clicks])).toEqual(['', 1])
  })

  test('a widget that changes without pause is seldom searched for a text', async () => {
    const { reads, seconds } = await run(async () => {
      let reads = 0
      const children = () => (reads++, [{ role: 'button', name: 'Stop', actions: action(() => {}) }])
      globalThis.w = keyed({ role: 'group', children, ...activeIn({ active: 0 }) })
      show(w).grabFocus()
      await idle()
      // This is how `changed` tells the input method. The whole call would read the parts for a client too.
      const { noteChange } = internal('common/watched-widget')
      const [before, start] = [reads, performance.now()]
      for (let frame = 0; frame < 100; frame++) await (noteChange(w), idle())
      return { reads: reads - before, seconds: (performance.now() - start) / 1000 }
    })
    // A few more may come from the window's becoming active.
    expect(reads).toBeLessThan(4 * seconds + 20)
  })

  test('Orca says of a composed character what it says in an entry', async () => {
    await open('Ours', () => showField())
    const heard = [await hear(() => keys('dead_acute e BackSpace'))]
    await hear(() => run(() => void entry.grabFocus()))
    heard.push(await hear(() => keys('dead_acute e BackSpace')))
    expect(heard[0]).toContain('é')
    expect(heard[0]).toBe(heard[1])
  })
})

describe('IBus, with its Korean method', () => {
  const { run, py, current, press, keys: keysAtOnce, state } = useTyping(withIbus)
  let panel
  /** Whether the app has IBus 1.5.27's module for GTK 4, which has faults with stock widgets too. */
  let isEarlyModule
  beforeAll(async () => {
    panel = await startIbus(current.desktop)
    isEarlyModule = panel.version === '1.5.27' && inject('toolkit') === 'gtk4'
  })

  // IBus places an entry's caret when idle, which must not be after the entry's window has gone.
  afterEach(() => run(() => idle()))

  /** The early module waits for each key in a main loop of its own, where the next key can overtake it. */
  async function keys(pressed: string) {
    if (!isEarlyModule) return keysAtOnce(pressed)
    for (const key of pressed.split(' ')) {
      await xdotool(current.desktop, 'key', key)
      await run(() => untilKeysAreHandled())
    }
  }

  /** Gives the window the keyboard, and waits until IBus serves a text of the app's other than `before`. */
  async function untilServed(before) {
    // A window that has just been destroyed has the same title, and the X server may still list it.
    await expect.poll(() => press().then(() => panel.context && panel.context !== before)).toBe(true)
  }

  /** Runs a function that moves the focus to another text. */
  async function focus(action) {
    const before = panel.context
    await run(action)
    await untilServed(before)
  }

  test('syllables are composed and committed as in an entry, and F9 converts one', async () => {
    await focus(() => showField())
    for (const name of ['own', 'entry']) {
      if (name === 'entry') await focus(() => void entry.grabFocus())
      await keys('g k s r m')
      await state(name).toEqual(['한', 1, '그'])
      await keys('f BackSpace f space g k s')
      await state(name).toEqual(['한글 ', 3, '한'])
      await keys('F9')
      await expect.poll(() => panel.candidates?.length).toBeGreaterThan(1)
      const second = panel.candidates[1]
      await keys('Down Return')
      await state(name).toEqual([`한글 ${second}`, 4, ''])
    }
  })

  test('it reads and replaces the text before the caret', async () => {
    await focus(() => showField())
    await run(() => (Object.assign(own, { text: '😀 한.', caret: 4 }), changed(w)))
    await keys('r n r')
    await state('own').toEqual(['😀 한.', 4, '국'])
    // IBus 1.5.27 asks for the text only once the method has looked for it.
    await keys('F9')
    await expect.poll(() => panel.candidates.length).toBeGreaterThan(0)
    await keys('Escape F9')
    await expect.poll(() => panel.candidates).toContain('韓國')
    await keys(`${panel.candidates.indexOf('韓國') + 1}`)
    await state('own').toEqual(['😀 韓國.', 5, ''])
  })

  test("the author's keys run once, in order with what is typed, and not on a candidate", async () => {
    await focus(() => {
      globalThis.ran = []
      const key = (name, result) => () => (ran.push([name, own.text]), result)
      showField({ keys: { 1: key('1', false), 2: key('2'), F2: key('F2', false), Return: key('Return') } })
    })
    await keys('1 2')
    // On a busy machine IBus's commit can overtake the keys that it sends back, in an entry too.
    await expect.poll(() => run(() => ran.length)).toBe(2)
    await keys('r k F9 Escape F2 3')
    await state('own').toEqual(['1가3', 3, ''])
    expect(await run(() => ran)).toEqual([
      ['1', ''],
      ['2', '1'],
      ['F2', '1가'],
    ])
  })

  test("the author's key runs when it ends a syllable", async () => {
    await focus(() => {
      globalThis.runs = 0
      showField({ keys: { 2: () => void runs++ } })
    })
    await keys('r k 2')
    await state('own').toEqual(['가', 1, ''])
    expect(await run(() => runs)).toBe(1)
  })

  test('the candidates open at the caret, in a part and as its scrolled window moves', async () => {
    await focus(() => {
      Object.assign(globalThis, { own: field('Part'), entry: stockEntry() })
      globalThis.w = keyed({ role: 'group', children: [own.description], ...activeIn({ active: 0 }) })
      w.setSizeRequest(400, 900)
      globalThis.scrolled = scrolledAround(w, 200)
      show(entry, scrolled).grabFocus()
    })
    await xdotool(current.desktop, 'search', '--name', '^Test$', 'windowmove', '--sync', 300, 200)
    await keys('r')
    await state('entry').toEqual(['', 0, 'ㄱ'])
    const top = await run(() => entry.getAllocatedHeight())
    const caret = () => expect.poll(() => panel.caret)
    // The early module takes the corner of any widget, an entry too, to be at 0, 32 on the screen.
    const isPlaced = !isEarlyModule
    if (isPlaced) await caret().toSatisfy(({ x, y }) => x >= 300 && x < 330 && y >= 200 && y < 200 + top)
    await focus(() => void w.grabFocus())
    await keys('r k s k')
    await state('own').toEqual(['가', 1, '나'])

    const corner = isPlaced ? { x: 300, y: 200 + top } : { x: 0, y: 32 }
    await caret().toMatchObject({ x: corner.x + 30, y: corner.y + 30 })
    await run(() => ((own.y = 60), changed(w)))
    await caret().toMatchObject({ y: corner.y + 60 })
    await run(() => scrolled.getVadjustment().setValue(25))
    if (isPlaced) await caret().toMatchObject({ x: corner.x + 30, y: corner.y + 35, height: 16 })
  })

  test('a syllable stays in its own text and place, however the focus or the caret leaves it', async () => {
    await focus(() => showForm())
    const compose = async (name, pressed, ...expected) => {
      await keys(pressed)
      await state(name).toEqual(expected)
    }
    await compose('first', 'r k', '', 0, '가')
    await run(() => ((form.active = 2), changed(w)))
    await state('first').toEqual(['가', 1, ''])

    await compose('second', 's k', '', 0, '나')
    await py`find('First').queryComponent().grabFocus()`
    await state('second').toEqual(['나', 1, ''])

    await compose('first', 'e k', '가', 1, '다')
    await run(() => ((first.caret = 0), changed(w)))
    await state('first').toEqual(['가다', 0, ''])

    await compose('first', 'f k', '가다', 0, '라')
    await xdotool(
      current.desktop,
      'search',
      '--name',
      '^Test$',
      'mousemove',
      '--window',
      '%1',
      5,
      5,
      'click',
      1,
    )
    await state('first').toEqual(['라가다', 1, ''])

    await compose('first', 'a k', '라가다', 1, '마')
    await focus(() => void entry.grabFocus())
    await state('first').toEqual(['라마가다', 2, ''])

    await focus(() => void w.grabFocus())
    await compose('first', 'q k', '라마가다', 2, '바')
    await run(() => (shown.push(new Gtk.Window({ title: 'Other' })), reveal(shown.at(-1))))
    await pressKeys(current.desktop, 'Other')
    await state('first').toEqual(['라마바가다', 3, ''])
    expect(await run(() => [second.text, entry.getText()])).toEqual(['나', ''])
  })

  test('a text that the last of many changes brings is served before any key', async () => {
    await focus(() => showForm())
    await focus(() => void entry.grabFocus())
    await focus(async () => {
      form.active = 1
      w.grabFocus()
      for (let frame = 0; frame < 10; frame++) await (changed(w), idle())
      form.active = 2
      changed(w)
    })
    await keys('r k')
    await state('second').toEqual(['', 0, '가'])
  })

  test('a password is typed as one, and a text with no preedit leaves that to the method', async () => {
    await focus(() => showField({ text: { password: true } }))
    await keys('r k')
    await state('own').toEqual(['rk', 2, ''])
    expect(panel.purpose).toBe(8)

    await focus(() => (shown.pop().destroy(), showField({ text: { preedit: undefined } })))
    await keys('r k')
    await expect.poll(() => panel.preedit).toBe('가')
    await keys('space')
    await state('own').toEqual(['가 ', 2, ''])
  })

  test('a text that its own commit removes, or that is dropped while composing, is freed', async () => {
    // ATK's bridge would hold each widget for up to 30 seconds, and the early module leaks some.
    const env = { ...(!isEarlyModule && withIbus), NO_AT_BRIDGE: '1' }
    const app = startApp(current.desktop, inject('toolkit'), env)
    onTestFinished(() => void app.child.kill())
    await app.run((folder) => {
      for (const name of ['keyed', 'typing']) require(`${folder}/fixtures/${name}.js`)
      globalThis.freed = 0
      globalThis.drop = () => {
        const dropped = w
        w = undefined
        dropped?.getParent().remove(dropped)
      }
    }, __dirname)
    for (const pressed of ['1', isEarlyModule ? 'ctrl+shift+u' : 'r']) {
      const before = panel.context
      await app.run(() => {
        shown.pop()?.destroy()
        // A stock entry would take the focus from it, and IBus crashes on one whose window then closes.
        globalThis.own = field('Ours', { text: { replace: drop } })
        show((globalThis.w = keyed(own.description))).grabFocus()
        internal('gobject/lifetime').whenFinalized(w, () => freed++)
      })
      if (!isEarlyModule) await untilServed(before)
      await keysAtOnce(pressed)
      await expect.poll(() => app.run(() => !w || own.preedit !== '')).toBe(true)
      await app.run(() => drop())
    }
    await expect.poll(() => app.run(() => collect().then(() => freed))).toBe(2)
    expect([...app.takeComplaints(), ...(await app.run(() => faults))]).toEqual([])
  })
})
