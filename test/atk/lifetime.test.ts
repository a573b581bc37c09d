import { expect, test } from 'vitest'
import { useApp } from '../support/app'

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

test('a string that a slot lends stays valid while C asks for others', async () => {
  const texts = await run(() => {
    const { cFunction } = internal('gobject/functions')
    const { read } = internal('gobject/memory')
    let count = 0
    class Counter extends implementing(Atk.Object) {
      object_getName() {
        return `name ${count++}`
      }
    }
    const counter = new Counter()
    const lend = cFunction('Atk', 'atk_object_get_name', 'pointer (AtkObject)')
    const addresses = Array.from({ length: 100 }, () => lend(counter))
    return addresses.map((address) => read(new BigUint64Array([BigInt(address)]), 'string'))
  })
  expect(texts).toEqual(Array.from({ length: 100 }, (_, index) => `name ${index}`))
})
