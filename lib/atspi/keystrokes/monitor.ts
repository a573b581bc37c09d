// Keys from a Wayland compositor's keyboard monitor, on the session bus.
import type { Message } from 'dbus-native'
import type { Bus } from '../bus/bus'
import { openSessionBus } from '../bus/discovery'
import { AtspiError, messageOf } from '../errors'
import { subscribe, type Subscription } from '../subscription'
import type { KeyEvent } from './keystroke'
import type { Listening } from './listen'

const manager = 'org.freedesktop.a11y.Manager'
const monitor = { path: '/org/freedesktop/a11y/Manager', interface: 'org.freedesktop.a11y.KeyboardMonitor' }

/**
 * Throws if the options ask too much of the monitor. It waits for no answer, and holds back only keys named beforehand.
 */
function checkMode({ filter, options }: Listening): void {
  if (options.preemptive && (filter.hasEveryKey || filter.keycodes.size > 0))
    throw new Error('the compositor keeps back only keys that are listed by character or name')
  if (options.synchronous && !options.preemptive) throw new Error('the compositor waits for no listener')
}

function decodeKeyEvent({ body = [] }: Message): KeyEvent {
  const [isRelease, mask, keysym, character, keycode] = body as [boolean, number, number, number, number]
  return {
    type: isRelease ? 'release' : 'press',
    keysym,
    keycode,
    mask,
    // The signal has no time, so this reads the clock that compositors use.
    time: Number(process.hrtime.bigint() / 1_000_000n),
    string: character > 0 && character <= 0x10ffff ? String.fromCodePoint(character) : '',
  }
}

async function listen(session: Bus, accessibilityBus: Bus, listening: Listening): Promise<Subscription> {
  const { filter, options, onEnd } = listening
  const owner = await session.askDaemon('GetNameOwner', 's', 's', manager).catch(() => {
    throw new Error('the compositor has no keyboard monitor, which came with mutter 48')
  })
  session.labels.set(owner, 'the compositor')
  const ask = session.endpoint([owner, monitor.path], monitor.interface)
  const grab = (keystrokes: number[][]): Promise<void> => ask('SetKeyGrabs', '', 'aua(uu)', [], keystrokes)
  const release = (): void => unwatchers.splice(0).forEach((unwatch) => unwatch())
  const end = (error: Error): void => {
    release()
    session.close()
    onEnd(error)
  }
  const onSignal = (signal: Message): void => {
    if (signal.member === 'NameOwnerChanged' && signal.sender === 'org.freedesktop.DBus')
      end(new AtspiError('no-bus', 'The compositor has quit, so no more keys will come'))
    // The sender is checked, since any program on the bus could send such a signal.
    else if (signal.member === 'KeyEvent' && signal.sender === owner && signal.signature === 'buuuq')
      void listening.hear(decodeKeyEvent(signal))
  }
  const unwatchers = [accessibilityBus.watch({ onClose: end }), session.watch({ onSignal, onClose: end })]

  const start = async (): Promise<void> => {
    await session.askDaemon('AddMatch', '', 's', `type='signal',member='NameOwnerChanged',arg0='${owner}'`)
    const keystrokes = [...filter.keysyms].flatMap((keysym) => filter.masks.map((mask) => [keysym, mask]))
    // Mutter 48 crashes at another client's next grab if one that only watches has never set its own.
    await grab(options.preemptive ? keystrokes : []).catch((error: unknown) => {
      // Mutter recognises Orca by a name on the bus, which this client must not take.
      if (/access denied/i.test(messageOf(error)))
        throw new Error('the compositor opens its keyboard monitor to Orca alone')
      throw error
    })
    if (!options.preemptive) await ask('WatchKeyboard', '')
  }
  const stop = (): Promise<void> => {
    release()
    return (options.preemptive ? grab([]) : ask('UnwatchKeyboard', '')).finally(() => session.close())
  }
  return subscribe(start, stop, options.signal)
}

/**
 * Starts a keystroke listener on the monitor, or rejects with the reason why it cannot. Each listener has its own
 * connection, since the monitor keeps one set of grabs for each connection, and drops them when it closes.
 */
export async function listenToMonitor(
  accessibilityBus: Bus,
  env: NodeJS.ProcessEnv,
  listening: Listening,
): Promise<Subscription> {
  checkMode(listening)
  const session = await openSessionBus(env, accessibilityBus.timeout)
  return listen(session, accessibilityBus, listening).catch((error: unknown) => {
    session.close()
    throw error
  })
}
