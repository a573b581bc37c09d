import Atk = require('#atk')
import { type ScreenReader, screenReader } from '../common/screen-reader'
import { lastOfAll } from '../gobject/idle'
import { connectToRegistry } from '../gobject/registry'
import { typeNamed } from '../gobject/signature'
import { listenToEverything } from './bridge-connection'

let hasBridge = false

/** The bridge keeps the registry's signals to itself, so its connection will not do. */
function reader(): ScreenReader {
  // The bridge registers this type once it is on the bus.
  hasBridge ||= typeNamed('SpiRegister') !== 0
  return hasBridge ? screenReader.connect(connectToRegistry) : screenReader
}

export const readerVersion = (): number | undefined => reader().version()

export const sharedVersion = (): number => reader().sharedVersion(Atk.getMinorVersion())

let isOpened = false
/** What waits for the bridge to learn of its listener. */
let waiting: (() => void)[] | undefined

/** The bridge drops the events that it knows no listener for, and behind Flatpak's filter it hears of no late one. */
export function reachHiddenListeners(): void {
  // A filter's address comes in this variable, so other apps are spared a connection.
  if (isOpened || !process.env.AT_SPI_BUS_ADDRESS || !reader().isFiltered) return
  isOpened = true
  listenToEverything()
  const due: (() => void)[] = (waiting = [])
  lastOfAll(() => {
    waiting = undefined
    for (const work of due) work()
  })
}

export function whenBridgeSends(work: () => void): void {
  reachHiddenListeners()
  if (waiting) waiting.push(work)
  else work()
}
