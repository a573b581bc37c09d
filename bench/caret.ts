// A caret's move in a document of 2,000 links and 100,000 spans, over one of 20 and 1,000, with Orca running.
import type { ChildProcess } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { setTimeout as pause } from 'node:timers/promises'
import type { Accessible } from 'gtk-access/atspi'
import { Listener, rest, type Step } from './listener'
import { median, printHeading, printRow, ratios } from './measure'
import { ours } from './programs'

const rounds = Number(process.env.ROUNDS ?? 7)
const [fewLines, manyLines] = [100, 10_000]
const runsRead = 100

/** Keys that leave the caret where it was. The line below has a link. */
const stepsFrom = (line: number): Step[] => [
  ['Down', 'ArrowDown', new RegExp(`Line ${line + 1} .*Tromsø link`)],
  ['Right', 'ArrowRight', /^i$/],
  ['Left', 'ArrowLeft', /^L$/],
  ['Up', 'ArrowUp', new RegExp(`Line ${line} `)],
]

/** The milliseconds of CPU time that a process has used, in all its threads. */
function cpuTimeOf({ pid }: ChildProcess): number {
  const nanoseconds = (thread: string): number =>
    parseFloat(readFileSync(`/proc/${pid}/task/${thread}/schedstat`, 'utf8'))
  return readdirSync(`/proc/${pid}/task`).reduce((sum, thread) => sum + nanoseconds(thread) / 1e6, 0)
}

/** Each document's node. Finding one visits all its links, which is left to the round that warms up. */
const found = new Map<string, Accessible>()

/** Milliseconds for each kind of work in one document. */
async function measure(listener: Listener, form: string, lineCount: number): Promise<Map<string, number>> {
  const { app } = listener
  const name = `${form} ${lineCount}`
  const heard = app.orca.transcript.length
  await listener.send(name)
  while (!app.orca.transcript.slice(heard).some((said) => said.includes(`Line ${lineCount / 2} `)))
    await pause(rest)
  await pause(rest)

  const [figures, steps, before] = [
    new Map<string, number>(),
    stepsFrom(lineCount / 2),
    cpuTimeOf(app.process),
  ]
  for (const step of steps) figures.set(`${step[0]}, to speech`, await listener.time(step))
  await pause(rest)
  figures.set("the app's CPU time for a key", (cpuTimeOf(app.process) - before) / steps.length)

  const node = found.get(name) ?? (await app.getByRole('textbox', { name: new RegExp(`^${name}$`) }).node())
  found.set(name, node)
  const { text } = node
  const [length, times] = [await text.length(), [] as number[]]
  for (let run = 0; run < runsRead; run++) {
    const begun = performance.now()
    await text.attributesAt(Math.floor((length * run) / runsRead))
    times.push(performance.now() - begun)
  }
  return figures.set('one attribute run', median(times))
}

async function compare(listener: Listener, toolkit: string, form: string): Promise<void> {
  const [few, many]: [Map<string, number>[], Map<string, number>[]] = [[], []]
  for (let round = 0; round <= rounds; round++) {
    few.push(await measure(listener, form, fewLines))
    many.push(await measure(listener, form, manyLines))
  }
  printHeading(`${toolkit}, a ${form} text with a layout, 20 links and 1,000 spans`)
  for (const work of few[0]?.keys() ?? []) {
    // The first round warms up.
    const samplesOf = (all: typeof few): number[] => all.slice(1).map((figures) => figures.get(work) ?? NaN)
    printRow(work, samplesOf(few), ' ms')
    printRow('  with 2,000 and 100,000, over that', ratios(samplesOf(many), samplesOf(few)), '×')
  }
}

export async function run(): Promise<void> {
  for (const version of [3, 4]) {
    const listener = await Listener.of(ours('caret', version))
    try {
      for (const form of ['plain', 'reported']) await compare(listener, `GTK ${version}`, form)
    } finally {
      found.clear()
      await listener.close()
    }
  }
}
