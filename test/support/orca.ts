import { execFileSync } from 'node:child_process'
import { startOrca } from 'gtk-access/testing'
import { afterAll, beforeEach } from 'vitest'
import { systemPython } from './pyatspi'

const version = execFileSync(systemPython, ['-c', 'from orca.orca_platform import version; print(version)'])

/** Orca 48 says nothing of a table itself when the focus goes straight to a cell. */
export const introducesTables = parseInt(String(version)) !== 48

/** One Orca for a suite's tests, given to `use`. A test that is tried again gets a new one, since Orca 51 can abort. */
export function shareOrca(current, use) {
  let orca
  beforeEach(async ({ task }) => {
    if (orca && !task.result?.retryCount) return
    await orca?.stop()
    use((orca = await startOrca(current.desktop)))
  })
  afterAll(() => orca?.stop())
}
