// Runs a description with no toolkit. A test mounts one, changes it or presses keys, and then asks
// lib/description/queries what a client would ask. Time stands still until the test calls `advance`.
import { expect, onTestFinished, vi } from 'vitest'
import { setErrorHandler } from '../../lib/common/faults'
import { pressKey, pressTab } from '../../lib/description/keyboard'
import { admitAnnouncement, emitEvents } from '../../lib/description/queries/events'
import { checkDescription, plainDescription } from '../../lib/description/schema/checks'
import { type Host, noHost } from '../../lib/description/tree/host'
import { reportTableChange, reportTextEdit } from '../../lib/description/tree/reports'
import { AccessibleTree } from '../../lib/description/tree/tree'
import { eventRecorder, eventsOfOrca, findByName, keyPressOf, readerOf } from './observers'

export { childrenOf, namesOf, relatedNames, statesOf, walk } from './observers'

export interface Options extends Partial<Host> {
  /** The version of Orca that is running. By default none is. */
  orca?: 43 | 45 | 46 | 48 | 51
}

/** The widget of a test that gives none. Fault reports start with the name of a widget's class. */
class Drawn {
  [field: string]: unknown
}

/** Every widget has this size. */
const size = { width: 400, height: 100 }

let faults: string[] | undefined
let lastTestEndedAt = 0

/** Stops the clock and collects fault reports until the test ends. A report that the test did not take fails it. */
function prepareTest() {
  if (faults) return
  const reports: string[] = (faults = [])
  const previousHandler = setErrorHandler((error) => reports.push(error.message))
  vi.useFakeTimers({ toFake: ['setTimeout', 'performance'] })
  // The model remembers when it last spoke, so each test starts long after the one before.
  advance(lastTestEndedAt + 60_000)
  onTestFinished(() => {
    lastTestEndedAt = performance.now()
    vi.useRealTimers()
    setErrorHandler(previousHandler)
    faults = undefined
    expect(reports, 'fault reports').toEqual([])
  })
}

const wait = (milliseconds: number, work: () => void) => void setTimeout(work, milliseconds)

/** Lets time pass, and runs the work that falls due. */
export const advance = (milliseconds: number) => void vi.advanceTimersByTime(milliseconds)

/** The messages of the fault reports since the last call. */
export const takeFaults = () => faults?.splice(0) ?? []

/** Gives a description the standard keys, as in an app that no client reads. `update` follows a key's commands. */
export function mountKeys(description, widget: object = new Drawn(), update = () => {}) {
  prepareTest()
  const keys = {
    isRightToLeft: false,
    isMac: false,
    clipboard: '',
    /** How often a key has rung the error bell. */
    bells: 0,
    /** The keys that the widget left to its parent. */
    passed: [] as string[],
    /** Presses keys such as `'Down Shift+End Primary+a'`. One that ends in `…` is the repeat of a held key. */
    press(chords: string) {
      const { isRightToLeft, isMac } = keys
      const now = { ...target, isRightToLeft, isMac }
      for (const chord of chords.split(' ')) {
        const isTaken = pressKey(now, keyPressOf(chord, isMac)) || (chord.endsWith('Tab') && keys.tab(chord))
        if (!isTaken) keys.passed.push(chord)
      }
    },
    /** Does what GTK does with a Tab that no key handler took. `move` may say that it comes from another widget. */
    tab: (chord: string, move = {}) =>
      pressTab(
        { ...target, isRightToLeft: keys.isRightToLeft, isMac: keys.isMac },
        { isBackward: chord.includes('Shift'), hasFocus: true, children: [], grabFocus() {}, ...move },
      ),
  }
  const target = {
    widget,
    description: plainDescription(description),
    viewSize: () => size,
    tab: (isBackward) =>
      void (keys.tab(isBackward ? 'Shift+Tab' : 'Tab') || keys.passed.push(isBackward ? 'Shift+Tab' : 'Tab')),
    refuse: () => void keys.bells++,
    host: {
      wait,
      measure: noHost.measure,
      copy: (text: string) => void (keys.clipboard = text),
      paste: (use) => wait(0, () => use(keys.clipboard)),
    },
    update,
  }
  return keys
}

/** Shows a description to a client. `widget` is any object, and is `this` in the description's functions. */
export function mount(description, widget: any = new Drawn(), { orca, ...host }: Options = {}) {
  prepareTest()
  expect(checkDescription(description)).toBeUndefined()
  const events = eventRecorder()
  const announcements: string[] = []
  const { reader, register } = readerOf(orca ? eventsOfOrca[orca] : [])
  const tree: AccessibleTree = new AccessibleTree(
    {
      ...noHost,
      screenReader: () => reader,
      notify: (node, change) => emitEvents(events.sender, node, change),
      announce: (_, message) => void announcements.push(message),
      grabFocus: () => (tree.setFocused(true), true),
      area: () => ({ x: 0, y: 0, ...size }),
      origin: () => ({ x: 0, y: 0 }),
      wait,
      ...host,
    },
    widget,
    widget.constructor.name,
    plainDescription(description),
  )
  const root = tree.root.start()
  onTestFinished(() => root.retire())
  const keys = mountKeys(description, widget, () => tree.followCommand())

  /** Sets some fields of the widget, and then does what the library's `changed` does outside a stream. */
  function changed(fields = {}) {
    Object.assign(widget, fields)
    tree.refresh()
  }

  return {
    root,
    widget,
    /** The first node with this name that a client would come to. */
    find: (name: string) => findByName(root, name),

    // What the app does.
    changed,
    /** Sets some fields, draws the widget, and lets the time of one frame pass. */
    frame: (fields = {}) => (Object.assign(widget, fields), tree.drawn(), advance(16)),
    textEdited: (edit, options?) => reportTextEdit(tree, edit, options),
    tableChanged: (change, options?) => reportTableChange(tree, change, options),
    announce: (message: string) => void (admitAnnouncement(message) && announcements.push(message)),

    // What the user and the toolkit do.
    press: keys.press,
    focus: () => tree.setFocused(true),
    /** Has the focus come with no event, as it does before a tree starts. */
    adoptFocus: () => ((tree.state.focused = true), tree.adoptFocus()),
    startOrca: (version: Options['orca']) => register(eventsOfOrca[version]),
    setState: (state: { focused?: boolean; enabled?: boolean; showing?: boolean }) => tree.setState(state),

    // What clients get.
    /** The events since the last call whose types have one of these prefixes, as `[type, source, ...details]`. */
    takeEvents: events.take,
    /** The same, for only the events that `changed(fields)` causes. */
    eventsAfter: (fields: object, ...prefixes: string[]) => (
      events.take(),
      changed(fields),
      events.take(...prefixes)
    ),
    takeAnnouncements: () => announcements.splice(0),
  }
}
