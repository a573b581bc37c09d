// The recipes of docs/patterns, read from the pages: Orca must say what they quote for the keys that they name.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { ModuleKind, ScriptTarget, transpile } from 'typescript'
import { expect, test } from 'vitest'
import { projectRoot } from '../support/app'
import { tableIntroduction, useOrca } from '../support/orca'
import { untilQuiet, useToolkit } from './support'

const folder = join(projectRoot, 'docs/patterns')
const sections = readdirSync(folder).flatMap((page) =>
  readFileSync(join(folder, page), 'utf8').split(/^## /m).slice(1),
)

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

const ofTables = ['Orders', '100000 rows', 'Prices', '2 rows 2 columns']
const expected = (words) => (ofTables.includes(words) ? tableIntroduction(wholly(words)) : [wholly(words)])

const app = useToolkit()
const { run } = app
const { open, orca, pressUntilSaid } = useOrca(app)

test.each(recipes)('$title', async ({ source, steps }) => {
  expect(source).toBeDefined()
  expect(steps).not.toEqual([])
  await open(
    'Start',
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

  for (const { key, quotes } of steps) {
    expect(quotes).not.toEqual([])
    await run(untilQuiet)
    const patterns = quotes.flatMap(expected)
    if (key === 'Where Am I') {
      const said = (await orca().run('whereAmI')).join(' ')
      for (const pattern of patterns) expect(said, key).toMatch(pattern)
    } else await pressUntilSaid(key.split(', ').map(keysym).join(' '), ...patterns)
  }
})
