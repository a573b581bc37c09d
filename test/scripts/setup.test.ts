import { spawnSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { installLineFor } from '../../scripts/system-packages.mjs'
import { projectRoot } from '../support/app'

test.each([
  ['linux', 'ID=fedora\n', /^sudo dnf install .*gtk3-devel/],
  ['linux', 'ID=rocky\nID_LIKE="rhel centos"\n', /^sudo dnf install/],
  ['linux', 'ID=manjaro\nID_LIKE=arch\n', /^sudo pacman -S .*gtk4/],
  ['darwin', '', /^brew install .*gtk-mac-integration/],
])('the install line for %s with %j', (platform, osRelease, line) => {
  expect(installLineFor(platform, osRelease)).toMatch(line)
})

function start(...args) {
  const env = { ...process.env, DISPLAY: '', WAYLAND_DISPLAY: '' }
  const command = ['--require', 'ts-node/register', 'scripts/start.ts', ...args]
  return spawnSync(process.execPath, command, { cwd: projectRoot, env, encoding: 'utf8' })
}

test('with no display, npm start operates the mixer and prints it before and after', () => {
  const { status, stdout } = start()
  expect(stdout).toMatch(
    /"Mute Vocals"\n[^]*"Master volume": 80[^]*"Mute Vocals" \[pressed\][^]*"Master volume": 60/,
  )
  expect(status).toBe(0)
})

test('an unknown sample lists the known ones', () => {
  expect(start('mixr')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Try: mixer, mixer-gtk4'),
  })
})
