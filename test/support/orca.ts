import { execFileSync } from 'node:child_process'
import { systemPython } from './pyatspi'

const version = execFileSync(systemPython, ['-c', 'from orca.orca_platform import version; print(version)'])

/** Orca 48 says nothing of a table itself when the focus goes straight to a cell. */
export const introducesTables = parseInt(String(version)) !== 48
