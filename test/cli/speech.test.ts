import { execFile } from 'node:child_process'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { projectRoot } from '../support/app'
import { orcaVersion } from '../support/orca'
import { display, fixture } from '../testing/support'

function speech(options, app): Promise<{ status; stdout; stderr }> {
  const main = join(projectRoot, 'dist/cli/main.js')
  const args = [
    main,
    'speech',
    '--display',
    display,
    '--timeout',
    '60',
    ...options,
    '--',
    process.execPath,
    ...app,
  ]
  return new Promise((resolve) =>
    execFile(process.execPath, args, { env: { ...process.env, FORCE_COLOR: '0' } }, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    ),
  )
}

test('it goes once round the window, out of a text view too, and marks a slow stop', async () => {
  const { status, stdout } = await speech(['--slow', '2'], [...fixture('speech', 3), '2.5'])
  expect(stdout.trimEnd().split('\n')).toEqual([
    expect.stringMatching(/^\(opens\) .*First check box/),
    expect.stringMatching(/^Tab +Late \\u001b\[31m.*button.* \[slow: \d+\.\d s\]$/),
    expect.stringMatching(/^Tab .*Some notes/),
    expect.stringMatching(/^Control\+Tab +Quit.*button/),
    expect.stringMatching(/^Tab +First check box/),
  ])
  expect(status).toBe(0)
})

test('it presses the keys that it is given, marks silence, and ends when the app quits', async () => {
  const keys = ['--keys', 'F9,Tab', '--keys', 'Space,Tab']
  const { status, stdout, stderr } = await speech(['--json', '--slow', '30', ...keys], fixture('speech', 4))
  const [opening, silent, moved, ...others] = JSON.parse(stdout)
  expect(opening).toMatchObject({
    key: null,
    // Orca 48 leaves the window's title off the line.
    braille: expect.stringContaining(orcaVersion === 48 ? 'First' : 'Speech'),
    delay: null,
    mark: null,
  })
  expect(silent).toEqual({
    key: 'F9',
    speech: [],
    // Now and then Orca 51 ends its introduction of GTK 4's own widgets on the window, and not on the focus.
    braille: opening.braille,
    delay: null,
    mark: 'silent',
  })
  expect(moved).toEqual({
    key: 'Tab',
    speech: [expect.stringMatching(/^Quit.*button/)],
    braille: expect.stringContaining('Quit'),
    delay: expect.any(Number),
    mark: null,
  })
  expect(others.map(({ key }) => key)).toEqual(['Space'])
  expect([status, stderr]).toEqual([0, 'gtk-access: the app quit after Space\n'])
})

test('a crash is an error, and not silence', async () => {
  const { status, stderr } = await speech(['--keys', 'Shift+Tab,Space'], fixture('speech', 4))
  expect([status, stderr]).toEqual([2, expect.stringContaining('exited with status 3')])
})
