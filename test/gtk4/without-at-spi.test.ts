// What the package says where there is no AT-SPI, on a GTK that has no AccessKit either.
import { execFile, execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { type Desktop, startDesktop } from 'gtk-access/testing'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { projectRoot } from '../support/app'

const pretend = join(projectRoot, 'test/macos/fixtures/pretend-macos.js')
const onMac = { NODE_OPTIONS: `--require ${JSON.stringify(pretend)}` }
const libraries = execFileSync('pkg-config', ['--libs', '--static', 'gtk4'], { encoding: 'utf8' })

let desktop: Desktop
beforeAll(async () => void (desktop = await startDesktop()))
afterAll(() => desktop.stop())

async function outputOf(args: string[], env: object) {
  const options = { cwd: projectRoot, env: { ...desktop.env, ...env } }
  return (await promisify(execFile)(process.execPath, args, options)).stdout
}

describe.skipIf(libraries.includes('accesskit'))('with no AccessKit', () => {
  const program = `const Gtk = require('node-gtk').require('Gtk', '4.0')
    const ask = () => ['name', 'role:button', 'attribute:label'].map(require('gtk-access/gtk4').supports)
    JSON.stringify([ask(), (Gtk.init(), ask())])`

  test.each([
    ['Linux', {}, true],
    ['Linux, when AccessKit is asked for', { GTK_A11Y: 'accesskit' }, false],
    // A back end that this GTK lacks leaves it the one for tests, which is all that Homebrew's has.
    ['macOS', { ...onMac, GTK_A11Y: 'absent' }, false],
  ])('on %s, supports says the same before and after GTK starts', async (_, env, answer) => {
    expect(JSON.parse(await outputOf(['-p', program], env)).flat()).toEqual(Array(6).fill(answer))
  })

  test('doctor on macOS says that nothing reaches VoiceOver', async () => {
    expect(JSON.parse(await outputOf(['dist/cli/main.js', 'doctor', '--json'], onMac))).toContainEqual({
      name: 'VoiceOver',
      status: 'note',
      detail: expect.stringMatching(/^no described widget reaches it: GTK 3 .* does not use AccessKit$/),
      cure: expect.stringContaining('-Daccesskit=enabled'),
    })
  })
})

test('serveAccessible on macOS says that there is no AT-SPI', async () => {
  const program = `try { require('gtk-access/atk').serveAccessible({ role: 'application', name: 'A' }).dispose() }
    catch (error) { console.log(error.message) }`
  expect(await outputOf(['-e', program], onMac)).toMatch(/^serveAccessible: macOS has no AT-SPI/)
})
