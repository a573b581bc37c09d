// Screenshots on Wayland. Mutter gives pictures only as a PipeWire stream, which GStreamer turns into bytes.
import type { ChildProcess } from 'node:child_process'
import { existsSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { poll } from '../../../atspi/async'
import { Bus } from '../../../atspi/bus/bus'
import type { Rectangle } from '../../../atspi/geometry'
import { printableLines } from '../../../common/printable'
import type { Desktop } from '../../desktop/desktop'
import { captureOutput } from '../../desktop/output'
import { endGroup, howItEnded } from '../../desktop/processes'
import { howToInstall, locate, need } from '../../desktop/programs'
import { startServer } from '../../desktop/servers'

const service = 'org.gnome.Mutter.ScreenCast'
const timeout = 20_000
// How long each try waits for a frame. A still screen is sent once per stream, and a reader that is starting can miss
// it.
const waitsForFrame = [1500, 1500, 3000, 6000, timeout]

// PipeWire runs with no devices and no session manager, which would open the user's sound cards and cameras.
const configuration = `context.properties = { core.daemon = true, core.name = pipewire-0, support.dbus = false }
context.spa-libs = { support.* = support/libspa-support }
context.modules = [
${['protocol-native', 'metadata', 'spa-node-factory', 'client-node', 'access', 'adapter', 'link-factory']
  .map((name) => `  { name = libpipewire-module-${name} }`)
  .join('\n')}
]
`

let lastReader = 0
const servers = new WeakMap<Desktop, Promise<unknown>>()

function startPipeWire(desktop: Desktop): Promise<unknown> {
  const folder = desktop.env.XDG_RUNTIME_DIR ?? ''
  const [config, socket] = [join(folder, 'pipewire.conf'), join(folder, 'pipewire-0')]
  writeFileSync(config, configuration)
  return startServer(desktop, [need('pipewire'), '-c', config], () =>
    existsSync(socket) ? socket : undefined,
  )
}

/** Has mutter stream an area, for as long as the connection lasts. Gives the stream's node. */
async function startStream(bus: Bus, { x, y, width, height }: Rectangle): Promise<number> {
  bus.labels.set(service, 'mutter')
  const screenCast = bus.endpoint([service, '/org/gnome/Mutter/ScreenCast'], service)
  const session = bus.endpoint(
    [service, await screenCast('CreateSession', 'o', 'a{sv}', [])],
    `${service}.Session`,
  )
  const stream = await session('RecordArea', 'o', 'iiiia{sv}', x, y, Math.ceil(width), Math.ceil(height), [])
  let node: number | undefined
  bus.watch({
    onSignal: ({ path: from, body }) => from === stream && (node = Number(body?.[0])),
    onClose() {},
  })
  await bus.askDaemon('AddMatch', '', 's', `type='signal',member='PipeWireStreamAdded'`)
  await session('Start', '')
  if ((await poll(() => node, timeout)) === undefined) throw new Error('mutter did not start a stream')
  return node as number
}

/**
 * Links two PipeWire nodes, as a session manager would, and retries until `isOver`. Only a frame proves that it worked.
 */
async function link(
  desktop: Desktop,
  from: number,
  to: string,
  isOver: () => unknown,
  patience: number,
): Promise<void> {
  // pw-link fails until both nodes have their ports.
  await poll(async () => {
    const linker = desktop.spawn(need('pw-link'), [String(from), to], { stdio: 'ignore' })
    await poll(() => isOver() ?? howItEnded(linker), patience)
    await endGroup(linker)
    return isOver()
  }, patience)
}

/** Starts a PipeWire node with this name, which writes the frames that it receives to descriptor 3. */
function startReader(desktop: Desktop, name: string): ChildProcess {
  const source = `pipewiresrc always-copy=true stream-properties=props,node.name=${name}`
  const pipeline = `${source} ! video/x-raw,format=BGRx ! fdsink fd=3 sync=false`.split(' ')
  return desktop.spawn(need('gst-launch-1.0'), pipeline, { stdio: ['ignore', 'pipe', 'pipe', 'pipe'] })
}

/** Gives a function that gives the last whole frame that a reader has written. */
function collectFrames(reader: ChildProcess, length: number): () => Buffer | undefined {
  let [chunks, size]: [Buffer[], number] = [[], 0]
  let frame: Buffer | undefined
  reader.stdio[3]?.on('data', (bytes: Buffer) => {
    chunks.push(bytes)
    for (size += bytes.length; size >= length; size -= length) {
      const all = Buffer.concat(chunks)
      frame = all.subarray(0, length)
      chunks = [all.subarray(length)]
    }
  })
  return () => frame
}

/** Runs some work that can read an area's pixels, as blue, green, red and a spare byte. */
export async function withFrames<T>(
  desktop: Desktop,
  area: Rectangle,
  work: (latestFrame: () => Promise<Buffer>) => Promise<T>,
): Promise<T> {
  for (const program of ['pipewire', 'pw-link', 'gst-launch-1.0'] as const) {
    if (!locate(program))
      throw new Error(`A screenshot on Wayland needs ${program}; ${howToInstall(program)}`)
  }
  if (!servers.has(desktop)) servers.set(desktop, startPipeWire(desktop))
  await servers.get(desktop)
  let output = (): string => ''
  for (const patience of waitsForFrame) {
    const bus = await Bus.open(desktop.env.DBUS_SESSION_BUS_ADDRESS ?? '', timeout)
    const name = `gtk-access-${++lastReader}`
    let reader: ChildProcess | undefined
    try {
      const node = await startStream(bus, area)
      const child = (reader = startReader(desktop, name))
      output = captureOutput(child)
      const latest = collectFrames(child, area.width * area.height * 4)
      await link(desktop, node, name, () => latest() ?? howItEnded(child), patience)
      const first = latest()
      if (first) return await work(async () => latest() ?? first)
    } finally {
      if (reader) await endGroup(reader)
      bus.close()
    }
  }
  const fix = `if GStreamer lacks pipewiresrc, ${howToInstall('gst-launch-1.0')}`
  throw new Error(`mutter's stream gave no picture; ${fix}\n${printableLines(output())}`)
}
