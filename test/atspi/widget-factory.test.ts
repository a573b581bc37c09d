// Apps that we did not write, read by our client and by pyatspi.
import { launch } from 'gtk-access/testing/vitest'
import { expect, test } from 'vitest'
import { startPyatspi } from '../support/pyatspi'

// Written apart from the client's own tables, so that a slip in either shows.
const stateWords = {
  'multi-line': 'multiline',
  indeterminate: 'mixed',
  'invalid-entry': 'invalid',
  'has-popup': 'haspopup',
  'read-only': 'readonly',
  'is-default': 'default',
}
const roleWords = { button: 'push-button', 'status-bar': 'statusbar', 'accelerator-label': 'accel-label' }

function inOurWords([depth, role, name, description, states]) {
  const isEnabled = (state) => state === 'enabled' || state === 'sensitive'
  const words = states.filter((state) => !isEnabled(state)).map((state) => stateWords[state] ?? state)
  if (depth > 0 && !states.some(isEnabled)) words.push('disabled')
  return [depth, roleWords[role] ?? role, name, description, words.sort()]
}

// The progress bars move, and their text with them.
const steady = (rows) => rows.map((row) => JSON.stringify(row).replace(/"\d+\s*%"/g, '"%"'))

test.each(['gtk3-widget-factory', 'gtk4-widget-factory'])(
  '%s agrees with pyatspi node for node',
  async (program) => {
    const app = await launch(program, [], { timeout: 30_000, launchTimeout: 60_000 })
    const ours = async (options) =>
      (await app.tree(options))
        .flatten()
        .map((node) => [node.ancestors().length, node.atkRole, node.name, node.description, node.states])
    // First, since pyatspi's walk makes GTK 4 export every node.
    const first = await ours({})
    const py = await startPyatspi(app.desktop)
    const theirs = await py`
    app_pid = ${app.application.pid}
    def rows(node, depth):
        yield [depth, node.getRole().value_nick, node.name, node.description, states(node)]
        for index in range(node.childCount):
            yield from rows(node.getChildAtIndex(index), depth + 1)
    list(rows(application(), 0))`
    expect(theirs.length).toBeGreaterThan(250)
    const expected = theirs.map(inOurWords)
    expect(first.map((row) => row.slice(0, 2))).toEqual(expected.map((row) => row.slice(0, 2)))
    for (const bulk of [true, false]) expect(steady(await ours({ bulk }))).toEqual(steady(expected))

    const findings = await app.audit()
    // Most of its controls are unlabelled. GTK 4 also gives some views no role, and a video's button no focus.
    const isKnown = ({ rule, name }) =>
      rule === 'missing-name' || (program.startsWith('gtk4') && (rule === 'missing-role' || name === 'Play'))
    expect(findings.filter((finding) => !isKnown(finding))).toEqual([])
    expect(findings.filter(({ role }) => role === 'slider').length).toBeGreaterThanOrEqual(5)
    expect(app.warnings).toEqual([])
    const labelled = /^(togglebutton|checkbutton|radiobutton|link button|Page \d|Close)$/
    expect(findings.filter(({ name }) => labelled.test(name))).toEqual([])
  },
)
