// Finds the session bus, the accessibility bus and the registry.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { printable } from '../../common/printable'
import { AtspiError, messageOf } from '../errors'
import { Bus, type Endpoint } from './bus'

/**
 * The bus name of AT-SPI's registry, which lists the apps, records who listens to events, and handles keys and the
 * mouse.
 */
export const registryName = 'org.a11y.atspi.Registry'

const sessionFix = 'run this inside a desktop session, or launch the app on a private one'

function noBus(cause: string, fix: string): AtspiError {
  return new AtspiError('no-bus', `There is no accessibility bus: ${printable(cause)}; ${fix}`)
}

/** Connects to the session bus that an environment names. */
export async function openSessionBus(env: NodeJS.ProcessEnv, timeout: number): Promise<Bus> {
  const usualSocket = env.XDG_RUNTIME_DIR && join(env.XDG_RUNTIME_DIR, 'bus')
  const usualAddress =
    usualSocket && existsSync(usualSocket) && `unix:path=${encodeURIComponent(usualSocket)}`
  const address = env.DBUS_SESSION_BUS_ADDRESS || usualAddress
  if (!address) throw noBus('DBUS_SESSION_BUS_ADDRESS is not set', sessionFix)
  return Bus.open(address, timeout).catch((error: unknown) => {
    throw noBus(`the session bus at ${address} cannot be reached (${messageOf(error)})`, sessionFix)
  })
}

async function askSessionBus(env: NodeJS.ProcessEnv, timeout: number): Promise<string> {
  const session = await openSessionBus(env, timeout)
  session.labels.set('org.a11y.Bus', 'its launcher')
  try {
    return await session.endpoint(['org.a11y.Bus', '/org/a11y/bus'], 'org.a11y.Bus')('GetAddress', 's')
  } catch (error) {
    const isMissing = error instanceof AtspiError && error.code === 'app-gone'
    const cause = isMissing ? 'the session bus cannot start org.a11y.Bus' : messageOf(error)
    throw noBus(cause, 'install at-spi2-core, then log in again')
  } finally {
    session.close()
  }
}

/** Connects to the accessibility bus that apps with this environment would use, starting it if need be. */
export async function openAccessibilityBus(env: NodeJS.ProcessEnv, timeout: number): Promise<Bus> {
  const address = env.AT_SPI_BUS_ADDRESS || (await askSessionBus(env, timeout))
  const bus = await Bus.open(address, timeout).catch((error: unknown) => {
    const fix = env.AT_SPI_BUS_ADDRESS ? 'correct or unset AT_SPI_BUS_ADDRESS' : 'log in again to restart it'
    throw noBus(`${address} cannot be reached (${messageOf(error)})`, fix)
  })
  bus.labels.set(registryName, 'The AT-SPI registry')
  return bus
}

/** The part of the registry that hears and makes key and mouse events. */
export function deviceControllerOn(bus: Bus): Endpoint {
  const path = '/org/a11y/atspi/registry/deviceeventcontroller'
  return bus.endpoint([registryName, path], 'org.a11y.atspi.DeviceEventController')
}
