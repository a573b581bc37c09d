// AtkObject's own slots.
import Atk = require('#atk')
import { type AccessibleLike, isAccessible } from '../../atk/accessible'
import { unguarded } from '../../atk/slots/slot'
import type { AttributeSet, RelationEntry } from '../../atk/structs/collections'
import {
  atkNameOf,
  atkRoleNameOf,
  attributesOf,
  descriptionOf,
  relationsOf,
} from '../../description/queries/accessible'
import { childCount, partAt, toRealIndex } from '../../description/queries/children'
import { currentStates } from '../../description/queries/states'
import { atkRelationNames } from '../../description/schema/relations'
import type { Role } from '../../description/schema/roles'
import type { AccessibleNode } from '../../description/tree/node'
import { atkObjectOf, type Described, hostOf, type Mixin, toAtkState } from './described'

let unmanaged: Described | undefined

/**
 * Runs `emit` with the object's manages-descendants state hidden, since the bridge drops `children-changed` from an
 * object that has it.
 */
export function asUnmanaged(object: Described, emit: () => void): void {
  unmanaged = object
  try {
    emit()
  } finally {
    unmanaged = undefined
  }
}

function relationEntries(node: AccessibleNode): RelationEntry[] {
  return relationsOf(node, (target) => hostOf(node).accessibleOf(target)).map(([name, targets]) => ({
    type: Atk.relationTypeForName(atkRelationNames[name]),
    targets: targets.map((target) => (isAccessible(target) ? target : atkObjectOf(target as AccessibleNode))),
  }))
}

function askedByClient({ node }: Described): AccessibleNode {
  if (!node.parent && !node.defunct) hostOf(node).noteClient?.(node)
  return node
}

export const withObject: Mixin = (Base) =>
  class DescribedObject extends Base {
    // A long collection answers for more children than it counts.
    static readonly [unguarded] = ['object_refChild']

    override object_getNChildren(): number {
      return askedByClient(this).defunct ? this.nativeChildCount() : childCount(this.node)
    }

    override object_refChild(index: number): AccessibleLike | null {
      const real = this.node.defunct ? index : toRealIndex(this.node, index)
      const isReal = real >= 0 && real < this.nativeChildCount()
      return isReal ? super.object_refChild(real) : atkObjectOf(partAt(this.node, index))
    }

    override object_refStateSet(): Atk.StateType[] {
      if (askedByClient(this).defunct) return this.nativeStates()
      const states = currentStates(this.node, this.nativeStates(), toAtkState)
      if (this === unmanaged) states.delete(Atk.StateType.MANAGES_DESCENDANTS)
      return [...states]
    }

    override object_refRelationSet(): RelationEntry[] {
      return [...super.object_refRelationSet(), ...relationEntries(this.node)]
    }

    override object_getAttributes(): AttributeSet {
      return { ...super.object_getAttributes(), ...attributesOf(this.node) }
    }

    override object_getObjectLocale(): string | null {
      return this.node.locale() ?? super.object_getObjectLocale()
    }
  }

/** The names that some versions of the typelib give these roles. */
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

// The role, name and description are separate, since a widget needs those slots only where its description has a
// function.

export const withRole: Mixin = (Base) =>
  class DescribedRole extends Base {
    override object_getRole(): Atk.Role {
      const name = atkRoleNameOf(this.node)
      return name ? atkRoleNamed(name) : super.object_getRole()
    }
  }

// The bridge sends no event for a name or description that has become null, so these give ''.

export const withName: Mixin = (Base) =>
  class DescribedName extends Base {
    override object_getName(): string {
      return this.node.name() ?? super.object_getName() ?? ''
    }
  }

export const withDescription: Mixin = (Base) =>
  class DescribedDescription extends Base {
    override object_getDescription(): string {
      return descriptionOf(this.node) ?? super.object_getDescription() ?? ''
    }
  }
