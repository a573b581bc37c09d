// node-gtk's `on` and `emit` abort the process, or lose an argument, where ATK passes a pointer.
import Atk = require('#atk')
import { replaceMethods } from '../../gobject/members'
import { connectIfKnown, emitIfKnown, isBeyondNodeGtk } from '../signals'

export function mendSignalMethods(): void {
  replaceMethods(Atk, 'Object', {
    connect: (own) =>
      function (this: object, signal: string, handler: unknown, after = false) {
        if (!isBeyondNodeGtk(signal)) return own.call(this, signal, handler, after)
        return connectIfKnown(this, signal, handler, after)
      },
    emit: (own) =>
      function (this: object, signal: string, ...args: unknown[]) {
        return isBeyondNodeGtk(signal)
          ? void emitIfKnown(this, signal, args)
          : own.call(this, signal, ...args)
      },
  })
}
