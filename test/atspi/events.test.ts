import { beforeEach, expect, onTestFinished, test } from 'vitest'
import { useClient } from './support'

const { current, run, press, find, application } = useClient('gtk3')

beforeEach(async () => {
  await run(() => {
    globalThis.entry = new Gtk.Entry()
    globalThis.check = new Gtk.CheckButton({ label: 'Check' })
    show(entry, check)
  })
  await find('Check')
})

async function record(types, options?) {
  const heard = []
  const subscription = await current.client.on(types, (event) => heard.push(event), options)
  onTestFinished(() => subscription.dispose())
  return { heard, subscription }
}

/** Runs a function in the app. Its answer to a later call is behind the events that this caused. */
async function cause(action) {
  await run(action)
  await (await application()).root.name()
}

const toggle = () => cause(() => check.setActive(!check.getActive()))

test('a listener hears its own types, with source and data', async () => {
  const focus = await record('object:state-changed:focused', { application: await application() })
  const [windows, edits] = [await record('window:activate'), await record(['object:text-changed'])]
  await press('é', 'Tab')
  await expect.poll(async () => focus.heard.findLast(({ detail1 }) => detail1)?.source.name()).toBe('Check')
  expect(new Set(focus.heard.map(({ type }) => type))).toEqual(new Set(['object:state-changed:focused']))
  expect(await windows.heard[0].source.name()).toBe('Test')
  await cause(() => entry.setText('你好'))
  expect(edits.heard.at(-1)).toMatchObject({
    type: 'object:text-changed:insert',
    detail1: 0,
    detail2: 2,
    data: '你好',
  })
})

test('states go by our words, and a child arrives as a node', async () => {
  const { heard } = await record(['object:state-changed:disabled', 'object:children-changed:add'])
  await cause(() => {
    check.setSensitive(false)
    check.getParent().add(new Gtk.Label({ label: 'New', visible: true }))
  })
  expect(heard.map(({ type, detail1 }) => [type, detail1])).toEqual([
    ['object:state-changed:disabled', 1],
    ['object:children-changed:add', 2],
  ])
  expect(await heard[1].data.name()).toBe('New')
})

test('dispose and a signal each end one listener, and leave the others', async () => {
  const controller = new AbortController()
  const type = 'object:state-changed:checked'
  const all = [await record(type), await record(type, { signal: controller.signal }), await record(type)]
  const broad = await record('object')
  await toggle()
  await Promise.all([all[0].subscription.dispose(), broad.subscription.dispose()])
  controller.abort()
  await toggle()
  expect(all.map(({ heard }) => heard.length)).toEqual([1, 1, 2])
})

test('an iterator keeps events until they are read, and ends by break, dispose or signal', async () => {
  const controller = new AbortController()
  const open = (options?) => current.client.events('object:state-changed:checked', options)
  const [stream, disposed, aborted] = [await open(), await open(), await open({ signal: controller.signal })]
  await toggle()
  await toggle()
  const seen = []
  for await (const { detail1 } of stream) if (seen.push(detail1) === 2) break
  expect(seen).toEqual([1, 0])
  await Promise.all([aborted.next(), aborted.next()])
  const waiting = aborted.next()
  controller.abort()
  await disposed.dispose()
  const ends = await Promise.all([stream.next(), disposed.next(), waiting])
  expect(ends.map(({ done }) => done)).toEqual([true, true, true])
})

test('a listener that throws is reported and goes on hearing', async () => {
  const errors = []
  const onError = async (error) => {
    errors.push(error.message)
    if (errors.length === 2) throw new Error('so does its handler, on purpose')
  }
  const subscription = await current.client.on(
    'object:state-changed:checked',
    () => Promise.reject(new Error('oops')),
    { onError },
  )
  await toggle()
  await toggle()
  await subscription.dispose()
  expect(errors).toEqual(['oops', 'oops'])
})

test('a bad type or listener is refused', async () => {
  await expect(current.client.on('window:activte', () => {})).rejects.toThrow(
    'did you mean "window:activate"',
  )
  await expect(current.client.on([], () => {})).rejects.toThrow('empty')
  await expect(current.client.on('window', 3)).rejects.toThrow('must be a function')
  await expect(current.client.events('window', null)).rejects.toThrow('options is null')
})
