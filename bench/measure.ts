// Peers are measured in turn, round after round, so that a ratio compares like with like on a noisy machine.

/** Gives the cost of one piece of work, in any unit that its peers share. */
export type Contender = () => number | Promise<number>

export function median(samples: readonly number[]): number {
  const sorted = samples.toSorted((a, b) => a - b)
  return sorted[sorted.length >> 1] ?? NaN
}

function shuffled<Item>(items: Item[]): Item[] {
  return items
    .map((item) => ({ item, place: Math.random() }))
    .sort((a, b) => a.place - b.place)
    .map(({ item }) => item)
}

/** Every contender's samples. A first round warms up and is dropped. The order is shuffled, since a place in it has a cost. */
export async function inTurn<Name extends string>(
  contenders: Record<Name, Contender>,
  rounds = 7,
): Promise<Record<Name, number[]>> {
  const entries = Object.entries(contenders) as [Name, Contender][]
  const samples = entries.map((): number[] => [])
  for (let round = 0; round <= rounds; round++) {
    for (const [index, [, measure]] of shuffled([...entries.entries()])) {
      const sample = await measure()
      if (round > 0) samples[index]?.push(sample)
    }
  }
  return Object.fromEntries(entries.map(([name], index) => [name, samples[index]])) as Record<Name, number[]>
}

const figure = (value: number): string => String(Number(value.toPrecision(3)))

/** The median, with the lowest and highest in brackets. */
function spread(samples: readonly number[], unit: string): string {
  if (samples.length === 1) return `${figure(median(samples))}${unit}`
  return `${figure(median(samples))}${unit} (${figure(Math.min(...samples))}–${figure(Math.max(...samples))})`
}

/** Round by round, `ours` divided by `theirs`. */
export function ratios(ours: readonly number[], theirs: readonly number[]): number[] {
  return ours.map((sample, round) => sample / (theirs[round] ?? NaN))
}

export function printHeading(title: string): void {
  console.log(`\n${title}`)
}

export function printRow(label: string, samples: readonly number[], unit: string): void {
  console.log(`  ${label.padEnd(56)}${spread(samples, unit)}`)
}
