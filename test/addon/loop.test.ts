import { join } from 'node:path'
import { expect, test } from 'vitest'
import { useApp } from '../support/app'

const { run } = useApp('atk')

// The sanitizer's allocator does not report through glibc.
test.skipIf(process.env.GTK_ACCESS_TEST_APP_ENV)(
  "node-gtk's loop leaks with each turn, until we serve something",
  async () => {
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
    expect(await growth()).toBeGreaterThan(16)
    await run(() => void implementing(Atk.Object))
    expect(await growth()).toBeLessThan(8)
  },
)
