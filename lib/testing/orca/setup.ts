import { mkdirSync, writeFileSync } from 'node:fs'
import { delimiter, dirname, join } from 'node:path'
import { remoteControl } from './remote'

// Orca loads this from its preferences folder as it starts.
const customizations = `import ctypes
import orca.debug

orca.debug.debugFile.reconfigure(line_buffering=True)

# Under its own name, this process would stop the user's real Orca from starting.
ctypes.CDLL(None).prctl(15, b"orca-under-test", 0, 0, 0)
${remoteControl}`

// Orca asks pgrep for the user's other Orcas, and quits if there is one. Those serve other desktops.
const pgrepFindingNothing = '#!/bin/sh\nexit 1\n'

// brlapi would take over the user's own braille display. A module of that name on PYTHONPATH would not hide it,
// since Orca puts the system's folder first.
const withoutBrlapi = 'import sys\nsys.modules["brlapi"] = None\n'

/** Fills a folder with what keeps Orca to a private desktop, and gives the arguments and variables to run it with. */
export function setUpOrca(
  folder: string,
  { PATH, PYTHONPATH }: NodeJS.ProcessEnv,
  braille: boolean,
): { args: string[]; env: NodeJS.ProcessEnv } {
  const write = (name: string, text: string, mode?: number): void => {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), text, { mode })
  }
  write('orca/orca-customizations.py', customizations)
  write('bin/pgrep', pgrepFindingNothing, 0o755)
  write('python/sitecustomize.py', withoutBrlapi)
  // Orca 51 has this setting in place of the argument.
  if (!braille) write('glib-2.0/settings/keyfile', '[org/gnome/orca/default/braille]\nenabled=false\n')
  return {
    args: braille ? [] : ['--disable=braille'],
    env: {
      PATH: [join(folder, 'bin'), PATH].join(delimiter),
      PYTHONPATH: [join(folder, 'python'), PYTHONPATH].filter(Boolean).join(delimiter),
      XDG_DATA_HOME: folder,
      ...(!braille && { XDG_CONFIG_HOME: folder, GSETTINGS_BACKEND: 'keyfile' }),
      // With no sound card, a speech server hangs Orca.
      SPEECHD_CMD: '/bin/false',
    },
  }
}
