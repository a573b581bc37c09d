// The same keys on GTK 3's own widget and on a plain description. Orca must give the same facts for each.
import { join } from 'node:path'
import { startOrca } from 'gtk-access/testing'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { useApp } from '../support/app'
import { introducesTables } from '../support/orca'

const whereAmI = 'KP_Enter'
const tree = [
  ['Tab', /Animals/, /expanded/, /tree level 1/],
  ['Down', /Cat/, /tree level 2/],
  ['Down', /Dog/],
  [whereAmI, /Dog/, /tree level 2/],
  ['Down', /Plants/, /tree level 1/],
]

/** Each key, with the facts that must follow it. */
const walks = {
  list: [
    ['Tab', /Fruit/, /3 (items|rows)/, /Apple/],
    ['Down', /Banana/],
    [whereAmI, /Banana/],
  ],
  longList: [
    ['Tab', /Rows/, /200 rows/, /Row 0/],
    ['Down', /Row 1\b/],
    ['End', /Row 199/],
    [whereAmI, /Row 199/, /200 of 200/],
  ],
  tree,
  nestedTree: tree,
  table: [
    ['Tab', /Prices/, /3 rows 2 columns/],
    ['Down', /Banana/],
    ['Right', /Cost/, /20/],
    [whereAmI, /20/, /column 2 of 2/, /row 2 of 3/],
  ],
  tabs: [
    ['Tab', /Apple/, /tab/],
    ['Right', /Banana/],
    [whereAmI, /Banana/, /tab/],
  ],
  radios: [
    ['Tab', /Fruit/, /Apple/, /selected/, /radio button/],
    ['Right', /Banana/, /selected/],
    [whereAmI, /Fruit/, /Banana/, /radio button/],
  ],
  combo: [
    ['Tab', /Fruit/, /combo box/, /Apple/],
    ['Down', /Banana/],
    [whereAmI, /Fruit/, /combo box/, /Banana/],
  ],
  calendar: [['Tab', /June/]],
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

/** Orca 51 gives a place only when asked twice. */
const detail = `${whereAmI} ${whereAmI}`

describe.runIf(introducesTables).each([
  ['stock', 'gtk3'],
  ['described', 'gtk3'],
  ['described', 'gtk4'],
])('%s on %s', (kind, toolkit) => {
  const { run, press, current } = useApp(toolkit)
  let orca
  beforeAll(async () => void (orca = await startOrca(current.desktop)))
  afterAll(() => orca.stop())

  async function enter(name) {
    orca.skip()
    await run(
      (file, kind, name) => {
        const made = require(file)[kind][name]()
        const subject = kind === 'stock' ? made : drawn({ ...made, keyboard: name !== 'entry' })
        show(drawn({ role: 'button', name: 'Start' }), subject).grabFocus()
      },
      join(__dirname, 'patterns.js'),
      kind,
      name,
    )
    await press()
    await orca.waitForSpeech('Start')
  }

  async function hear(keys, ...facts) {
    const start = orca.transcript.length
    const said = () => orca.transcript.slice(start).join(' ')
    await press(...keys.split(' '))
    for (const fact of facts) await expect.poll(said, { message: `after ${keys}` }).toMatch(fact)
    return said()
  }

  async function orcaAtRest() {
    let last
    await expect.poll(() => last === (last = orca.activity), { interval: 150 }).toBe(true)
  }

  test.each(Object.entries(walks))('%s', async (name, steps) => {
    await enter(name)
    for (const [key, ...facts] of steps) {
      // Orca 51 drops a GtkTreeView's move that comes within 100 ms of its last. Ours must be heard at any pace.
      if (kind === 'stock') await orcaAtRest()
      await hear(key, ...facts)
      // GtkTreeView spends the first arrow that it gets on selecting its row.
      if (key === 'Tab' && /list|tree|table/i.test(name)) await press('Up')
    }
    if (kind !== 'stock') return
    // GTK's own accessibles log criticals if they are read once their widget has gone, as for a line of braille.
    await orcaAtRest()
    await run(() => void shown.splice(0).forEach((window) => window.destroy()))
    await orcaAtRest()
    const causedByGtk = /g_ptr_array_unref|gtk_notebook_get_tab_label|gtk_range_get_adjustment/
    expect(current.app.takeComplaints().filter((line) => !causedByGtk.test(line))).toEqual([])
  })

  test.runIf(kind === 'described').each([
    ['list', 'Down', /2 of 3/],
    ['tree', 'Down', /1 of 2/],
    ['nestedTree', 'Down', /1 of 2/],
    ['tabs', 'Right', /2 of 3/],
    ['radios', 'Right', /2 of 3/],
    ['combo', 'Down', /2 of 3/],
  ])('Where Am I gives the place in %s', async (name, key, place) => {
    await enter(name)
    await hear('Tab', /Apple|Animals/)
    await hear(key, /Banana|Cat/)
    await hear(whereAmI, /Banana|Cat/)
    await hear(detail, place)
  })

  test.runIf(kind === 'described')('a month grid says one day, with its weekday', async () => {
    await enter('calendar')
    await hear('Tab', /10/, /Wednesday/, /June/)
    expect(await hear('Down', /17/, /Wednesday/)).not.toMatch(/16|18|June/)
    expect((await hear('Right', /18/)).match(/Thursday/g)).toHaveLength(1)
  })
})
