// The role, name and description. A widget needs these slots only where its description has a function.
import Atk = require('#atk')
import { busRoleOf, hintOf } from '../../description/identity'
import { atkNameOf, type Role } from '../../description/roles'
import { atkNameFor } from '../../description/screen-reader'
import type { Feature } from './described'

/** What some versions of the typelib call these. */
const otherNames: Record<string, string | undefined> = {
  'accel-label': 'accelerator-label',
  editbar: 'edit-bar',
  'push-button': 'button',
}

const atkRoles = new Map<string, Atk.Role>()

export const toAtkRole = (role: Role): Atk.Role => atkRoleNamed(atkNameOf(role, Atk.getMinorVersion()))

function atkRoleNamed(name: string): Atk.Role {
  let value = atkRoles.get(name)
  if (value === undefined) {
    const members = [name, otherNames[name] ?? name].map((word) => word.toUpperCase().replaceAll('-', '_'))
    const roles = Atk.Role as unknown as Record<string, Atk.Role | undefined>
    value = members.map((member) => roles[member]).find((found) => found !== undefined) ?? Atk.Role.UNKNOWN
    atkRoles.set(name, value)
  }
  return value
}

export const withRole: Feature = (Base) =>
  class DescribedRole extends Base {
    override object_getRole(): Atk.Role {
      const role = busRoleOf(this.node)
      return role ? atkRoleNamed(atkNameFor(this.node, role)) : super.object_getRole()
    }
  }

// The bridge sends no event for a name or description that has become null, so these give ''.

export const withName: Feature = (Base) =>
  class DescribedName extends Base {
    override object_getName(): string {
      return this.node.name() ?? super.object_getName() ?? ''
    }
  }

export const withDescription: Feature = (Base) =>
  class DescribedDescription extends Base {
    override object_getDescription(): string {
      return hintOf(this.node) ?? super.object_getDescription() ?? ''
    }
  }
