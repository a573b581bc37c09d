// What only ATK can do with a description's relations and links.
import { expect, test } from 'vitest'
import { useApp } from '../support/app'

const { run, py } = useApp('gtk3')

test("a stock widget has the reverse of a relation while that lasts, and keeps the app's own", async () => {
  await run(() => {
    const label = new Gtk.Label({ label: 'Level' })
    const relations = () => (w.isRelated ? { labelledBy: label } : {})
    const children = () =>
      w.hasPart ? [{ role: 'img', name: 'Part', relations: { describedBy: label } }] : []
    globalThis.w = drawn(
      { role: 'slider', name: 'Dial', relations, children },
      { isRelated: true, hasPart: true },
    )
    globalThis.other = drawn({ role: 'slider', name: 'Other', relations: { labelledBy: label } })
    label.getAccessible().addRelationship(Atk.RelationType.CONTROLLER_FOR, w.getAccessible())
    show(w, other, label)
  })
  const reverses = () => py`{name: sorted(all) for name, all in relations(find('Level')).items()}`
  const own = { 'controller-for': ['Dial'] }
  await py`find('Part'); find('Other')`
  expect(await reverses()).toEqual({ ...own, 'label-for': ['Dial', 'Other'], 'description-for': ['Part'] })
  await run(() => (changed(Object.assign(w, { isRelated: false, hasPart: false })), discard(other)))
  expect(await reverses()).toEqual(own)
})

test('a hyperlink that is held does not keep a lazy link alive', async () => {
  const alive = await run(async () => {
    const cell = (index) => ({ role: 'link', name: `Link ${index}` })
    const list = show(drawn({ role: 'grid', table: { rows: 1000, columns: 1, cell } })).getAccessible()
    const held = Array.from({ length: 1000 }, (_, index) => {
      const hyperlink = callSlot(callSlot(list, 'table_refAt', index, 0), 'hyperlinkImpl_getHyperlink')
      callSlot(hyperlink, 'hyperlink_getObject', 0)
      return hyperlink
    })
    await collect()
    return held.filter((hyperlink) => callSlot(hyperlink, 'hyperlink_isValid')).length
  })
  expect(alive).toBeLessThan(500)
})

test('widgets whose relations lead to each other, or to themselves, get one accessible each', async () => {
  await run(() => {
    const named = (name, target) =>
      drawn({ role: () => 'button', name, relations: { controls: () => globalThis[target] } })
    Object.assign(globalThis, { a: named('A', 'b'), b: named('B', 'a'), c: named('C', 'c') })
    show(a, b, c)
  })
  expect(await py`[relations(find(name))['controlled-by'] for name in 'ABC']`).toEqual([['B'], ['A'], ['C']])
})
