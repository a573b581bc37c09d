import type { Bus } from './bus'
import { registryName } from './discovery'

/** Calls the part of the registry that hears and makes key and mouse events. */
export function askDeviceController(
  bus: Bus,
  member: string,
  takes: string,
  args: unknown[],
  returns: '' | 'b' = '',
): Promise<unknown> {
  return bus.call({
    to: [registryName, '/org/a11y/atspi/registry/deviceeventcontroller'],
    interface: 'org.a11y.atspi.DeviceEventController',
    member,
    takes,
    args,
    returns,
  })
}
