import { once } from 'node:events'
import { join } from 'node:path'
import { beforeAll, expect, inject } from 'vitest'
import { useApp } from '../support/app'

export async function useLayout(desktop, layouts: string) {
  expect(await once(desktop.spawn('setxkbmap', ['-layout', layouts]), 'exit')).toEqual([0, null])
}

export function useKeys(env = {}) {
  const app = useApp(inject('toolkit'), env)
  const { run, press } = app
  beforeAll(() => run((file) => void require(file), join(__dirname, 'fixtures/keyed.js')))

  /** Presses each group of keys, and gives what the watched widget read as after each. */
  async function readAfter(...groups: string[]) {
    await press(...groups.flatMap((keys) => [...keys.split(' '), 'F9']))
    await expect.poll(() => run(() => readings.length)).toBe(groups.length)
    return run(() => readings.splice(0))
  }

  return {
    ...app,
    readAfter,
    /** Each step is some keys, and the reading that must follow. */
    async expectSteps(...steps: [string, unknown][]) {
      const found = await readAfter(...steps.map(([keys]) => keys))
      const text = (keys, reading) => `${keys}: ${JSON.stringify(reading)}`
      expect(found.map((reading, at) => text(steps[at][0], reading))).toEqual(
        steps.map((step) => text(...step)),
      )
    },
    /** The keys that went on to the widget's parent. */
    takePassed: () => run(() => passed.splice(0)),
  }
}

/** As `useKeys`, and the app has the global `build` too. */
export function useBuilder(env = {}) {
  const app = useKeys(env)
  beforeAll(() =>
    app.run(
      (file) => {
        /** Shows the file's window once `prepare` has had its widgets. Nothing keeps the builder. */
        globalThis.build = (prepare) => {
          const builder = Gtk.Builder.newFromFile(file)
          prepare((id) => builder.getObject(id))
          shown.push(builder.getObject('window'))
          reveal(shown.at(-1))
        }
      },
      join(__dirname, 'fixtures/panel.ui'),
    ),
  )
  return app
}
