// The app of ours/moving.ts under Orca, for the benchmarks of widgets that change on every frame.
import { setTimeout as pause } from 'node:timers/promises'
import { Listener } from './listener'
import { ours } from './programs'

export const toolkits = process.env.GTK ? [process.env.GTK] : ['3', '4']

/** Each stream, by its label, as the app names it. `ONLY` limits them to the names that match it. */
export const streams = Object.entries({
  'A meter': 'meter',
  'A terminal of 10,000 lines a second': 'terminal',
  'The same, with reportsEdits': 'reported-terminal',
  'A lazy log of 20 rows a frame': 'log',
  'A pan of 1,000 parts': 'pan 1000',
  'A pan of 10,000 parts': 'pan 10000',
}).filter(([, scene]) => new RegExp(process.env.ONLY ?? '').test(scene))

export async function onStage<Result>(
  toolkit: string,
  work: (stage: Listener) => Promise<Result>,
): Promise<Result> {
  const stage = await Listener.of(ours(`moving-gtk${toolkit}`))
  try {
    return await work(stage)
  } finally {
    await stage.close()
  }
}

/** Shows a scene at rest, and gives it the focus if it takes that. */
export async function enter(stage: Listener, scene: string): Promise<void> {
  await stage.send('stop')
  await stage.send(`show ${scene}`)
  await stage.app.hear('Tab')
}

/** `cpu` is in milliseconds, and `heap` and `rss` in bytes. */
export type Figures = Record<'frames' | 'cpu' | 'heap' | 'rss', number>

export async function figuresOf(stage: Listener, kind: 'memory' | '' = ''): Promise<Figures> {
  const lines = (): string[] => stage.app.output.match(/^\{"frames".*\}$/gm) ?? []
  const known = lines().length
  await stage.send(`figures ${kind}`)
  while (lines().length === known) {
    if (stage.app.process.exitCode !== null) throw new Error(`The app ended:\n${stage.app.output}`)
    await pause(10)
  }
  return JSON.parse(lines().at(-1) ?? '') as Figures
}
