import type { Application } from '../../atspi/application'

/** Which GTK an app uses, if any. Each has habits on the bus that the kit must allow for. */
export function gtkVersionOf({ toolkit, toolkitVersion }: Application): 3 | 4 | undefined {
  if (toolkit.toLowerCase() !== 'gtk') return undefined
  return Number.parseInt(toolkitVersion) >= 4 ? 4 : 3
}
