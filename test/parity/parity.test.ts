// For a longer search, set SEED and RUNS.
import { join } from 'node:path'
import fc from 'fast-check'
import { beforeAll, expect, test } from 'vitest'
import { useApp } from '../support/app'
import { step, widget } from './models'

const apps = ['gtk3', 'gtk4'].map((toolkit) => useApp(toolkit))
const onBoth = (act) => Promise.all(apps.map(act))

beforeAll(() =>
  onBoth(async ({ run, py, press }) => {
    await run(
      (file) => {
        Object.assign(globalThis, require(file), { stock: new Gtk.Label({ label: 'Stock' }) })
        globalThis.holder = new Gtk.Box()
        show(holder, stock, (globalThis.rest = drawn({ name: 'Rest' })))
        shown.pop()
      },
      join(__dirname, 'describe.js'),
    )
    await press()
    await py`exec(open(${join(__dirname, 'reader.py')}).read())`
  }),
)

async function start({ run, py }, model, hasFocus) {
  await run((model) => {
    rest.grabFocus()
    if (globalThis.w) discard(w)
    globalThis.models = flatten(model)
    append(holder, (globalThis.w = drawn(describe(model, 'w'))))
  }, model)
  await expect.poll(() => run(() => w.getAllocatedHeight())).toBe(100)
  await run((hasFocus) => (hasFocus && w.grabFocus(), idle()), hasFocus)
  return py`take_events(); labels.clear(); subject = find('Stock').parent[0][0]; observe()`
}

async function take({ run, py, takeFaults }, { target, change, request }) {
  if (request) await py`request(${target}, *${request})`
  else
    await run(
      (at, change) => (Object.assign(models[at % models.length].fields, change), changed(w)),
      target,
      change,
    )
  // GTK 3 finishes a move of the focus when it is idle.
  await py`call(subject, 'Accessible', 'GetRole')`
  await run(() => idle())
  return { ...(await py`observe()`), faults: (await takeFaults()).sort() }
}

test('any description, through any changes and requests, gives a client the same tree and events on both toolkits', async () => {
  let heard = 0
  const agree = async (model, hasFocus, steps) => {
    const [gtk3, gtk4] = await onBoth((app) => start(app, model, hasFocus))
    expect(gtk4.tree).toEqual(gtk3.tree)
    await onBoth((app) => app.takeFaults())
    for (const each of steps) {
      const [gtk3, gtk4] = await onBoth((app) => take(app, each))
      expect(gtk4).toEqual(gtk3)
      heard += gtk3.events.length
    }
  }
  const steps = fc.array(step, { minLength: 5, maxLength: 8 })
  const { SEED = 10, RUNS = 25 } = process.env
  await fc.assert(fc.asyncProperty(widget, fc.boolean(), steps, agree), {
    seed: Number(SEED),
    numRuns: Number(RUNS),
    endOnFailure: true,
  })
  expect(heard).toBeGreaterThan(Number(RUNS))
}, 600_000)
