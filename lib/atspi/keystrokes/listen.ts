// Checks a keystroke listener's options, and picks the source of its keys.
import { checkOptions } from '../../common/rules'
import type { Bus } from '../bus/bus'
import { AtspiError, messageOf } from '../errors'
import { checkListener, report, type Subscription } from '../subscription'
import {
  type KeyEvent,
  KeyFilter,
  type KeystrokeListener,
  type KeystrokeOptions,
  toKeystroke,
} from './keystroke'
import { listenToMonitor } from './monitor'
import { listenToRegistry } from './registry'

/** A listener in the form that the registry's and the compositor's code take. */
export interface Listening {
  options: KeystrokeOptions
  filter: KeyFilter
  /** Gives the listener's answer, if the key is one that it chose. It never rejects. */
  hear(event: KeyEvent): Promise<unknown>
  onEnd(error: Error): void
}

/** What a listener needs of its client. */
interface Resources {
  env: NodeJS.ProcessEnv
  reachApps(): Promise<void>
  onEnd(error: Error): void
}

/**
 * Reports that a global listener has no keyboard monitor, and so hears only Xwayland's keys. With no Xwayland, it
 * throws.
 */
function explainNoMonitor(reason: unknown, env: NodeJS.ProcessEnv, options: KeystrokeOptions): void {
  const outcome = env.DISPLAY ? "hears only X11 apps' keys" : 'can hear nothing'
  const fix = 'without global, it hears the apps that use ATK'
  const error = new AtspiError(
    'unsupported',
    `On Wayland this global key listener ${outcome}: ${messageOf(reason)}; ${fix}`,
  )
  if (!env.DISPLAY) throw error
  report(error, options)
}

/**
 * Starts a keystroke listener: on the compositor's keyboard monitor where that will do, and otherwise on the registry.
 */
export async function listenToKeys(
  bus: Bus,
  listener: KeystrokeListener,
  given: KeystrokeOptions,
  { env, reachApps, onEnd }: Resources,
): Promise<Subscription> {
  // prettier-ignore
  checkOptions('onKeystroke', given, [
    'keys', 'modifiers', 'types', 'synchronous', 'preemptive', 'grab', 'global', 'signal', 'onError',
  ])
  checkListener(listener, given)
  const options = given.grab ? { ...given, preemptive: true } : given
  if (env.WAYLAND_DISPLAY && options.global && options.preemptive && !options.grab) {
    throw new AtspiError(
      'unsupported',
      'On Wayland a global listener cannot choose key by key which to keep, as the compositor waits for no answer; ' +
        'pass grab: true to keep all of its keys, or leave out global to choose for the apps that use ATK',
    )
  }
  const filter = new KeyFilter(options)
  const hear = async (event: KeyEvent): Promise<unknown> => {
    if (options.signal?.aborted || !filter.types.includes(event.type) || !filter.hasKey(event)) return false
    try {
      const verdict = await listener(toKeystroke(event))
      return options.grab || verdict
    } catch (error) {
      report(error, options)
      return options.grab
    }
  }
  const listening = { options, filter, hear, onEnd }
  // Only an app can wait for a listener, and it does so on Wayland too.
  const needsApp = !options.global && (options.synchronous || options.preemptive)
  if (env.WAYLAND_DISPLAY && !needsApp) {
    try {
      return await listenToMonitor(bus, env, listening)
    } catch (reason) {
      if (options.global) explainNoMonitor(reason, env, options)
    }
  }
  return listenToRegistry(bus, listening, reachApps)
}
