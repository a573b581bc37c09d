// Runs every benchmark, or those named: npm run bench -- slots bus
import { cpus, release } from 'node:os'

const benchmarks = [
  'speech',
  'frames',
  'streams',
  'stream-memory',
  'chart',
  'caret',
  'review',
  'slots',
  'bus',
  'sizes',
  'text-keys',
  'loading',
  'gtk4',
  'gtk4-bus',
  'gtk4-showing',
  'gtk4-memory',
  'client',
]

async function main(asked: string[]): Promise<void> {
  const unknown = asked.find((name) => !benchmarks.includes(name))
  if (unknown)
    throw new Error(`There is no benchmark ${JSON.stringify(unknown)}. Try: ${benchmarks.join(', ')}`)
  console.log(`Node ${process.version}, kernel ${release()}, ${cpus().length} × ${cpus()[0]?.model}`)
  console.log('Each figure is the median of its rounds, with the lowest and the highest in brackets.')
  for (const name of asked.length > 0 ? asked : benchmarks) {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- only those asked for are loaded
    await (require(`./${name}`) as { run(): Promise<void> }).run()
  }
}

main(process.argv.slice(2)).catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : error)
  // A benchmark that failed may have left programs running.
  process.exit(1)
})
