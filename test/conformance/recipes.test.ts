// The recipes of docs/patterns.md, read from the page: Orca must say what it quotes for the keys that it names.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { startOrca } from 'gtk-access/testing'
import { ModuleKind, ScriptTarget, transpile } from 'typescript'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { projectRoot } from '../support/app'
import { introducesTables } from '../support/orca'
import { untilQuiet, useToolkit } from './support'

const sections = readFileSync(join(projectRoot, 'docs/patterns.md'), 'utf8').split(/^## /m).slice(1)

const recipes = sections.map((section) => ({
  title: section.slice(0, section.indexOf('\n')),
  source: /^```ts\n(.*?)^```$/ms.exec(section)?.[1],
  // The first two rows of a table are its heading.
  steps: [...section.matchAll(/^\| (.*?) +\| (.*?) +\|$/gm)].slice(2).map(([, key, said]) => ({
    key,
    quotes: [...said.matchAll(/"(.*?)"/g)].map(([, words]) => words),
  })),
}))

const keysym = (key) => (key === 'Space' || key.length === 1 ? key.toLowerCase() : key)

/** Whole words, so that "Order 1" is not found in "Order 10", nor "checked" in "not checked". */
const wholly = (words) => new RegExp(`(?<!not )\\b${words.replace(/[^\w ]/g, '\\$&')}\\b`)

const { run, press, current } = useToolkit()

let orca
beforeAll(async () => void (orca = await startOrca(current.desktop)))
afterAll(() => orca.stop())

// The page quotes Orca 43 and 51.
test.runIf(introducesTables).each(recipes)('$title', async ({ source, steps }) => {
  expect(source).toBeDefined()
  expect(steps).not.toEqual([])
  orca.skip()
  await run(
    (script) => {
      const descriptions = {}
      new Function('exports', script)(descriptions)
      const widgets = Object.values(descriptions).map((description) => {
        // Not `drawn`, which would make it focusable whatever the recipe says.
        class Recipe extends Gtk.DrawingArea {}
        makeAccessible(Recipe, description)
        return new Recipe({ widthRequest: 400, heightRequest: 100 })
      })
      show(drawn({ role: 'button', name: 'Start' }), ...widgets).grabFocus()
    },
    transpile(source, { module: ModuleKind.CommonJS, target: ScriptTarget.ES2022 }),
  )
  await press()
  await orca.waitForSpeech('Start')

  for (const { key, quotes } of steps) {
    expect(quotes).not.toEqual([])
    await run(untilQuiet)
    const start = orca.transcript.length
    const said = () => orca.transcript.slice(start).join(' ')
    await press(keysym(key))
    for (const words of quotes) await expect.poll(said, { message: `after ${key}` }).toMatch(wholly(words))
  }
})
