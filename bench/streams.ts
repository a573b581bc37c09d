// The time from a key press to Orca's words while the focused widget streams at 60 Hz, over the same app at rest.
import { setTimeout as pause } from 'node:timers/promises'
import { type Listener, rest, type Step } from './listener'
import { median, printHeading, printRow, ratios } from './measure'
import { enter, onStage, streams, toolkits } from './stage'

const rounds = Number(process.env.ROUNDS ?? 5)
const repeats = 3

const leaving: Step = ['Tab out of it', 'Tab', /Finish/]
const returning: Step = ['Shift+Tab into it', 'Shift+Tab', /Subject|Row 0\b/]
const arrows: Step[] = [
  ['Down in it', 'ArrowDown', /Row 1\b/],
  ['Up in it', 'ArrowUp', /Row 0\b/],
]

/** The mean time of each step. A mean counts the keys that were unlucky, as a median would not. */
async function timeSteps(stage: Listener, steps: Step[], command: 'run' | 'stop'): Promise<number[]> {
  await stage.send(command)
  // This lets a backlog build up, if one is going to, and lets the last stream end.
  await pause(1000)
  const sums = steps.map(() => 0)
  for (let repeat = 0; repeat < repeats; repeat++) {
    for (const [index, step] of steps.entries()) {
      // A stream's events have a rhythm, which the keys must not fall in with.
      await pause(Math.random() * rest)
      sums[index] = (sums[index] ?? 0) + (await stage.time(step))
    }
  }
  return sums.map((sum) => sum / repeats)
}

async function measure(stage: Listener, title: string, scene: string): Promise<void> {
  const steps = [...(/^(log|pan)/.test(scene) ? arrows : []), leaving, returning]
  await enter(stage, scene)
  const [still, moving]: [number[][], number[][]] = [[], []]
  for (let round = 0; round < rounds; round++) {
    still.push(await timeSteps(stage, steps, 'stop'))
    moving.push(await timeSteps(stage, steps, 'run'))
  }
  printHeading(title)
  for (const [index, [label]] of steps.entries()) {
    const [base, own] = [still, moving].map((all) => all.map((times) => times[index] ?? NaN))
    printRow(
      `${label}, over ${Math.round(median(base ?? []))} ms at rest`,
      ratios(own ?? [], base ?? []),
      '×',
    )
  }
}

export async function run(): Promise<void> {
  for (const toolkit of toolkits) {
    await onStage(toolkit, async (stage) => {
      for (const [label, scene] of streams) await measure(stage, `${label}, on GTK ${toolkit}`, scene)
    })
  }
}
