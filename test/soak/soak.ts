// npm run soak -- [--calls N] [--seed N] [--toolkit gtk3|gtk4]
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { join } from 'node:path'
import { setTimeout as pause } from 'node:timers/promises'
import { parseArgs } from 'node:util'
import { startDesktop } from 'gtk-access/testing'
import { complaintsIn, startApp } from '../support/programs'
import { systemPython } from '../support/pyatspi'

const { values } = parseArgs({
  options: {
    calls: { type: 'string', default: '1000000' },
    seed: { type: 'string', default: '1' },
    toolkit: { type: 'string', multiple: true, default: ['gtk3', 'gtk4'] },
  },
})
const [calls, seed] = [Number(values.calls), Number(values.seed)]
assert(
  Number.isInteger(calls) && calls > 1 && Number.isInteger(seed),
  '--calls and --seed take whole numbers',
)

const megabytes = (bytes) => (bytes / 2 ** 20).toFixed(1)

// prettier-ignore
const interfaces = [
  'Accessible', 'Action', 'Component', 'Document', 'EditableText', 'Hyperlink', 'Hypertext', 'Image', 'Selection',
  'Table', 'TableCell', 'Text', 'Value',
]

/** On GTK 3, each half leaves at most the one hyperlink whose references the bridge leaks. */
const areOnlyLeaks = (survivors: Record<string, number>, halves) =>
  Object.entries(survivors).every(([type, alive]) => type === 'DescribedHyperlink' && alive <= halves)

/** Waits out the bridge's leases on the objects that the client was given. */
async function allFinalized(app, halves) {
  for (const deadline = Date.now() + 90_000; ; await pause(500)) {
    const survivors = await app.run(async () => (await collect(), soak.survivors()))
    if (areOnlyLeaks(survivors, halves)) return survivors
    assert(Date.now() < deadline, `These were never finalised: ${JSON.stringify(survivors)}`)
  }
}

async function runHalf(desktop, app, toolkit, half) {
  await app.run((seed) => soak.start(seed), seed + half)
  const started = Date.now()
  const args = [app.child.pid, seed + half, Math.ceil(calls / 2), toolkit.at(-1)].map(String)
  const client = desktop.spawn(systemPython, ['-B', join(__dirname, 'client.py'), ...args], {
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  let output = ''
  client.stdout.on('data', (bytes) => (output += bytes))
  const [status] = await once(client, 'close')
  // This throws if the app has died, and says how.
  const survivorsAtWork = await Promise.race([
    app.run(() => soak.survivors()),
    pause(60_000, null, { ref: false }),
  ])
  assert(survivorsAtWork, 'The app has hung')
  assert.equal(status, 0, `The client failed. The app said:\n${app.stderr.slice(-1000)}`)
  const { calls: made, malformed, refused, answered, unanswered } = JSON.parse(output)
  const reached = [...new Set(answered.map((name) => name.split('.')[0]))]
  assert.deepEqual(reached, interfaces, `Too few calls, or an interface never answers. These did: ${reached}`)
  // The bridge lists some members that it lacks.
  if (toolkit === 'gtk4')
    assert.deepEqual(unanswered, [], `Too few calls, or these never answer: ${unanswered}`)
  assert.notDeepEqual(survivorsAtWork, {}, 'The census saw no objects')
  const seconds = Math.round((Date.now() - started) / 1000)
  const counts = await app.run(() => soak.stop())
  assert.deepEqual(
    [...new Set(complaintsIn(app.stderr).map((line) => line.replace(/^.*\d\d\.\d+: /, '')))],
    [],
  )
  assert.deepEqual(await app.run(() => faults), [], "Faults that are not the description's")
  const survivors = await allFinalized(app, half + 1)
  const memory = await app.run(async () => (await collect(), await collect(), soak.memoryInUse()))

  console.log(
    `  ${made} calls in ${seconds} s, ${malformed} malformed, ${refused} refused; ` +
      `${answered.length} methods and properties of ${reached.length} interfaces answered\n  ${counts.changes} changes, ` +
      `${counts.destroyed} widgets destroyed, ${counts.faults} faults reported\n` +
      `  then ${megabytes(memory.native)} MB from malloc, ${megabytes(memory.heap)} MB of heap; not finalised: ${JSON.stringify(survivors)}`,
  )
  return { ...memory, destroyed: counts.destroyed, made: await app.run(() => soak.madeSoFar()) }
}

/** From the end of the first half to the end of the second. CONTRIBUTING.md gives the reasons. */
function allowedGrowth(toolkit, first, second) {
  const slack = 2 * 2 ** 20
  const leaked = toolkit === 'gtk3' ? 85 * (second.made - first.made) + 1200 * second.destroyed : 0
  return { native: slack + leaked, heap: slack }
}

async function soakToolkit(toolkit) {
  console.log(`${toolkit}, seed ${seed}`)
  const desktop = await startDesktop()
  try {
    const app = startApp(desktop, toolkit, { NODE_NO_WARNINGS: '1', G_SLICE: 'always-malloc' })
    await app.run((file) => void (globalThis.soak = require(file)), join(__dirname, 'app.js'))
    const [first, second] = [await runHalf(desktop, app, toolkit, 0), await runHalf(desktop, app, toolkit, 1)]
    for (const [kind, allowance] of Object.entries(allowedGrowth(toolkit, first, second))) {
      const growth = second[kind] - first[kind]
      console.log(`  The ${kind} memory grew by ${megabytes(growth)} MB, of ${megabytes(allowance)} allowed`)
      assert(
        growth < allowance,
        `The ${kind} memory grew by ${megabytes(growth)} MB; ${megabytes(allowance)} is allowed`,
      )
    }
  } finally {
    await desktop.stop()
  }
}

async function main() {
  for (const toolkit of values.toolkit) await soakToolkit(toolkit)
  console.log('No crash, no critical, memory within its allowance, and every accessible finalised.')
}

main().catch((error) => {
  console.error(error.message)
  process.exitCode = 1
})
