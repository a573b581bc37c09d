import { join } from 'node:path'
import { readPropertyList } from '../../../lib/bundle'
import { tree } from '../../bundle/support'

export * from '../../bundle/support'

export const read = (content: string | Uint8Array): any =>
  readPropertyList(join(tree({ 'Info.plist': content }), 'Info.plist'))

const uint32 = (value: number) => [24, 16, 8, 0].map((shift) => (value >> shift) & 255)

/** The start of a binary object that carries a length. */
export const marker = (kind: number, length: number) => [kind * 16 + 15, 0x12, ...uint32(length)]

export const ascii = (text: string) => [...marker(5, text.length), ...Buffer.from(text)]

/** A binary property list of the given objects, with one-byte references. The first is the root. */
export function binary(...objects: number[][]) {
  let end = 8
  const offsets = objects.flatMap(({ length }) => uint32((end += length) - length))
  const trailer = Buffer.alloc(32)
  trailer.set([4, 1], 6)
  trailer[15] = objects.length
  trailer.writeUInt32BE(end, 28)
  return Buffer.concat([
    Buffer.from('bplist00'),
    ...[...objects, offsets].map((bytes) => Buffer.from(bytes)),
    trailer,
  ])
}
