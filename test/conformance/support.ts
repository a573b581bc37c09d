// Each file here runs twice, as the vitest projects `gtk3` and `gtk4`, and must not ask which it is.
import { inject } from 'vitest'
import { useApp } from '../support/app'

export const useToolkit = () => useApp(inject('toolkit'))

/** To run in the app. Resolves once live regions have stopped waiting for a gap after the last announcement. */
export async function untilQuiet() {
  const { timeToWait } = internal('description/orca/announcements')
  do {
    await new Promise((resolve) => internal('gobject/idle').afterTime(timeToWait() + 2, resolve))
    await idle()
  } while (timeToWait() > 0)
}
