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
  readFileSync(join(folder, page), 'utf8')
    .split(/^## /m)
    .slice(1)
    .map((section) => ({ page, section })),
)

const recipes = sections.map(({ page, section }) => ({
  // So `-t ranges.md` runs one page.
  title: `${page}: ${section.slice(0, section.indexOf('\n'))}`,
  source: /^```ts\n(.*?)^```$/ms.exec(section)?.[1],
  // The first two rows of a table are its heading.
  steps: [...section.matchAll(/^\| (.*?) +\| (.*?) +\|$/gm)].slice(2).map(([, keys, said]) => ({
    keys,
    // Where the versions of Orca differ, a row has `"this" or "that"`.
    quotes: [...said.matchAll(/"((?:" or "|[^"])*)"/g)].map(([, words]) => words),
  })),
}))

// prettier-ignore
const keysyms = {
  Enter: 'Return', Space: 'space', Backspace: 'BackSpace', 'Page Up': 'Prior', 'Page Down': 'Next',
  Shift: 'shift', Alt: 'alt', Control: 'ctrl', Primary: 'ctrl',
}

/** xdotool takes any character by its number. */
const typed = (character) => `U${character.codePointAt(0).toString(16).padStart(4, '0')}`
const keysymOf = (key) => keysyms[key] ?? (key.length === 1 ? typed(key.toLowerCase()) : key)

/** Turns a cell such as `Shift+Tab, Page Down, Type "Oslo", *` into xdotool's chords. */
function chordsOf(cell) {
  return [...cell.replace(/[`\\]/g, '').matchAll(/Type "(.*?)"|[^, ][^,]*/g)].flatMap(([chord, text]) =>
    text
      ? [...text].map(typed)
      : chord
          .split(/\+(?=.)/)
          .map(keysymOf)
          .join('+'),
  )
}

/** Whole words, so that "Order 1" is not found in "Order 10", nor "checked" in "not checked". */
function wholly(words) {
  const choices = words.split('" or "').map((choice) => choice.replace(/[^\w ]/g, '\\$&'))
  return new RegExp(`(?<!not |\\w)(${choices.join('|')})(?!\\w)`)
}

const ofTables = ['Orders', '100000 rows', 'Prices', '2 rows 2 columns']
const expected = (words) => (ofTables.includes(words) ? tableIntroduction(wholly(words)) : [wholly(words)])

const app = useToolkit()
const { run } = app
const { open, orca, pressUntilSaid } = useOrca(app)

/** For writing a recipe: with HEAR=1 a test prints all that Orca says at each row, and is then skipped. */
async function printSpeech(title, steps) {
  const lines = [title]
  for (const { keys } of steps) {
    const said = await (keys === 'Where Am I'
      ? orca().run('whereAmI')
      : orca().hear(() => app.press(...chordsOf(keys))))
    lines.push(`  ${keys}: ${said.join(' | ')}`)
  }
  console.log(lines.join('\n'))
}

test.for(recipes.map((recipe) => [recipe.title, recipe]))(
  '%s',
  async ([title, { source, steps }], { skip }) => {
    expect(source).toBeDefined()
    expect(source, 'a recipe has no key handler').not.toMatch(/key-press|EventControllerKey|keyval/i)
    expect(steps.map(({ keys }) => keys)).toContain('Where Am I')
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

    if (process.env.HEAR) return printSpeech(title, steps).then(() => skip())

    for (const { keys, quotes } of steps) {
      expect(quotes).not.toEqual([])
      await run(untilQuiet)
      const patterns = quotes.flatMap(expected)
      if (keys === 'Where Am I') {
        const said = (await orca().run('whereAmI')).join(' ')
        for (const pattern of patterns) expect(said, keys).toMatch(pattern)
      } else await pressUntilSaid(chordsOf(keys).join(' '), ...patterns)
    }
  },
)
