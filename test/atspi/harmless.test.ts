import { readFileSync } from 'node:fs'
import { execFileSync } from 'node:child_process'
import { expect, onTestFinished, test, vi } from 'vitest'
import { useOddApps } from './support'

const { start } = useOddApps()

/** Whether the installed libatspi holds a name, as it must if it ever sends it. */
function libatspiHas(name) {
  const path = /libatspi\.so\.0 .*=> (.+)/.exec(
    execFileSync('/sbin/ldconfig', ['-p'], { encoding: 'utf8' }),
  )[1]
  return readFileSync(path).includes(`${name}\0`)
}

async function membersSentTo(root) {
  const call = vi.spyOn(require('../../dist/atspi/bus/bus').Bus.prototype, 'call')
  onTestFinished(() => call.mockRestore())
  const nodes = (await root.snapshot()).flatten()
  expect(nodes).toHaveLength(602)
  expect((await nodes[5].accessible.application()).id).toBe(root.id)
  return [...new Set(call.mock.calls.map(([request]: any[]) => request.member))]
}

test('an app of an unknown toolkit is asked only what libatspi asks', async () => {
  const members = await membersSentTo((await start('wide', 'Homemade')).root)
  expect(members).toContain('GetChildAtIndex')
  expect(members.filter((member) => !libatspiHas(member))).toEqual([])
  // libatspi asks this of the registry alone.
  expect(members).not.toContain('GetChildren')
})

test('an app that says it is Qt is never sent GetAll', async () => {
  expect(await membersSentTo((await start('wide', 'Qt')).root)).not.toContain('GetAll')
})
