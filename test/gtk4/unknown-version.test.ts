import { join } from 'node:path'
import { describe, expect } from 'vitest'
import { testFrom, useGtk4 } from './support'

const NODE_OPTIONS = `--require ${JSON.stringify(join(__dirname, 'fixtures', 'unknown-gtk.js'))}`

/** Sets attributes on a widget that a client has seen, resets them, and tells what came of that. */
async function afterResets({ run, py, eventsOf, takeWarnings }) {
  await run(() => {
    globalThis.widget = new Gtk.DrawingArea()
    setAccessible(widget, { role: 'group', label: 'Subject' })
    show(widget)
  })
  await py`node = find("Subject")`
  await run(() => {
    globalThis.given = {
      busy: true,
      checked: true,
      pressed: true,
      expanded: true,
      level: 2,
      helpText: 'Press',
    }
    given.orientation = 'vertical'
    setAccessible(widget, given)
    writes.length = 0
  })
  const events = await eventsOf('object:state', () =>
    setAccessible(widget, Object.fromEntries(Object.keys(given).map((name) => [name, null]))),
  )
  return {
    gained: events.filter(([, source, on]) => source === 'Subject' && on),
    states:
      await py`[state for state in states(node) if state not in ("enabled", "sensitive", "showing", "visible")]`,
    attributes: await py`node.getAttributes()`,
    helpText: await py`node.get_help_text()`,
    warnings: await takeWarnings(),
    wroteToContext: await run(() => {
      const context = internal('gtk4/context').contextOf(internal('gobject/addon').addressOf(widget))
      const { sizesOf, typeOfInstance } = internal('gobject/types')
      const end = context + sizesOf(typeOfInstance(context)).instance
      return writes.some((address) => address >= context && address < end)
    }),
  }
}

const gone = { gained: [], attributes: ['toolkit:GTK'], helpText: '' }

// An older GTK lacks functions and attributes that a later one is sure to have.
describe('a later GTK with the same structs', () => {
  const app = useGtk4({ NODE_OPTIONS })

  testFrom(18, 'resets everything silently', async () => {
    expect(await afterResets(app)).toEqual({ ...gone, states: [], warnings: [], wroteToContext: true })
  })

  testFrom(18, 'is credited only with what an earlier one carries', async () => {
    const features = ['attribute:setSize', 'role:switch', 'attribute:sort', 'role:banner']
    expect(await app.run((features) => features.map((each) => supports(each)), features)).toEqual([
      true,
      true,
      false,
      false,
    ])
  })
})

describe.each(['short', 'inert'])('a later GTK whose struct is %s', (CONTEXT_LAYOUT) => {
  const app = useGtk4({ NODE_OPTIONS, CONTEXT_LAYOUT })

  testFrom(
    18,
    'is not relied on, sends no false event, and warns of the resets that it cannot finish',
    async () => {
      expect(await afterResets(app)).toEqual({
        ...gone,
        states: ['checkable', 'vertical'],
        warnings: [
          'Resetting checked is not safe on this GTK 4.98, so for clients it is false',
          'Resetting pressed is not safe on this GTK 4.98, so for clients it is false',
          'Resetting orientation is not safe on this GTK 4.98, so for clients it keeps its value',
        ],
        wroteToContext: CONTEXT_LAYOUT === 'inert',
      })
    },
  )
})
