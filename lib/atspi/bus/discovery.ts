import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { AtspiError, messageOf } from '../errors'
import { printable } from '../../common/printable'
import { Bus } from './bus'

/** The owner of the desktop, of event registrations and of the keyboard and mouse. */
export const registryName = 'org.a11y.atspi.Registry'

const sessionCure = 'run this inside a desktop session, or launch the app on a private one'

function noBus(cause: string, cure: string): AtspiError {
  return new AtspiError('no-bus', `There is no accessibility bus: ${printable(cause)}; ${cure}`)
}

/** Connects to the session bus that an environment names. */
export async function openSessionBus(env: NodeJS.ProcessEnv, timeout: number): Promise<Bus> {
  const usualSocket = env.XDG_RUNTIME_DIR && join(env.XDG_RUNTIME_DIR, 'bus')
  const usualAddress =
    usualSocket && existsSync(usualSocket) && `unix:path=${encodeURIComponent(usualSocket)}`
  const address = env.DBUS_SESSION_BUS_ADDRESS || usualAddress
  if (!address) throw noBus('DBUS_SESSION_BUS_ADDRESS is not set', sessionCure)
  return Bus.open(address, timeout).catch((error: unknown) => {
    throw noBus(`the session bus at ${address} cannot be reached (${messageOf(error)})`, sessionCure)
  })
}

async function askSessionBus(env: NodeJS.ProcessEnv, timeout: number): Promise<string> {
  const session = await openSessionBus(env, timeout)
  session.peerNames.set('org.a11y.Bus', 'its launcher')
  try {
    return await session.call({
      to: ['org.a11y.Bus', '/org/a11y/bus'],
      interface: 'org.a11y.Bus',
      member: 'GetAddress',
      returns: 's',
    })
  } catch (error) {
    const isMissing = error instanceof AtspiError && error.code === 'app-gone'
    throw noBus(
      isMissing ? 'the session bus cannot start org.a11y.Bus' : messageOf(error),
      'install at-spi2-core, then log in again',
    )
  } finally {
    session.close()
  }
}

/** Connects to the accessibility bus that apps with this environment would use, starting it if need be. */
export async function openAccessibilityBus(env: NodeJS.ProcessEnv, timeout: number): Promise<Bus> {
  const address = env.AT_SPI_BUS_ADDRESS || (await askSessionBus(env, timeout))
  const bus = await Bus.open(address, timeout).catch((error: unknown) => {
    const cure = env.AT_SPI_BUS_ADDRESS ? 'correct or unset AT_SPI_BUS_ADDRESS' : 'log in again to restart it'
    throw noBus(`${address} cannot be reached (${messageOf(error)})`, cure)
  })
  bus.peerNames.set(registryName, 'The AT-SPI registry')
  return bus
}
