// Runs a sample. With no display, operates it on a private desktop and prints what a screen reader sees.
import { spawnSync } from 'node:child_process'
import { launch } from 'gtk-access/testing'
import { argumentsFor, type Sample, samples } from './samples'

async function demonstrate(sample: Sample): Promise<number> {
  console.log('There is no display, so the sample runs on a private one, and another process operates it.\n')
  const app = await launch(process.execPath, argumentsFor(sample), { launchTimeout: 120_000 })
  try {
    console.log(`A screen reader sees:\n\n${await app.snapshot()}\n\n${sample.steps}...\n`)
    await sample.tour(app)
    console.log(`Now it sees:\n\n${await app.snapshot()}`)
    return 0
  } finally {
    await app.close()
  }
}

async function main([name = 'mixer', ...rest]: string[]): Promise<number> {
  const sample = samples.get(name)
  if (!sample)
    throw new Error(`There is no sample ${JSON.stringify(name)}. Try: ${[...samples.keys()].join(', ')}`)
  const { DISPLAY, WAYLAND_DISPLAY } = process.env
  if (!DISPLAY && !WAYLAND_DISPLAY && process.platform !== 'darwin') return demonstrate(sample)
  return spawnSync(process.execPath, [...argumentsFor(sample), ...rest], { stdio: 'inherit' }).status ?? 1
}

main(process.argv.slice(2)).then(
  (status) => (process.exitCode = status),
  (error: unknown) => {
    console.error(error instanceof Error ? error.message : error)
    process.exitCode = 1
  },
)
