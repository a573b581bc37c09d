// Messages over a socket. dbus-native's main module also loads an XML parser and a broker, which take longer than
// reading a small app does, so only its handshake and its codec are used.
import type { Socket } from 'node:net'
import type { Message } from 'dbus-native'
import handshake from 'dbus-native/lib/handshake'
import { marshall, unmarshalMessages } from 'dbus-native/lib/message'

/** The kinds of message, by D-Bus's numbers. */
export const messageType = { methodCall: 1, methodReturn: 2, error: 3, signal: 4 } as const

/** Authenticates, and gives the function that sends a message. That throws if the message is malformed. */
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
    // The calls of one turn share a write.
    if (unsent.push(marshall(message)) === 1) process.nextTick(flush)
  }
}
