// Shows a scene between two buttons, and runs it at the frame clock's rate. Each line of input is one of:
//
//   show KIND COUNT   a scene from scenes.ts; `labels`, for stock ones; or `undescribed`, for a pan with no description
//   run, stop         starts or stops the frames
//   figures [memory]  prints the frames and the CPU time since the last time; `memory` first collects the garbage
import { createInterface } from 'node:readline'
import type { Description, TextEdit } from 'gtk-access/gtk3'
import { type Scene, scenes, side } from './scenes'

/** What differs between the toolkits. */
export interface Stage<Widget> {
  /** Puts a new widget between the buttons, in place of the last, and gives the first button the focus. */
  show(widget: Widget): void
  canvas(description: Description<unknown> | undefined): Widget
  labels(names: string[]): { widget: Widget; move(index: number, x: number, y: number): void }
  textEdited(widget: Widget, edit: TextEdit): void
  clock: { on(signal: 'update', handler: () => void): unknown; beginUpdating(): void; endUpdating(): void }
}

type Drawable = { queueDraw(): void }

function showLabels<Widget>(stage: Stage<Widget>, count: number): () => void {
  const { widget, move } = stage.labels(Array.from({ length: count }, (_, index) => `Row ${index}`))
  let frame = 0
  stage.show(widget)
  return () => {
    // They move by at least a pixel in each frame.
    const shift = frame++ % 16
    for (let index = 0; index < count; index++)
      move(index, 32 * (index % 10) + shift, 18 * Math.floor(index / 10) + shift)
  }
}

function showScene<Widget extends Drawable>(
  stage: Stage<Widget>,
  scene: Scene,
  isDescribed: boolean,
): () => void {
  const widget = stage.canvas(isDescribed ? scene.description : undefined)
  stage.show(widget)
  return () => {
    scene.advance((edit) => stage.textEdited(widget, edit))
    widget.queueDraw()
  }
}

export function play<Widget extends Drawable>(stage: Stage<Widget>): void {
  let onFrame = (): void => undefined
  let [isRunning, frames, used] = [false, 0, process.cpuUsage()]
  stage.clock.on('update', () => isRunning && (frames++, onFrame()))

  function show(kind: string, count: number): () => void {
    if (kind === 'labels') return showLabels(stage, count)
    const scene = scenes[kind === 'undescribed' ? 'pan' : kind]
    if (!scene) throw new Error(`There is no scene ${kind}`)
    return showScene(stage, scene(count), kind !== 'undescribed')
  }

  function printFigures(withMemory: boolean): void {
    const { user, system } = process.cpuUsage(used)
    if (withMemory) globalThis.gc?.()
    const { heapUsed: heap, rss } = process.memoryUsage()
    console.log(JSON.stringify({ frames, cpu: (user + system) / 1000, heap, rss }))
    ;[frames, used] = [0, process.cpuUsage()]
  }

  createInterface({ input: process.stdin }).on('line', (line) => {
    const [command, kind = '', count] = line.split(' ')
    if (command === 'show') onFrame = show(kind, Number(count))
    else if (command === 'figures') printFigures(kind === 'memory')
    else if ((command === 'run') !== isRunning) {
      isRunning = !isRunning
      stage.clock[isRunning ? 'beginUpdating' : 'endUpdating']()
    }
  })
}

export const size = { widthRequest: side, heightRequest: side }
