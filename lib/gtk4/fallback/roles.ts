import { roleOf } from '../../description/orca/roles'
import type { AccessibleNode } from '../../description/tree/node'
import { sameGtkRole, toGtkRole } from '../described/roles'
import { askFor, warnOnce } from '../features'
import type { GtkRole } from '../roles'

/** Undefined for a widget that keeps the role of its class. Warns of a role that GTK lacks. */
export function roleOfNode(node: AccessibleNode): GtkRole | undefined {
  // GTK gives a caption no name.
  if (node.place.kind === 'caption' && !node.description.role) return 'label'
  const role = roleOf(node)
  if (!role) return undefined
  const [same, given] = [sameGtkRole(role), toGtkRole(role)]
  if (same) askFor(`role:${same}`)
  else if (role !== 'password-text')
    warnOnce(`role:${role}`, `is not one of GTK's, so on the fallback clients get ${given}`)
  return given
}
