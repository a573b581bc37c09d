import type { Bus } from '../../../atspi/bus/bus'
import { messageOf } from '../../../atspi/errors'
import type { Point } from '../../../atspi/geometry'
import { poll } from '../../../atspi/poll'

const service = 'org.gnome.Mutter.RemoteDesktop'
const arrivalTimeout = 30_000
// Linux's codes for X11's buttons: left, middle and right.
const buttonCodes = [0x110, 0x112, 0x111]

/** A real keyboard and pointer, which mutter plugs in for as long as the connection lasts. */
export class RemoteDesktop {
  private constructor(
    private readonly bus: Bus,
    private readonly path: string,
  ) {}

  static async start(bus: Bus): Promise<RemoteDesktop> {
    bus.peerNames.set(service, 'mutter')
    // Mutter says that it is ready before it has its names on the bus.
    await poll(async () => (await bus.askDaemon('NameHasOwner', service, 'b')) || undefined, arrivalTimeout)
    try {
      const to = [service, '/org/gnome/Mutter/RemoteDesktop'] as const
      const path = await bus.call({ to: [...to], interface: service, member: 'CreateSession', returns: 'o' })
      const remote = new RemoteDesktop(bus, path)
      await remote.call('Start')
      return remote
    } catch (error) {
      const cure = 'use a mutter that was built with remote desktop support'
      throw new Error(`mutter gave no keyboard and pointer (${messageOf(error)}); ${cure}`, { cause: error })
    }
  }

  /** Sends keysyms down in order and up in reverse, without a pause in which a key could repeat. */
  async press(keysyms: readonly number[]): Promise<void> {
    await Promise.all([
      ...keysyms.map((keysym) => this.call('NotifyKeyboardKeysym', 'ub', keysym, true)),
      ...keysyms.toReversed().map((keysym) => this.call('NotifyKeyboardKeysym', 'ub', keysym, false)),
    ])
  }

  async moveBy({ x, y }: Point): Promise<void> {
    await this.call('NotifyPointerMotionRelative', 'dd', x, y)
  }

  async click(button: number): Promise<void> {
    const code = buttonCodes[button - 1]
    await Promise.all([true, false].map((isDown) => this.call('NotifyPointerButton', 'ib', code, isDown)))
  }

  /** Resolves once mutter's main loop has turned. */
  async roundTrip(): Promise<void> {
    const [to, args] = [[service, this.path] as const, [`${service}.Session`, 'SessionId']]
    const call = { interface: 'org.freedesktop.DBus.Properties', member: 'Get', takes: 'ss', args }
    await this.bus.call({ ...call, to: [...to], returns: 'v' })
  }

  private call(member: string, takes = '', ...args: unknown[]): Promise<undefined> {
    const to: [string, string] = [service, this.path]
    return this.bus.call({ to, interface: `${service}.Session`, member, takes, args, returns: '' })
  }
}
