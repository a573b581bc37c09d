// The CPU time that a description adds to a frame of moving parts, over that of a frame of 200 moving stock labels.
import { setTimeout as pause } from 'node:timers/promises'
import type { Listener } from './listener'
import { inTurn, printHeading, printRow, ratios } from './measure'
import { enter, figuresOf, onStage, toolkits } from './stage'

const rounds = Number(process.env.ROUNDS ?? 5)

/** The app's CPU time for a frame, in milliseconds, over three seconds. */
async function costOfFrame(stage: Listener, scene: string): Promise<number> {
  await enter(stage, scene)
  await stage.send('run')
  await figuresOf(stage)
  await pause(2500)
  const { cpu, frames } = await figuresOf(stage)
  return cpu / frames
}

async function measure(stage: Listener, toolkit: string): Promise<void> {
  const costOf = (scene: string) => (): Promise<number> => costOfFrame(stage, scene)
  const costs = await inTurn(
    {
      labels: costOf('labels 200'),
      undescribed: costOf('undescribed 1000'),
      '1,000': costOf('pan 1000'),
      '10,000': costOf('pan 10000'),
    },
    rounds,
  )
  printHeading(`CPU time for a frame on GTK ${toolkit}, with Orca`)
  printRow('200 moving stock labels', costs.labels, ' ms')
  printRow('A canvas with no description', costs.undescribed, ' ms')
  for (const count of ['1,000', '10,000'] as const) {
    const added = costs[count].map((cost, round) => cost - (costs.undescribed[round] ?? NaN))
    printRow(`What describing ${count} moving parts adds`, added, ' ms')
    printRow('  over the labels', ratios(added, costs.labels), '×')
  }
}

export async function run(): Promise<void> {
  for (const toolkit of toolkits) await onStage(toolkit, (stage) => measure(stage, toolkit))
}
