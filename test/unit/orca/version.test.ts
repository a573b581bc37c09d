// Which Orca is running, by the registry's list of listeners.
import { expect, test } from 'vitest'
import { eventsOfOrca, readerOf } from '../observers'

const { 43: orca43, 45: orca45, 48: orca48 } = eventsOfOrca

test.each([
  ['Orca 43', orca43, 46, 46],
  ['Orca 45', orca45, 50, 50],
  ['Orca 46', eventsOfOrca[46], 52, 52],
  ['Orca 48', orca48, 54, 54],
  ['an inspector', ['Object::', 'Object:StateChanged:Showing'], undefined, 62],
])('%s has its own version, whatever the toolkit has', (_, events, own, shared) => {
  const { reader } = readerOf(events)
  expect([reader.version(), reader.sharedVersion(62), reader.sharedVersion(46)]).toEqual([own, shared, 46])
})

test('watchers hear once of a reader that comes, and not as it moves between apps', () => {
  const { reader, register } = readerOf([])
  const watcher = { seen: [] }
  reader.watch(watcher, ({ seen }) => seen.push(reader.sharedVersion(62)))
  for (const events of [orca48, orca43, [], orca48]) register(events)
  expect(watcher.seen).toEqual([54])
})

test('Orca 46 is not taken for a later one as it drops its listeners', () => {
  const { reader, register } = readerOf(eventsOfOrca[46])
  register(orca48)
  expect(reader.version()).toBe(52)
})

test('behind a filter a late reader is found by asking, and keeps the forms that suit any', () => {
  const { reader, register } = readerOf([], true)
  expect([reader.version(), reader.sharedVersion(62)]).toEqual([undefined, 46])
  register(orca48)
  expect([reader.version(), reader.sharedVersion(62)]).toEqual([54, 46])
})
