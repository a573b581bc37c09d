// Keys from the AT-SPI registry, which has them from ATK's apps or, in the global mode, from the X server.
import { setTimeout as sleep } from 'node:timers/promises'
import { quoted } from '../../common/printable'
import type { Bus } from '../bus/bus'
import { deviceControllerOn } from '../bus/discovery'
import { AtspiError } from '../errors'
import { keyName } from '../keys'
import { report, subscribe, type Subscription } from '../subscription'
import { type KeyEvent, strokeTypes } from './keystroke'
import type { Listening } from './listen'

// The list of held keys is bounded, since a release goes unreported when another listener's key takes its place.
const mostHeld = 32

/**
 * Turns the registry's reports of a grabbed key into exactly one press and one release. The registry reports a press
 * twice if no window takes it. It misses the release of a key that it passes on, and invents one with the time of the
 * press. It remembers only one key, so it reports the releases of several quick keys as that of the last.
 */
class HeldKeys {
  private held: KeyEvent[] = []
  private lastPress: KeyEvent | undefined

  /** The events that really happened, given one report. The reported event comes last, unless it is a repeat. */
  correct(event: KeyEvent): KeyEvent[] {
    const isSame = (other?: KeyEvent): boolean =>
      other?.keycode === event.keycode && other.time === event.time
    if (event.type === 'press') {
      if (isSame(this.lastPress)) return []
      this.held = [...this.held.slice(-mostHeld), event]
      this.lastPress = event
      return [event]
    }
    const madeUpFor = this.held.findIndex(isSame)
    if (madeUpFor >= 0)
      return this.held.splice(0, madeUpFor + 1).map((press) => ({ ...press, type: 'release' }))
    const place = this.held.findIndex(({ keycode }) => keycode === event.keycode)
    if (place < 0) return []
    this.held.splice(place, 1)
    return [event]
  }
}

type DeviceEvent = [type: number, keysym: number, keycode: number, mask: number, time: number, string: string]

// ATK's bridge waits 500 ms, which must also cover the way here and back.
const longestHold = 480
// After three seconds the registry decides that a listener has hung, and never waits for it again.
const longestGlobalHold = 2000
let listenerCount = 0

function keySetOf({ filter, options }: Listening): unknown[] {
  return [
    ...[...filter.keysyms].map((keysym) => [0, keysym, '', 0]),
    ...[...filter.keycodes].map((keycode) => [keycode, 0, '', 0]),
    // A grab leaves strings out. The registry would read one as a keysym's name, and grab every key if it is not one.
    ...(options.global ? [] : [...filter.strings].map((string) => [0, 0, string, 0])),
  ]
}

/** Waits for the listener for as long as the app will, and says whether to keep the key from the app. */
async function hold(event: KeyEvent, { hear, options }: Listening): Promise<boolean> {
  const limit = options.global ? longestGlobalHold : longestHold
  const began = performance.now()
  const timer = sleep(limit, undefined, { ref: false })
  let isOver = false
  const verdict = hear(event).then((answer) => {
    if (answer !== true || !options.preemptive) return false
    const taken = Math.round(performance.now() - began)
    if (!isOver && taken < limit) return true
    const cause = `The listener took ${taken} ms to keep the key ${quoted(keyName(event.keysym))}, so the app got it`
    const fix = `answer within ${limit} ms, and do slow work afterwards`
    report(new AtspiError('timeout', `${cause}; ${fix}`), options)
    return false
  })
  return Promise.race([verdict, timer.then(() => !(isOver = true))])
}

/** Starts a keystroke listener on the registry. */
export function listenToRegistry(
  bus: Bus,
  listening: Listening,
  reachApps: () => Promise<void>,
): Promise<Subscription> {
  const { filter, options, hear, onEnd } = listening
  const isGlobal = Boolean(options.global)
  const isSynchronous = Boolean(options.preemptive || options.synchronous)
  const heldKeys = isGlobal ? new HeldKeys() : undefined
  // A global listener registers for both types, since `HeldKeys` needs the presses to correct the releases.
  const wanted = isGlobal ? strokeTypes : filter.types
  const types = wanted.reduce((bits, type) => bits | (1 << strokeTypes.indexOf(type)), 0)
  const [path, keySet] = [`/org/a11y/atspi/listeners/${++listenerCount}`, keySetOf(listening)]
  const controller = deviceControllerOn(bus)

  const unwatch = bus.watch({ onClose: onEnd })
  bus.responders.set(path, async ({ member, body }) => {
    if (member !== 'NotifyEvent' || !Array.isArray(body?.[0])) return false
    const [type, keysym, keycode, mask, time, string] = body[0] as DeviceEvent
    const reported: KeyEvent = { type: strokeTypes[type] ?? 'press', keysym, keycode, mask, time, string }
    let isKept = false
    for (const event of heldKeys?.correct(reported) ?? [reported]) {
      if (isSynchronous) isKept = await hold(event, listening)
      else void hear(event)
    }
    return isKept
  })
  const start = async (): Promise<void> => {
    const mode = [isSynchronous, Boolean(options.preemptive), isGlobal]
    // The registry answers "false" even when it has registered the listener.
    const register = (mask: number): Promise<boolean> =>
      controller('RegisterKeystrokeListener', 'b', 'oa(iisi)uu(bbb)', path, keySet, mask, types, mode)
    await Promise.all(filter.masks.map(register))
    await reachApps()
  }
  const stop = (): Promise<unknown> => {
    unwatch()
    bus.responders.delete(path)
    const deregister = (mask: number): Promise<void> =>
      controller('DeregisterKeystrokeListener', '', 'oa(iisi)uu', path, keySet, mask, types)
    return Promise.all(filter.masks.map(deregister))
  }
  return subscribe(start, stop, options.signal)
}
