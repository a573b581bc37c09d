// Keeps ids and help texts fresh. ATK answers for those two from its own copies, and runs no slot. So an accessible
// whose copies may be stale is found by the path in a client's call, and brought up to date first.
import { getData } from '../../gobject/lifetime'

/** An accessible that is brought up to date by reading its `node`. */
interface Lagging {
  readonly node: unknown
}

interface Entry {
  accessible: WeakRef<Lagging>
  /** The end of its path, or 0 until the bridge is known to have given it one. */
  number: number
}

const known = new WeakSet<Lagging>()
const unnumbered = new Set<Entry>()
const numbered = new Map<number, Entry>()
const registry = new FinalizationRegistry<Entry>(
  (entry) => unnumbered.delete(entry) || numbered.delete(entry.number),
)

export function keepIdAndHelpFresh(accessible: Lagging): void {
  if (known.has(accessible)) return
  const entry = { accessible: new WeakRef(accessible), number: 0 }
  known.add(accessible)
  unnumbered.add(entry)
  registry.register(accessible, entry)
}

export const mayHaveStaleIdOrHelp = (): boolean => unnumbered.size + numbered.size > 0

function readNumbers(): void {
  for (const entry of unnumbered) {
    const accessible = entry.accessible.deref()
    entry.number = accessible ? getData(accessible, 'spi-dbus-id') : 0
    if (entry.number) numbered.set(entry.number, entry)
    if (entry.number || !accessible) unnumbered.delete(entry)
  }
}

export function refreshIdAndHelp(path: string): void {
  const number = Number(path.slice(path.lastIndexOf('/') + 1))
  if (!numbered.has(number)) readNumbers()
  void numbered.get(number)?.accessible.deref()?.node
}
