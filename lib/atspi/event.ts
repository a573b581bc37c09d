import type { Message, Variant } from 'dbus-native'
import type { Accessible } from './accessible'
import { decodeData, isFiller } from './event-data'
import type { Rectangle } from './geometry'
import type { Remote } from './remote'
import { stateWord } from './states'

/** Something that happened in an app. */
export interface AtspiEvent {
  /** Its full name, such as `object:state-changed:focused`. An app may send names that no list has. */
  readonly type: string
  /** The node that it happened to. */
  readonly source: Accessible
  /** 1 or 0 for a state that was set or cleared; else an index or an offset. */
  readonly detail1: number
  /** A length, where the event has one. */
  readonly detail2: number
  /** The text, child, new value or bounds, where the app sends one; else `null`. */
  readonly data: string | number | Accessible | Rectangle | null
}

/**
 * The start of the name of each family's interface.
 * @internal
 */
export const eventInterface = 'org.a11y.atspi.Event.'

const hyphenated = (name: string): string => name.replace(/(?<=[a-z])(?=[A-Z])/g, '-').toLowerCase()

/**
 * The event that a signal carries, if it is one.
 * @internal
 */
export function decodeEvent(signal: Message, remote: Remote): AtspiEvent | undefined {
  if (!signal.interface?.startsWith(eventInterface) || !signal.signature?.startsWith('siiv')) return undefined
  const [detail, detail1, detail2, variant] = signal.body as [string, number, number, Variant]
  const source = remote.node([signal.sender ?? '', signal.path ?? ''])
  const family = hyphenated(signal.interface.slice(eventInterface.length))
  const kind = family === 'focus' ? family : `${family}:${hyphenated(signal.member ?? '')}`
  const isState = kind === 'object:state-changed'
  // GTK 3 sends `enabled` beside `sensitive`, and GTK 4 only the second. Together they are one `disabled`.
  if (!source || (isState && detail === 'enabled')) return undefined
  const tail = isState ? stateWord(detail) : detail.replace('/', ':')
  const type = tail ? `${kind}:${tail}` : kind
  const data = isFiller(type, variant) ? null : decodeData(variant, remote)
  return {
    type,
    source,
    detail1: isState && detail === 'sensitive' ? Number(!detail1) : detail1,
    // GTK 4 gives -1 for the length of a deletion that runs to the end.
    detail2:
      kind === 'object:text-changed' && detail2 < 0 && typeof data === 'string' ? [...data].length : detail2,
    data,
  }
}
