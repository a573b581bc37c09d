import { randomBytes } from 'node:crypto'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Desktop, ScreenSize } from '../../desktop/desktop'
import { need } from '../../desktop/programs'
import { startServer } from '../../desktop/servers'

/** An Xauthority entry for any host and display, which keeps other users off the screen. */
function authorityEntry(): Buffer {
  const counted = (bytes: Buffer): Buffer => Buffer.concat([Buffer.from([0, bytes.length]), bytes])
  const fields = [Buffer.alloc(0), Buffer.alloc(0), Buffer.from('MIT-MAGIC-COOKIE-1'), randomBytes(16)]
  return Buffer.concat([Buffer.from([0xff, 0xff]), ...fields.map(counted)])
}

/** Starts an X server, and gives the variables that lead to it. */
export async function startXvfb(
  desktop: Desktop,
  folder: string,
  { width, height }: ScreenSize,
): Promise<NodeJS.ProcessEnv> {
  const authority = join(folder, 'Xauthority')
  writeFileSync(authority, authorityEntry())
  const screen = ['-screen', '0', `${width}x${height}x24`, '-dpi', '96']
  const access = ['-nolisten', 'tcp', '-auth', authority]
  const number = await startServer(desktop, [
    need('Xvfb'),
    '-displayfd',
    '3',
    '-noreset',
    ...screen,
    ...access,
  ])
  return { DISPLAY: `:${number}` }
}
