import type { SpokenValue } from '../orca/duplicates'
import { helpTextOf, readDescription } from '../orca/help-text'
import type { Role } from '../schema/roles'
import type { StateValues } from '../schema/states'
import type { Change } from './host'
import type { AccessibleNode } from './node'
import {
  documentAttributes,
  type RawRelations,
  readActions,
  readAttributes,
  readBounds,
  readRange,
  readRelations,
  readValue,
  readValueText,
  same,
} from './readings'
import { readStates, withCurrent } from './states'

function valueSummary(node: AccessibleNode): SpokenValue {
  const value = readValue(node)
  const { min, max } = readRange(node)
  return [value, readValueText(node, value), min, max]
}

/** Every simple field, under the type of change that it causes, in the order that events go out. */
function readAll(node: AccessibleNode): Reading {
  const { actions, value, selection, document, window } = node.description
  const states = readStates(node)
  return {
    role: node.text?.masked ? 'password-text' : node.role(),
    id: node.id(),
    name: node.name(),
    description: readDescription(node),
    'help-text': helpTextOf(node),
    states,
    attributes: withCurrent(readAttributes(node), states),
    relations: readRelations(node),
    bounds: readBounds(node),
    actions: actions && readActions(node).map((action) => action.name),
    value: value && valueSummary(node),
    selection: selection && node.children?.selection.version(),
    'document-attributes': document && documentAttributes(node),
    page: document && node.read('document.page', document.page),
    'document-status': document && node.read('document.status', document.status),
    'window-state': window && (node.read('window.state', window.state) ?? 'normal'),
  }
}

type Reading = { [Type in Change['type']]?: unknown } & {
  states: StateValues
  relations: RawRelations
  value?: SpokenValue
}

/** A node's simple fields as last read. `refresh` reads them again, and emits a change for each that differs. */
export class Snapshot {
  #last: Reading

  constructor(private readonly node: AccessibleNode) {
    this.#last = readAll(node)
  }

  get states(): StateValues {
    return this.#last.states
  }

  get relations(): RawRelations {
    return this.#last.relations
  }

  get bounds(): unknown {
    return this.#last.bounds
  }

  get role(): Role | undefined {
    return this.#last.role as Role | undefined
  }

  get name(): string | undefined {
    return this.#last.name as string | undefined
  }

  refresh(): void {
    const previous = this.#last
    const current = (this.#last = readAll(this.node))
    if (!same(previous.relations, current.relations))
      this.node.tree.relations.update(this.node, current.relations)
    for (const key in current) {
      const type = key as keyof Reading
      const before = previous[type]
      const after = current[type]
      if (before !== after && !same(before, after)) this.node.notify({ type, before, after } as Change)
    }
  }
}
