// The files in fdee02d/ were written by that release, by observe.js. Never write them again with a later one.
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import 'gtk-access/testing/vitest'
import { expect, test } from 'vitest'

const { diagnose, observe, withProgram } = require('./observe.js')

// On GTK 4.18 and later, a described group was given GTK's stand-in for the role.
const stored = (...path) =>
  readFileSync(join(__dirname, 'fdee02d', ...path), 'utf8').replace(/grouping/g, 'group')
const parseLines = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
const anyString = expect.any(String)

/** A tree without what has been corrected in described widgets since: some states, and a table's headers. */
function comparable({ states, children, ...rest }, gtk, isDescribed = false) {
  isDescribed ||= ['Style', 'Bare', 'Headed'].includes(rest.name)
  const corrected = !isDescribed ? [] : gtk === 3 ? ['transient'] : ['showing', 'checkable']
  return {
    ...rest,
    states: states.filter((state) => !corrected.includes(state)),
    children: children
      .filter(({ role }) => role !== 'columnheader')
      .map((child) => comparable(child, gtk, isDescribed)),
  }
}

/** An event as it should be now. A state's data and the slider's value were given as 0, and a length on GTK 4 as -1. */
const corrected = (event) => ({
  ...event,
  time: expect.stringMatching(/^\d{4}-\d\d-\d\dT[\d:.]{12}Z$/),
  ...(event.type.startsWith('object:state-changed') && { data: null }),
  ...(event.type.endsWith('accessible-value') && { data: 7 }),
  ...(event.detail2 === -1 && { detail2: [...event.data].length }),
})

test.for([3, 4])('what was stored of a GTK %i app still matches', (gtk, { skip }) =>
  withProgram(gtk, async (app, name) => {
    skip(!existsSync(join(__dirname, 'fdee02d', name)), `Nothing was stored with ${name}`)
    await expect(app).toMatchTree(stored(name, 'outline.txt'))
    const now = await observe(app, gtk)
    const both = (file, parse = JSON.parse) => [parse(now[file]), parse(stored(name, file))]
    expect(now['outline.txt']).toBe(stored(name, 'outline.txt'))

    const [tree, oldTree] = both('tree.json')
    expect(comparable(tree, gtk)).toMatchObject(comparable(oldTree, gtk))
    const [apps, [oldApp]] = both('apps.json')
    expect(apps).toMatchObject([{ ...oldApp, pid: app.process.pid, toolkitVersion: anyString }])
    const [findings, oldFindings] = both('audit.json')
    expect(findings).toMatchObject(oldFindings.map((finding) => ({ ...finding, message: anyString })))
    const [events, oldEvents] = both('events.jsonl', parseLines)
    expect(events).toMatchObject(oldEvents.map(corrected))
    expect(app.warnings).toEqual([])
  }),
)

test("each of doctor's checks keeps its name, its verdict and its keys", async () => {
  const old = JSON.parse(stored('doctor.json'))
  const now = JSON.parse(await diagnose()).filter(({ name }) => old.some((check) => check.name === name))
  expect(now).toMatchObject(
    old.map((check) => ({ ...check, detail: anyString, ...(check.cure && { cure: anyString }) })),
  )
})
