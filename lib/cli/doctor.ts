// `gtk-access doctor`: tries each thing that the package needs from this machine, and says how to fix what fails.
import { execFile } from 'node:child_process'
import { join } from 'node:path'
import { connect } from '../atspi/client'
import { messageOf } from '../atspi/errors'
import { printable, printableJson } from '../common/printable'
import type { DisplayServer } from '../testing/desktop/desktop'
import { howToInstall, locate, type Requirement } from '../testing/desktop/programs'
import { type Command, UsageError } from './command'
import { colours, print } from './terminal'

/** One thing that `doctor` looked at. The status `note` means that only part of the package is affected. */
interface Check {
  name: string
  status: 'ok' | 'note' | 'missing'
  detail: string
  /** What to do about it. The JSON has this name. */
  cure?: string
}

const ok = (name: string, detail: string): Check => ({ name, status: 'ok', detail })
const problemOf =
  (status: Check['status']) =>
  (name: string, detail: string, cure: string): Check => ({ name, status, detail, cure })
const [note, missing] = [problemOf('note'), problemOf('missing')]

/** Runs an expression in a Node of its own: GTK 3 and 4 cannot share one, and a broken library may abort it. */
function probe(expression: string): Promise<{ value?: string; failure?: string }> {
  const script = `try { console.log(${expression}) } catch (error) { console.log(error.message); process.exitCode = 1 }`
  return new Promise((resolve) => {
    execFile(process.execPath, ['-e', script], { cwd: __dirname, timeout: 30_000 }, (error, stdout) => {
      const line = stdout.split('\n')[0] ?? ''
      resolve(error ? { failure: line || `it crashed with ${error.signal ?? error.code}` } : { value: line })
    })
  })
}

async function checkLibrary(name: Requirement, namespace: string, version: string): Promise<Check> {
  const library = `require('node-gtk').require('${namespace}', '${version}')`
  const { value, failure } = await probe(
    `((it) => [it.getMajorVersion(), it.getMinorVersion(), it.getMicroVersion()].join('.'))(${library})`,
  )
  return value ? ok(name, value) : note(name, failure ?? 'not found', howToInstall(name))
}

/** Checks that an override works on a class that this package has not patched. See native/overrides.c. */
async function checkVirtualMethods(): Promise<Check> {
  const name = 'virtual methods'
  const { value, failure } = await probe(`((answer) => {
    class Probe extends require('node-gtk').require('Gio', '2.0').Cancellable {
      virtual_cancelled() { answer = 'called' }
    }
    new Probe().cancel()
    return answer
  })('')`)
  if (value) return ok(name, "node-gtk's virtual_* overrides work in any class")
  return note(
    name,
    `a virtual_* override failed (${failure ?? 'it was not called'}); here they work only in classes that are ` +
      'registered after gtk-access is loaded, or are given to it',
    'import gtk-access before you register or make any instance of a subclass',
  )
}

async function checkNativeCode(): Promise<Check[]> {
  const binding = await probe("(require('node-gtk'), require('node-gtk/package.json').version)")
  if (!binding.value) {
    const detail = `${binding.failure}; only gtk-access/atspi, /testing, /bundle and this command work without it`
    return [note('node-gtk', detail, 'run: npm install node-gtk (or npm rebuild node-gtk)')]
  }
  const [addon, virtualMethods, atk, ...toolkits] = await Promise.all([
    probe(`(require(${JSON.stringify(join(__dirname, '../gobject/addon.js'))}), 'loads')`),
    checkVirtualMethods(),
    checkLibrary('ATK', 'Atk', '1.0'),
    checkLibrary('GTK 3', 'Gtk', '3.0'),
    checkLibrary('GTK 4', 'Gtk', '4.0'),
  ])
  const hasToolkit = toolkits.some(({ status }) => status === 'ok')
  return [
    ok('node-gtk', binding.value),
    addon.value
      ? ok('addon', addon.value)
      : missing('addon', addon.failure ?? '', 'run: npm rebuild gtk-access'),
    virtualMethods,
    atk,
    ...toolkits.map((check): Check => (hasToolkit ? check : { ...check, status: 'missing' })),
  ]
}

function checkProgram(name: Requirement, status: Check['status'], purpose: string): Check {
  const path = locate(name)
  return path
    ? ok(name, path)
    : { name, status, detail: `not installed; it is needed ${purpose}`, cure: howToInstall(name) }
}

async function countApps(env?: NodeJS.ProcessEnv): Promise<number> {
  const client = await connect({ env })
  return client.desktop.childCount().finally(() => client.close())
}

const trials = {
  x11: { name: 'private desktop', status: 'missing', server: 'Xvfb' },
  wayland: { name: 'private Wayland desktop', status: 'note', server: 'mutter --headless' },
} as const

async function checkPrivateDesktop(display: DisplayServer): Promise<Check> {
  const { name, status, server } = trials[display]
  try {
    const { startDesktop } = await import('../testing/desktop/desktop.js')
    const desktop = await startDesktop({ display })
    await countApps(desktop.env).finally(() => desktop.stop())
    return ok(name, 'starts, with an accessibility bus')
  } catch (error) {
    const cure = `check that the temporary folder (TMPDIR) can be written and has a short path, and that ${server} runs`
    return { name, status, detail: messageOf(error), cure }
  }
}

async function checkWayland(hasBus: boolean): Promise<Check[]> {
  const mutter = checkProgram('mutter', 'note', 'to test on Wayland')
  if (mutter.status !== 'ok') return [mutter]
  return [
    mutter,
    ...(hasBus ? [await checkPrivateDesktop('wayland')] : []),
    checkProgram('Xwayland', 'note', 'by older Orcas on Wayland'),
    ...(['pipewire', 'gst-launch-1.0'] as const).map((name) =>
      checkProgram(name, 'note', 'for screenshots on Wayland'),
    ),
  ]
}

async function checkOwnDesktop(): Promise<Check> {
  const name = 'your desktop'
  try {
    return ok(name, `has an accessibility bus; apps on it: ${await countApps()}`)
  } catch (error) {
    return note(name, messageOf(error), 'until then, use "-- COMMAND" in place of --app')
  }
}

function checkSwitches(): Check {
  const { NO_AT_BRIDGE, GTK_A11Y } = process.env
  const set = [
    ...(NO_AT_BRIDGE === '1' ? ['NO_AT_BRIDGE'] : []),
    ...(['none', 'test'].includes(GTK_A11Y ?? '') ? ['GTK_A11Y'] : []),
  ]
  if (set.length === 0) return ok('environment', 'nothing turns accessibility off')
  return note(
    'environment',
    `apps started from here stay off the bus, because of ${set.join(' and ')}`,
    `run: unset ${set.join(' ')}`,
  )
}

async function checkVoiceOver(): Promise<Check> {
  const name = 'VoiceOver'
  const { value, failure } = await probe(`(require('node-gtk').require('Gtk', '4.0').initCheck(),
    String(require(${JSON.stringify(join(__dirname, '../gtk4/route.js'))}).usesAccessKit()))`)
  if (value === 'true')
    return ok(name, "GTK 4 uses AccessKit, so its descriptions take the fallback; GTK 3's do not reach it")
  const gtk4 = failure ? `GTK 4 could not be asked (${failure})` : 'this GTK 4 does not use AccessKit'
  return note(
    name,
    `no described widget reaches it: GTK 3 has no bridge to it, and ${gtk4}`,
    "use GTK 4.18 or later built with -Daccesskit=enabled, which Homebrew's is not, and leave GTK_A11Y unset",
  )
}

async function checkBus(): Promise<Check[]> {
  if (process.platform === 'darwin')
    return [
      note('AT-SPI', 'the client and the testing kit do not run here', howToInstall('at-spi2-core')),
      await checkVoiceOver(),
    ]
  const programs = [
    checkProgram('at-spi2-core', 'missing', 'for any app to be accessible'),
    checkProgram('dbus-daemon', 'missing', 'for a private desktop'),
    checkProgram('Xvfb', 'missing', 'for a private desktop'),
  ]
  const trial = programs.every(({ status }) => status === 'ok') ? [await checkPrivateDesktop('x11')] : []
  return [
    ...programs,
    ...trial,
    ...(await checkWayland(programs.slice(0, 2).every(({ status }) => status === 'ok'))),
    checkProgram('orca', 'note', 'to test speech'),
    await checkOwnDesktop(),
    checkSwitches(),
  ]
}

/** Looks at everything that the package needs from this machine, by trying it. */
async function runChecks(): Promise<Check[]> {
  const { node } = process.versions
  const [major = 0, minor = 0] = node.split('.').map(Number)
  const runtime: Check =
    major > 20 || (major === 20 && minor >= 19)
      ? ok('Node', node)
      : missing('Node', node, 'install Node 20.19 or later')
  return [runtime, ...(await Promise.all([checkNativeCode(), checkBus()])).flat()]
}

function describeCheck({ name, status, detail, cure }: Check): string {
  const mark = (status === 'ok' ? colours.role : colours.cut)(status.padEnd(8))
  return `${mark}${colours.name(name)}: ${printable(detail)}${cure ? `\n        ${printable(cure)}` : ''}`
}

export const doctor: Command = {
  summary: 'Say what is missing on this machine, and how to fix it; exit 1 if anything needed is',
  usage: '[options]',
  options: { json: { help: 'print a list of { name, status, detail, cure }' } },
  examples: [['gtk-access doctor', 'check this machine']],
  async run(line) {
    if (line.program) throw new UsageError('doctor takes no command')
    const checks = await runChecks()
    const count = checks.filter(({ status }) => status === 'missing').length
    const verdict =
      count > 0
        ? `${count} needed ${count === 1 ? 'thing is' : 'things are'} missing.`
        : 'Everything needed is here.'
    print(
      line.has('json') ? printableJson(checks, 2) : `${checks.map(describeCheck).join('\n')}\n\n${verdict}`,
    )
    return count > 0 ? 1 : 0
  },
}
