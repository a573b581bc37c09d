// The same keys on GTK 3's own widget and on a plain description. Orca must give the same facts for each.
import { join } from 'node:path'
import { setTimeout as pause } from 'node:timers/promises'
import { describe, expect, test } from 'vitest'
import { useApp } from '../support/app'
import { exceptOnOrca48, tableIntroduction, useOrca } from '../support/orca'

const whereAmI = 'KP_Enter'
/** Orca 51 gives a place only when asked twice. */
const inDetail = `${whereAmI} ${whereAmI}`

/** Each key, with the facts that Orca must give after it. */
function walksFor(kind): Record<string, [keys: string, ...facts: RegExp[]][]> {
  const isStock = kind === 'stock'
  // GTK's own widgets do not all give a place.
  const place = (words: RegExp): [string, RegExp][] => (isStock ? [] : [[inDetail, words]])
  const tree: ReturnType<typeof walksFor>[string] = [
    ['Tab', /Animals/, /expanded/, /tree level 1/],
    ['Down', /Cat/, /tree level 2/],
    [whereAmI, /Cat/, /tree level 2/],
    ...place(/1 of 2/),
    ['Down', /Dog/],
    ['Down', /Plants/, /tree level 1/],
  ]
  const ofList = [/Fruit/, /3 (items|rows)/]
  const ofCombo = [/Fruit/, /combo box/]
  return {
    list: [
      // GTK's own list is a table, however short.
      ['Tab', ...(isStock ? tableIntroduction(...ofList) : ofList), /Apple/],
      ['Down', /Banana/],
      [whereAmI, /Banana/],
      ...place(/2 of 3/),
    ],
    longList: [
      [
        'Tab',
        ...(isStock ? tableIntroduction(/Rows/, /200 rows/) : [/Rows/, /List with 200 items/]),
        /Row 0/,
      ],
      ['Down', /Row 1\b/],
      ['End', /Row 199/],
      [isStock ? whereAmI : inDetail, /Row 199/, /200 of 200/],
    ],
    tree,
    // GTK has only one kind of tree.
    ...(!isStock && { nestedTree: tree }),
    table: [
      // GtkTreeView names no cell as it takes the focus, so Orca picks any one of the selected row.
      ['Tab', ...tableIntroduction(/Prices/, /3 rows 2 columns/), isStock ? /Apple|\b10\b/ : /Apple/],
      ['Down', /Banana/],
      ['Right', /Cost/, /20/],
      [whereAmI, /20/, /column 2 of 2/, /row 2 of 3/],
    ],
    tabs: [['Tab', /Apple/, /tab/], ['Right', /Banana/], [whereAmI, /Banana/, /tab/], ...place(/2 of 3/)],
    radios: [
      ['Tab', /Fruit/, /Apple/, /selected/, /radio button/],
      ['Right', /Banana/, /selected/],
      [whereAmI, /Fruit/, /Banana/, /radio button/],
      ...place(/2 of 3/),
    ],
    combo: [
      ['Tab', ...ofCombo, /Apple/],
      ['Down', /Banana/],
      [
        whereAmI,
        ...(isStock
          ? exceptOnOrca48("It describes the item of GTK's own combo box, and not the box", ...ofCombo)
          : ofCombo),
        /Banana/,
      ],
      ...place(/2 of 3/),
    ],
    // A described calendar says much more, and has a test of its own.
    ...(isStock && { calendar: [['Tab', /June/]] }),
    slider: [
      ['Tab', /Volume/, /horizontal slider/, /40/],
      ['Right', /45/],
      [whereAmI, /Volume/, /45 percent/],
    ],
    entry: [
      ['Tab', /Oslo/, /selected/],
      [whereAmI, /City/, /Oslo/],
    ],
  }
}

describe.each([
  ['stock', 'gtk3'],
  ['described', 'gtk3'],
  ['described', 'gtk4'],
])('%s on %s', (kind, toolkit) => {
  const app = useApp(toolkit)
  const { run, press, current } = app
  const { open, pressUntilSaid, caughtUp } = useOrca(app)

  const showPattern = (name) =>
    open(
      'Start',
      (file, kind, name) => {
        const made = require(file)[kind][name]()
        const subject = kind === 'stock' ? made : drawn({ ...made, keyboard: name !== 'entry' })
        show(drawn({ role: 'button', name: 'Start' }), subject).grabFocus()
      },
      join(__dirname, 'patterns.js'),
      kind,
      name,
    )

  /** Resolves once Orca has handled all its events, and the app has sent all of its own. */
  async function untilIdle() {
    await run(() => idle())
    await caughtUp()
  }

  test.each(Object.entries(walksFor(kind)))('%s', async (name, steps) => {
    const hasRows = /list|tree|table/i.test(name)
    await showPattern(name)
    for (const [key, ...facts] of steps) {
      // Orca 48 and 51 drop a GtkTreeView's move that comes within 100 ms of its last. Ours must be heard at any pace.
      if (kind === 'stock' && hasRows && key !== whereAmI) await untilIdle().then(() => pause(120))
      await pressUntilSaid(key, ...facts)
      // GtkTreeView spends the first arrow that it gets on selecting its row.
      if (key === 'Tab' && hasRows) await press('Up')
    }
    if (kind !== 'stock') return
    // GTK's own accessibles log criticals if they are read once their widget has gone, as for a line of braille.
    await untilIdle()
    await run(() => void shown.splice(0).forEach((window) => window.destroy()))
    await untilIdle()
    const causedByGtk = /g_ptr_array_unref|gtk_notebook_get_tab_label|gtk_range_get_adjustment/
    expect(current.app.takeComplaints().filter((line) => !causedByGtk.test(line))).toEqual([])
  })

  test.runIf(kind === 'described')('a month grid says one day, with its weekday', async () => {
    await showPattern('calendar')
    await pressUntilSaid('Tab', /10/, /Wednesday/, /June/)
    expect(await pressUntilSaid('Down', /17/, /Wednesday/)).not.toMatch(/16|18|June/)
    expect((await pressUntilSaid('Right', /18/)).match(/Thursday/g)).toHaveLength(1)
  })
})
