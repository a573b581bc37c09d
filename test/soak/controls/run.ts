// Shows each leak and crash that docs/limits.md charges to a lower layer, in a program that has none of our code.
import { once } from 'node:events'
import { join } from 'node:path'
import { startDesktop } from 'gtk-access/testing'
import { systemPython } from '../../support/pyatspi'

async function main() {
  const desktop = await startDesktop()
  try {
    for (const [program, ...args] of [
      [process.execPath, join(__dirname, 'bare-node-gtk.js')],
      [systemPython, '-B', join(__dirname, 'over-the-bus.py')],
    ]) {
      const [status] = await once(desktop.spawn(program, args, { stdio: 'inherit' }), 'close')
      if (status !== 0) process.exitCode = 1
    }
  } finally {
    await desktop.stop()
  }
}

void main()
