// The parts of dbus-native that it exports without types.
declare module 'dbus-native/lib/handshake' {
  import type { Duplex } from 'node:stream'

  export default function handshake(
    stream: Duplex,
    options: { authMethods: string[] },
    done: (error: Error | null) => void,
  ): void
}

declare module 'dbus-native/lib/message' {
  import type { Duplex } from 'node:stream'
  import type { Message } from 'dbus-native'

  export function marshall(message: Message): Buffer
  export function unmarshalMessages(
    stream: Duplex,
    onMessage: (message: Message) => void,
    options: { plainValues: boolean; variants: 'wrap' },
    onError: (error: unknown) => void,
    onHandlerError: (error: unknown) => void,
  ): void
}

declare module 'dbus-native/lib/names' {
  export function isValidBusName(name: string): boolean
}
