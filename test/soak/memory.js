// The bytes that are in use. Resident memory also counts what the allocators keep in hand, and swings by tens of MB.
const { cFunction } = internal('gobject/functions')
const { free, pointerSize, read, withMemory } = internal('gobject/memory')

const openStream = cFunction('GLib', 'open_memstream', 'pointer (pointer, pointer)')
const writeReport = cFunction('GLib', 'malloc_info', 'int (int, pointer)')
const closeStream = cFunction('GLib', 'fclose', 'int (pointer)')

/** glibc's report on its heaps, as XML. */
function mallocReport() {
  return withMemory(2 * pointerSize, (text) => {
    const stream = openStream(text, text + pointerSize)
    writeReport(0, stream)
    closeStream(stream)
    const report = read(text, 'string')
    free(read(text, 'pointer'))
    return report
  })
}

exports.memoryInUse = () => {
  const totals = mallocReport().split('</heap>').at(-1)
  // A recent glibc has no fast bins.
  const bytes = (type) => Number(new RegExp(`type="${type}"[^>]* size="(\\d+)"`).exec(totals)?.[1] ?? 0)
  return {
    native: bytes('current') + bytes('mmap') - bytes('fast') - bytes('rest'),
    heap: process.memoryUsage().heapUsed,
  }
}
