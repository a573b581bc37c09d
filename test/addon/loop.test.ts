import { once } from 'node:events'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { pressKeys, startProgram, useApp } from '../support/app'

const { run, py, current } = useApp('atk')

// The sanitizer's allocator does not report through glibc.
test.skipIf(process.env.GTK_ACCESS_TEST_APP_ENV)("node-gtk's loop does not leak with each turn", async () => {
  const growth = () =>
    run(
      (file) => {
        const { memoryInUse } = require(file)
        const turns = 40_000
        const { closure, cFunction } = internal('gobject/functions')
        const addIdle = cFunction('GLib', 'g_idle_add', 'uint (pointer, pointer)')
        return new Promise((resolve) => {
          let [turn, before] = [0, 0]
          const step = () => {
            if (++turn === turns) before = memoryInUse().native
            if (turn < 2 * turns) return true
            resolve((memoryInUse().native - before) / turns)
            return false
          }
          addIdle(closure('bool (pointer)', 'A turn', step), null)
        })
      },
      join(__dirname, '../soak/memory.js'),
    )
  // Left to itself, it leaks 24 bytes.
  expect(await growth()).toBeLessThan(8)
})

const files = { 'an ES module': 'node-work-module.mjs', CommonJS: 'node-work-script.js' }

function start(format, ...args) {
  const env = JSON.parse(process.env.GTK_ACCESS_TEST_APP_ENV ?? '{}')
  const program = startProgram(current.desktop, [join(__dirname, 'fixtures', files[format]), ...args], {
    env,
  })
  const hasSaid = (words) => expect.poll(() => program.stderr).toContain(words)
  const ended = once(program.child, 'close')
  async function hasIdledAndEnded() {
    await hasSaid('the loop idles')
    expect(await ended).toEqual([0, null])
    expect(program.takeComplaints()).toEqual([])
  }
  return { pid: program.child.pid, hasSaid, hasIdledAndEnded }
}

test.concurrent.each([
  ['an ES module', 'gtk3', '3.0', 'main'],
  ['an ES module', 'gtk4', '4.0', 'MainLoop'],
  ['an ES module', 'atk', 'none', 'served'],
  ['an ES module', 'macos', '4.0', 'application'],
  ['CommonJS', 'gtk3', '3.0', 'main'],
  ['CommonJS', 'gtk4', '4.0', 'application'],
  ['CommonJS', 'atk', 'none', 'MainLoop'],
])("Node's timers, I/O and promises work in %s, with %s and GTK %s, under %s", async (...args) => {
  await start(...args).hasIdledAndEnded()
})

test.each([
  ['gtk3', '3.0'],
  ['gtk4', '4.0'],
])("they work after a client's command and after a key, on %s", async (entry, version) => {
  const { pid, hasSaid, hasIdledAndEnded } = start('an ES module', entry, version, 'window')
  await hasSaid('worked after a signal')
  await py`app_pid = ${pid}`
  await py`find('Work').queryAction().doAction(0)`
  await hasSaid('worked after a command')
  await py`app_pid = ${current.app.child.pid}`
  await pressKeys(current.desktop, 'Test', 'a')
  await hasIdledAndEnded()
})
