import { setTimeout as sleep } from 'node:timers/promises'
import { checkOptions, numberOf, shown, wholeNumber } from './arguments'
import type { Bus } from './bus/bus'
import { askDeviceController } from './bus/device-controller'
import { keyName, keysymOf, maskOf, type Modifier, modifiersIn } from './keys'
import { checkListener, type ListenerOptions, report, subscribe, type Subscription } from './subscription'

/** A key going down or coming up. */
export interface Keystroke {
  /** Which of the two. */
  readonly type: 'press' | 'release'
  /** Its character, or X11's name for it, such as `a`, `Return` or `F5`. */
  readonly key: string
  /** Its X11 keysym. */
  readonly keysym: number
  /** The hardware's number for the key. */
  readonly keycode: number
  /** The modifiers that were held or locked. */
  readonly modifiers: Modifier[]
  /** The text that it types, or an empty string. */
  readonly text: string
  /** The X server's time, in milliseconds. */
  readonly timestamp: number
}

/** Hears a keystroke. In the pre-emptive mode, `true` or a promise of it keeps the key from the app. */
export type KeystrokeListener = (keystroke: Keystroke) => unknown

/** Which keystrokes to hear, and how. */
export interface KeystrokeOptions extends ListenerOptions {
  /** The keys, by character, name or hardware number. The default is every key. */
  keys?: readonly (string | { keycode: number })[]
  /**
   * Exactly the modifiers that must be held; Caps Lock and Num Lock count only if named. The default is
   * `any`, except in the global mode, where it is none.
   */
  modifiers?: readonly Modifier[] | 'any'
  /** Presses, releases or, by default, both. */
  types?: readonly ('press' | 'release')[]
  /** The app waits, two seconds at most, until the listener and any promise that it returns are done. */
  synchronous?: boolean
  /** The listener may consume the key. This implies `synchronous`. */
  preemptive?: boolean
  /** Grab the keys from the X server, whichever app has the focus. GTK 4's keys are heard only this way. */
  global?: boolean
}

type DeviceEvent = [
  type: number,
  keysym: number,
  keycode: number,
  mask: number,
  time: number,
  text: string,
  isText: boolean,
]

const strokeTypes = ['press', 'release'] as const
// After three seconds the registry takes a listener for hung, and stops waiting for it for good.
const longestHold = 2000
let listenerCount = 0

function listOf<T>(what: string, list: readonly T[]): readonly T[] {
  if (Array.isArray(list) && list.length > 0) return list
  throw new TypeError(`${what} is ${shown(list)}; pass a list of at least one, or leave it out for all`)
}

/** The registry matches a mask exactly, so each acceptable one is registered. */
function masksFor({ global, modifiers = global ? [] : 'any' }: KeystrokeOptions): number[] {
  if (modifiers === 'any') return Array.from({ length: 256 }, (_, mask) => mask)
  if (!Array.isArray(modifiers))
    throw new TypeError(`modifiers is ${shown(modifiers)}; pass a list, or "any"`)
  const locks: Modifier[][] = [[], ['CapsLock'], ['NumLock'], ['CapsLock', 'NumLock']]
  return [...new Set(locks.map((locked) => maskOf([...modifiers, ...locked])))]
}

function keySetFor({ keys }: KeystrokeOptions): unknown[] {
  if (keys === undefined) return []
  return listOf('keys', keys).map((key) =>
    typeof key === 'string'
      ? [0, keysymOf(key), '', 0]
      : [wholeNumber('keycode', key?.keycode, 8, 255), 0, '', 0],
  )
}

function decodeKeystroke([type, keysym, keycode, mask, time, text, isText]: DeviceEvent): Keystroke {
  const key = keyName(keysym)
  // The app gives a key's name where it has no text, and calls that text too.
  const typed = key === 'space' ? ' ' : isText && [...text].length === 1 ? text : ''
  return {
    type: strokeTypes[type] ?? 'press',
    key,
    keysym,
    keycode,
    modifiers: modifiersIn(mask),
    text: mask & maskOf(['Control', 'Alt', 'Super']) ? '' : typed,
    timestamp: time >>> 0,
  }
}

/**
 * Registers a keystroke listener with the registry.
 * @internal
 */
export async function listenToKeys(
  bus: Bus,
  listener: KeystrokeListener,
  options: KeystrokeOptions,
  hooks: { reachApps(): Promise<void>; onEnd(error: Error): void },
): Promise<Subscription> {
  checkOptions('onKeystroke', options, [
    'keys',
    'modifiers',
    'types',
    'synchronous',
    'preemptive',
    'global',
    'signal',
    'onError',
  ])
  checkListener(listener, options)
  const [masks, keySet] = [masksFor(options), keySetFor(options)]
  const types = listOf('types', options.types ?? strokeTypes).reduce(
    (bits, type) => bits | (1 << numberOf('type of keystroke', type, strokeTypes)),
    0,
  )
  const isPreemptive = Boolean(options.preemptive)
  const isSynchronous = isPreemptive || Boolean(options.synchronous)
  const mode = [isSynchronous, isPreemptive, Boolean(options.global)]
  const path = `/org/a11y/atspi/listeners/${++listenerCount}`

  const hear = async (event: DeviceEvent): Promise<unknown> => listener(decodeKeystroke(event))
  const unwatch = bus.watch({ onClose: hooks.onEnd })
  bus.responders.set(path, async ({ member, body }) => {
    if (member !== 'NotifyEvent' || options.signal?.aborted) return false
    const verdict = hear(body?.[0] as DeviceEvent).catch((error: unknown) => report(error, options))
    if (!isSynchronous) return false
    return (await Promise.race([verdict, sleep(longestHold, false, { ref: false })])) === true && isPreemptive
  })
  const start = async (): Promise<void> => {
    // The registry answers "false" even when it has registered the listener.
    await Promise.all(
      masks.map((mask) =>
        askDeviceController(
          bus,
          'RegisterKeystrokeListener',
          'oa(iisi)uu(bbb)',
          [path, keySet, mask, types, mode],
          'b',
        ),
      ),
    )
    await hooks.reachApps()
  }
  const stop = (): Promise<unknown> => {
    unwatch()
    bus.responders.delete(path)
    return Promise.all(
      masks.map((mask) =>
        askDeviceController(bus, 'DeregisterKeystrokeListener', 'oa(iisi)uu', [path, keySet, mask, types]),
      ),
    )
  }
  return subscribe(start, stop, options.signal)
}
