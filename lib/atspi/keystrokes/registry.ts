// Keys from the AT-SPI registry, which has them from ATK's apps or, in the global mode, from the X server.
import { setTimeout as sleep } from 'node:timers/promises'
import type { Bus } from '../bus/bus'
import { askDeviceController } from '../bus/device-controller'
import { AtspiError } from '../errors'
import { keyName } from '../keys'
import { report, subscribe, type Subscription } from '../subscription'
import { quoted } from '../../common/printable'
import { strokeTypes } from './filter'
import { HeldKeys } from './held-keys'
import type { KeyEvent } from './keystroke'
import type { Listening } from './listen'

type DeviceEvent = [type: number, keysym: number, keycode: number, mask: number, time: number, string: string]

// ATK's bridge waits 500 ms, which must also cover the way here and back.
const longestHold = 480
// After three seconds the registry takes a listener for hung, and stops waiting for it for good.
const longestGlobalHold = 2000
let listenerCount = 0

function keySetOf({ filter, options }: Listening): unknown[] {
  return [
    ...[...filter.keysyms].map((keysym) => [0, keysym, '', 0]),
    ...[...filter.keycodes].map((keycode) => [keycode, 0, '', 0]),
    // For a grab, the registry takes a string for a keysym's name, and grabs every key if it is not one.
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
    report(
      new AtspiError('timeout', `${cause}; answer within ${limit} ms, and do slow work afterwards`),
      options,
    )
    return false
  })
  return Promise.race([verdict, timer.then(() => !(isOver = true))])
}

export function listenToRegistry(
  bus: Bus,
  listening: Listening,
  reachApps: () => Promise<void>,
): Promise<Subscription> {
  const { filter, options, hear, onEnd } = listening
  const isGlobal = Boolean(options.global)
  const isSynchronous = Boolean(options.preemptive || options.synchronous)
  const heldKeys = isGlobal ? new HeldKeys() : undefined
  // Releases can be mended only by one who has seen the presses.
  const types = (isGlobal ? strokeTypes : filter.types).reduce(
    (bits, type) => bits | (1 << strokeTypes.indexOf(type)),
    0,
  )
  const [path, keySet] = [`/org/a11y/atspi/listeners/${++listenerCount}`, keySetOf(listening)]

  const unwatch = bus.watch({ onClose: onEnd })
  bus.responders.set(path, async ({ member, body }) => {
    if (member !== 'NotifyEvent' || !Array.isArray(body?.[0])) return false
    const [type, keysym, keycode, mask, time, string] = body[0] as DeviceEvent
    const reported: KeyEvent = { type: strokeTypes[type] ?? 'press', keysym, keycode, mask, time, string }
    let isKept = false
    for (const event of heldKeys?.mend(reported) ?? [reported]) {
      if (isSynchronous) isKept = await hold(event, listening)
      else void hear(event)
    }
    return isKept
  })
  const start = async (): Promise<void> => {
    const mode = [isSynchronous, Boolean(options.preemptive), isGlobal]
    // The registry answers "false" even when it has registered the listener.
    await Promise.all(
      filter.masks.map((mask) =>
        askDeviceController(
          bus,
          'RegisterKeystrokeListener',
          'oa(iisi)uu(bbb)',
          [path, keySet, mask, types, mode],
          'b',
        ),
      ),
    )
    await reachApps()
  }
  const stop = (): Promise<unknown> => {
    unwatch()
    bus.responders.delete(path)
    return Promise.all(
      filter.masks.map((mask) =>
        askDeviceController(bus, 'DeregisterKeystrokeListener', 'oa(iisi)uu', [path, keySet, mask, types]),
      ),
    )
  }
  return subscribe(start, stop, options.signal)
}
