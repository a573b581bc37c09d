// Apps that we did not write, read by our client and by pyatspi.
import { launch } from 'gtk-access/testing/vitest'
import { expect, test } from 'vitest'
import { ourRows, pyatspiRows, steady } from '../support/same-tree'

test.each(['gtk3-widget-factory', 'gtk4-widget-factory'])(
  '%s agrees with pyatspi node for node',
  async (program) => {
    const app = await launch(program, [], { timeout: 30_000, launchTimeout: 60_000 })
    // First, since pyatspi's walk makes GTK 4 export every node.
    const first = await ourRows(app)
    const expected = await (await pyatspiRows(app))()
    expect(expected.length).toBeGreaterThan(250)
    expect(first.map((row) => row.slice(0, 2))).toEqual(expected.map((row) => row.slice(0, 2)))
    for (const bulk of [true, false]) expect(steady(await ourRows(app, { bulk }))).toEqual(steady(expected))

    const findings = await app.audit()
    // Most of its controls are unlabelled. GTK 4 also gives some views no role, and a video's button no focus.
    const isKnown = ({ rule, name }) =>
      rule === 'missing-name' || (program.startsWith('gtk4') && (rule === 'missing-role' || name === 'Play'))
    expect(findings.filter((finding) => !isKnown(finding))).toEqual([])
    expect(findings.filter(({ role }) => role === 'slider').length).toBeGreaterThanOrEqual(5)
    expect(findings.filter(({ path }) => /"Page _?[23]"/.test(path))).toEqual([])
    if (program.startsWith('gtk4'))
      expect((await app.snapshot()).match(/(?<=^ {2}- group "Page _?)\d/gm)).toEqual(['1'])
    // GTK 4.24 sometimes finds that its own animated icon has run ahead of the frame clock.
    expect(app.warnings.filter((line) => !line.includes('gtk_svg_advance: time went backward'))).toEqual([])
    const labelled = /^(togglebutton|checkbutton|radiobutton|link button|Page \d|Close)$/
    expect(findings.filter(({ name }) => labelled.test(name))).toEqual([])
  },
)
