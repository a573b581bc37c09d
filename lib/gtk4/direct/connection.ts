// Our share of the connection that GTK has to the accessibility bus. Each display has one.
import { type Platform, Server } from '../../adapters/dbus/server'
import type { IncomingCall, Reply } from '../../common/transport'
import { screenReader } from '../../description/orca/version'
import type { Address } from '../../gobject/addon'
import { SharedConnection } from '../../gobject/bus'
import { cFunction } from '../../gobject/functions'
import { afterToolkit, whenIdle } from '../../gobject/idle'
import { getData } from '../../gobject/lifetime'
import { pointerSize, read } from '../../gobject/memory'
import { sizesOf, typeOfInstance } from '../../gobject/types'
import { defaultDisplay } from '../../gtk/functions'
import { Registry } from '../../gtk/registry'
import { partPathStart, rootPath } from '../../protocol/reference'
import { onAddressCall } from '../address-calls'
import { defaultRoute } from '../route'
import { AppSocket } from './socket'

const registry = { name: 'org.a11y.atspi.Registry', path: '/org/a11y/atspi/registry' }
const daemon = { name: 'org.freedesktop.DBus', path: '/org/freedesktop/DBus' }

const setLocale = cFunction('GLib', 'setlocale', 'string (int, string)')
const translateIn = cFunction<(domain: string, phrase: string) => string>(
  'GLib',
  'dgettext',
  'string (string, string)',
)
/** LC_MESSAGES. */
const messages = process.platform === 'linux' ? 5 : 6

const platform: Platform = {
  locale: () => setLocale(messages, null) ?? 'C',
  translate: (phrase) => translateIn('at-spi2-core', phrase),
}

/** The start of our parts' paths. It is random, since an app may hold two copies of the package. */
const prefix = `${partPathStart}${Math.random().toString(36).slice(2)}/`

const firstListenerHooks: (() => void)[] = []

/** Runs when a connection's `hasListener` becomes true. */
export function onFirstListener(hook: () => void): void {
  firstListenerHooks.push(hook)
}

export class Connection {
  readonly server: Server
  /** Whether any client may have asked for events. Until then nothing needs to be read or sent. */
  hasListener = false
  readonly #shared: SharedConnection
  readonly #socket: AppSocket
  readonly #leaving: string[] = []
  /** Work that came before GTK could answer for its own objects. Undefined from then on. */
  #early: (() => void)[] | undefined = []

  constructor(address: Address) {
    this.#shared = new SharedConnection(address, prefix, (call) => {
      if (this.#early) this.#early.push(() => this.#answer(call))
      else this.#answer(call)
    })
    this.server = new Server(this.#shared, prefix, platform)
    const listeners = new Registry(address)
    this.#socket = new AppSocket(this.#shared, listeners.isFiltered)
    screenReader.connect(() => listeners)
    // Flatpak's filter may hide that a listener has come.
    if (listeners.isFiltered) this.#hearListener()
    else listeners.onRegistration(() => this.#hearListener())
    // GTK calls the registry when it is next idle, and exports its objects on the reply. Ours comes after that.
    afterToolkit(() => this.#ask(registry, 'GetRegisteredEvents', (reply) => this.#start(reply)))
  }

  get bus(): Address {
    return this.#shared.bus
  }

  /** Of the calls to the app's root, only the one for its own address comes to us. */
  #answer(call: IncomingCall): void {
    if (call.path === rootPath) call.reply('s', [this.#socket.address()])
    else this.server.answer(call)
  }

  #start({ errorName, values }: Reply): void {
    const early = this.#early ?? []
    this.#early = undefined
    // A sandbox may refuse the question, and then anyone may be listening.
    if (errorName || (values[0] as unknown[] | undefined)?.length) this.#hearListener()
    for (const resume of early) resume()
  }

  /**
   * Asks the registry again, before an event that must be heard even if something has kept the registry's signal from
   * us.
   */
  lookForListener(): void {
    if (this.hasListener || this.#early) return
    this.#ask(registry, 'GetRegisteredEvents', (reply) => this.#start(reply))
  }

  #ask({ name, path }: typeof registry, member: string, onReply: (reply: Reply) => void): void {
    this.#shared.call(name, { path, interface: name, member, signature: '', values: [] }, onReply)
  }

  #hearListener(): void {
    if (this.#early) return void this.#early.push(() => this.#hearListener())
    if (this.hasListener) return
    this.hasListener = true
    for (const listener of firstListenerHooks) listener()
  }

  /**
   * Gives a path back to GTK. The filter sees GTK's last signals from it only later, so it keeps the path until they
   * have gone by.
   */
  release(path: string): void {
    this.server.removeWidget(path)
    if (this.#leaving.push(path) > 1) return
    whenIdle(() => {
      const paths = this.#leaving.splice(0)
      this.#ask(daemon, 'GetId', () => {
        for (const each of paths) if (!this.server.hasWidget(each)) this.#shared.release(each)
      })
    })
  }
}

const connections = new Map<Address, Connection>()

export function connectionAt(address: Address): Connection {
  const connection = connections.get(address) ?? new Connection(address)
  connections.set(address, connection)
  return connection
}

/** Whether a connection is the one that GTK's root object holds, wherever in its struct that is. */
function isConnectionOfGtk(connection: Address): boolean {
  const display = defaultDisplay()
  const root = display && getData(display, '-gtk-atspi-root')
  const size = root ? sizesOf(typeOfInstance(root)).instance : 0
  for (let offset = 0; offset + pointerSize <= size; offset += pointerSize)
    if (read(root + offset, 'pointer') === connection) return true
  return false
}

// A client may ask before any described widget has been shown.
onAddressCall((address) =>
  isConnectionOfGtk(address) && defaultRoute() === 'direct' ? connectionAt(address).bus : 0,
)
