import { join } from 'node:path'
import type { App } from 'gtk-access/testing'

export interface Sample {
  file: string
  /** What `tour` does, in words. */
  steps: string
  /** Operates the sample from outside, for a machine with no display. */
  tour(app: App): Promise<void>
}

async function tourMixer(app: App): Promise<void> {
  await app.getByRole('slider', { name: 'Master volume' }).setValue(60)
  await app.getByName('Mute Vocals').click()
}

const typing = (text: string): Pick<Sample, 'steps' | 'tour'> => ({
  steps: `Typing ${JSON.stringify(text)}`,
  tour: (app) => app.type(text),
})

const mixing = { steps: 'Setting the master volume to 60, and clicking "Mute Vocals"', tour: tourMixer }
const goingDown = { steps: 'Pressing Down', tour: (app: App) => app.press('Down') }

export const samples: ReadonlyMap<string, Sample> = new Map([
  ['mixer', { file: 'mixer/gtk3.ts', ...mixing }],
  ['mixer-gtk4', { file: 'mixer/gtk4.ts', ...mixing }],
  ['sheet', { file: 'sheet/gtk3.ts', ...goingDown }],
  ['sheet-gtk4', { file: 'sheet/gtk4.ts', ...goingDown }],
  ['gallery', { file: 'gallery/gtk3.ts', ...goingDown }],
  ['gallery-gtk4', { file: 'gallery/gtk4.ts', ...goingDown }],
  ['editor', { file: 'editor/gtk3.ts', ...typing('My ') }],
  ['editor-gtk4', { file: 'editor/gtk4.ts', ...typing('My ') }],
  ['dashboard', { file: 'dashboard/gtk3.ts', ...goingDown }],
  ['dashboard-gtk4', { file: 'dashboard/gtk4.ts', ...goingDown }],
  ['form', { file: 'form/gtk4.ts', ...typing('Ada') }],
  ['notes', { file: 'notes/gtk3.ts', ...typing('Hello') }],
  ['notes-gtk4', { file: 'notes/gtk4.ts', ...typing('Hello') }],
])

/** Node's arguments to run a sample under ts-node. */
export function argumentsFor({ file }: Sample): string[] {
  return ['--require', require.resolve('ts-node/register'), join(__dirname, '..', 'samples', file)]
}
