// Opens a D-Bus socket, and carries messages over it. Only dbus-native's handshake and codec are used: its main module
// also loads an XML parser and a broker, which takes longer than reading a small app.
import { createConnection, type Socket } from 'node:net'
import { unescape } from 'node:querystring'
import type { Message } from 'dbus-native'
import handshake from 'dbus-native/lib/handshake'
import { marshall, unmarshalMessages } from 'dbus-native/lib/message'
import { messageOf } from '../errors'

function socketPathIn(address: string): string {
  const [, key, value] = /^unix:(?:.*,)?(path|abstract)=([^,]+)/.exec(address) ?? []
  if (value === undefined) throw new Error('only unix:path= and unix:abstract= addresses are supported')
  return (key === 'abstract' ? '\0' : '') + unescape(value)
}

function openPath(path: string): Promise<Socket> {
  return new Promise((resolve, reject) => {
    const socket = createConnection({ path })
    socket.once('connect', () => resolve(socket))
    socket.once('error', (error) => {
      const isPadded = path.startsWith('\0') && Number.parseInt(process.versions.node) < 22
      reject(isPadded ? new Error('Node before 22 cannot reach an abstract socket; use a newer Node') : error)
    })
  })
}

/** Connects to the first of a D-Bus address's alternatives that accepts. */
export async function openSocket(address: string): Promise<Socket> {
  const failures: string[] = []
  for (const alternative of address.split(';')) {
    try {
      return await openPath(socketPathIn(alternative))
    } catch (error) {
      failures.push(messageOf(error))
    }
  }
  throw new Error(failures.join('; '))
}

/** The kinds of message, by D-Bus's numbers. */
export const messageType = { methodCall: 1, methodReturn: 2, error: 3, signal: 4 } as const

/** Authenticates, and gives the function that sends a message. That function throws if the message is malformed. */
export function startConnection(
  socket: Socket,
  onMessage: (message: Message) => void,
  onLoss: (cause?: unknown) => void,
): (message: Message) => void {
  let unsent: Buffer[] = []
  let isOpen = false
  const flush = (): void => {
    if (isOpen && socket.writable && unsent.length > 0) socket.write(Buffer.concat(unsent))
    if (isOpen) unsent = []
  }
  socket.on('error', onLoss)
  for (const event of ['end', 'close']) socket.on(event, () => onLoss())
  handshake(socket, { authMethods: ['EXTERNAL'] }, (error) => {
    if (error) return onLoss(error)
    isOpen = true
    flush()
    unmarshalMessages(socket, onMessage, { plainValues: true, variants: 'wrap' }, onLoss, onLoss)
  })
  return (message) => {
    // The messages of one turn of the event loop go in one write.
    if (unsent.push(marshall(message)) === 1) process.nextTick(flush)
  }
}
