import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { oddApp, useOddApps } from '../atspi/support'
import { projectRoot } from '../support/app'
import { systemPython } from '../support/pyatspi'
import { fixture } from '../testing/support'

const { current, start } = useOddApps()
const node = process.execPath
const main = join(projectRoot, 'dist/cli/main.js')
const stored = (name) => JSON.parse(readFileSync(join(__dirname, 'stored', name), 'utf8'))
// Anything that could drive a terminal, except the ends of lines.
const raw = /(?!\n)[\p{Cc}\u202e]/u

function begin(command, args, env = current.desktop.env) {
  const child = spawn(command, args, {
    // Node gives no colours where CI is set.
    env: { ...env, CI: undefined, FORCE_COLOR: undefined, NO_COLOR: undefined, TERM: 'xterm' },
  })
  onTestFinished(() => void child.kill())
  const seen = { stdout: '', stderr: '' }
  for (const name of ['stdout', 'stderr'])
    child[name].setEncoding('utf8').on('data', (text) => (seen[name] += text))
  return { seen, ended: once(child, 'close').then(([status]) => ({ status, ...seen })) }
}

const cli = (...args) => begin(node, [main, ...args]).ended
const withoutDesktop = (args, env = {}) =>
  begin(node, [main, ...args], { PATH: process.env.PATH, ...env }).ended

describe('tree', () => {
  test('lists the apps, and prints one as text or JSON, to any depth', async () => {
    const { pid } = await start('deep')
    expect((await cli('tree')).stdout).toBe(`"deep"  pid ${pid}  gtk-access\n`)
    expect(JSON.parse((await cli('tree', '--json')).stdout)).toMatchObject([{ name: 'deep', pid }])
    expect((await cli('tree', '--app', 'deep')).stdout).toContain(
      `\n${'  '.repeat(23)}cell "Deep" [showing, visible]\n`,
    )
    expect((await cli('tree', '--pid', String(pid), '--depth', '1')).stdout).toMatch(
      /\n {2}frame "Window".*\n {4}… cut: 1 of 1 child not shown, as the depth limit was reached\n$/,
    )
  })

  test('is coloured on a terminal', async () => {
    await start('deep')
    const onTerminal = ['-c', 'import pty, sys; pty.spawn(sys.argv[1:])', node, main, 'tree', '--app', 'deep']
    expect((await begin(systemPython, onTerminal).ended).stdout).toContain('\u001b[36mcell\u001b[39m')
  })

  test('says that a giant node was cut', async () => {
    await start('giant')
    expect(await cli('tree', '--app', 'giant')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('… cut: 2147483547 of 2147483647 children not shown'),
    })
  })

  test.each([
    ['dying', 'The app "dying" quit', '30'],
    ['freezing', 'is frozen or busy', '0.5'],
  ])('fails clearly on an app that is %s', async (name, cause, timeout) => {
    await start(name)
    expect(await cli('tree', '--app', name, '--timeout', timeout)).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(cause),
    })
  })
})

test('the JSON that users store keeps its form', async () => {
  await start('links')
  // A release may add keys and reword messages. It may not change what these files hold.
  expect(JSON.parse((await cli('tree', '--app', 'links', '--json')).stdout)).toMatchObject(
    stored('tree.json'),
  )
  const { status, stdout } = await cli('audit', '--app', 'links', '--json')
  expect([status, JSON.parse(stdout)]).toMatchObject([
    1,
    stored('audit.json').map((finding) => ({ ...finding, message: expect.any(String) })),
  ])
})

test('control characters in a name never reach the terminal raw, and JSON keeps them', async () => {
  await start('controls')
  const lines = [['tree'], ['audit'], ['tree', '--json'], ['audit', '--json']]
  const results = await Promise.all(lines.map((line) => cli(...line, '--app', 'controls')))
  for (const { stdout } of results) {
    expect(stdout).toContain('\\u001b[31mred')
    expect(stdout).not.toMatch(raw)
  }
  expect(JSON.parse(results[3].stdout)[0].name).toBe('\u001b[31mred\u0007\u009b2J\r\nnext\u202e\u007f')
  expect((await cli('tree', '--app', '\u001b[2J', '--timeout', '0.1')).stderr).not.toMatch(raw)
})

test('tree and audit launch a command privately', async () => {
  const tree = await withoutDesktop(['tree', '--json', '--', node, ...oddApp('deep')])
  expect(JSON.parse(tree.stdout)).toMatchObject({ role: 'application', name: 'deep' })
  expect(await withoutDesktop(['audit', '--json', '--', node, ...fixture('form', 4)])).toEqual({
    status: 0,
    stdout: '[]\n',
    stderr: '',
  })
})

test('audit pictures a running app, and events follows it until it quits', async () => {
  const app = current.desktop.spawn(node, fixture('faults', 3), { stdio: 'ignore' })
  const picture = join(current.desktop.env.HOME, 'new folder', 'faults.png')
  await expect
    .poll(() => cli('audit', '--app', 'faults', '--screenshot', picture), { timeout: 60_000 })
    .toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^1\. missing-name: textbox\n.*\n4 findings/s),
    })
  expect(readFileSync(picture).toString('latin1', 1, 4)).toBe('PNG')

  const text = begin(node, [main, 'events', '--app', 'faults'])
  const json = begin(node, [main, 'events', '--json', '--count', '1', '--type', 'object:text-changed:insert'])
  await expect.poll(() => [text, json].every(({ seen }) => seen.stderr.includes('listening'))).toBe(true)
  const tree = await (await current.client.waitForApplication('faults')).root.snapshot()
  await tree
    .flatten()
    .find(({ role }) => role === 'textbox')
    .accessible.editableText.set('a\u001bb')
  expect(JSON.parse((await json.ended).stdout)).toMatchObject({
    type: 'object:text-changed:insert',
    role: 'textbox',
    data: 'a\u001bb',
  })
  await expect.poll(() => text.seen.stdout).toContain('object:text-changed:insert textbox 0 3 "a\\u001bb"')
  app.kill()
  expect(await text.ended).toMatchObject({ status: 0, stderr: expect.stringContaining('has quit') })
})

test('doctor passes here, and names what is missing or broken and its fix', async () => {
  expect(await cli('doctor')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/ok +private desktop.*ok +private Wayland desktop.*ok +your desktop/s),
  })
  const { status, stdout } = await withoutDesktop(['doctor', '--json'], {
    PATH: __dirname,
    NO_AT_BRIDGE: '1',
  })
  expect(status).toBe(1)
  expect(JSON.parse(stdout)).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ name: 'Xvfb', status: 'missing', cure: expect.stringMatching(/xvfb/i) }),
      expect.objectContaining({ name: 'mutter', status: 'note', cure: expect.stringContaining('mutter') }),
      expect.objectContaining({ name: 'environment', cure: 'run: unset NO_AT_BRIDGE' }),
    ]),
  )

  // An override may crash in a class that was not given to us, and doctor says whether it does.
  const program = `
    class Stream extends require('node-gtk').require('Gio', '2.0').MemoryInputStream {
      virtual_closeFn() { return true }
    }
    new Stream().close(null)`
  const { status: code, signal } = spawnSync(process.execPath, ['-e', program], { cwd: projectRoot })
  expect(signal ?? code).toBeOneOf([0, 'SIGSEGV'])
  expect(JSON.parse(stdout)).toContainEqual({
    name: 'virtual methods',
    detail: expect.stringContaining(signal ?? 'work in any class'),
    ...(signal ? { status: 'note', cure: expect.any(String) } : { status: 'ok' }),
  })
})

test.each([[[]], [['tree']], [['events']], [['audit']], [['speech']], [['doctor']]])(
  '%j --help has examples',
  async (command) => {
    expect(await cli(...command, '--help')).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/Examples:\n.*\n {2}gtk-access /),
    })
  },
)

test.each([
  ['tree', 'There is no accessibility bus'],
  ['tre', 'did you mean "tree"'],
  ['tree --jsn', 'did you mean "--json"'],
  ['tree --', 'no command after --'],
  ['audit', 'name an app with --app'],
  ['audit --app a --press-tab', 'your own desktop'],
  ['tree --display wayland', '--display is for an app that is launched'],
  ['tree --display mir -- true', 'wayland'],
  ['speech --app gedit', 'put a command after --'],
  ['speech --keys Tab,Uup -- true', 'did you mean'],
  ['speech --keys Tab,,a -- true', 'write the comma key as "comma"'],
  ['events --type focsu', 'did you mean "focus"'],
])('"%s" with no desktop is an error', async (line, cause) => {
  expect(await withoutDesktop(line.split(' '))).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(cause),
  })
})
