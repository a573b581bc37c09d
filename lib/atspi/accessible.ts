import { wholeNumber } from '../common/rules'
import type { Role } from '../description/schema/roles'
import { atkRoleOf, type Relation, relationOf } from '../protocol/enums'
import type { InterfaceName } from '../protocol/interfaces'
import { idOf, type Reference, rootPath } from '../protocol/reference'
import { childIndexesOf } from './child-indexes'
import { optional } from './errors'
import { Component, Image } from './interfaces/component'
import { Action, Selection, Value } from './interfaces/controls'
import { Document, Hyperlink, Hypertext } from './interfaces/document'
import { Table, TableCell } from './interfaces/table'
import { EditableText, Text } from './interfaces/text'
import { findMatches, type MatchOptions, type MatchRule } from './matching'
import type { Remote } from './remote'
import { type SnapshotOptions, takeSnapshot } from './snapshot'
import type { SnapshotNode } from './snapshot-node'
import { supportsCall } from './toolkits'
import { decideRole, decodeStates, type State } from './vocabulary'

const mostChildrenAtOnce = 25_000

/**
 * A node in an app. It holds no data: each method asks the app. The properties named after interfaces are
 * always there, and their methods reject with the code `unsupported` if the node lacks the interface.
 */
export class Accessible {
  /** Identifies the node on the bus for as long as it lives. Use it to compare nodes, or as a map's key. */
  readonly id: string
  // This is private so that loggers and deep comparisons do not walk the whole connection.
  readonly #remote: Remote

  /** @internal */
  constructor(remote: Remote) {
    this.id = idOf(remote.reference)
    this.#remote = remote
  }

  /** What a screen reader calls it. */
  name(): Promise<string> {
    return this.#remote.get('Name', 's')
  }

  /** Further words about it. */
  description(): Promise<string> {
    return this.#remote.get('Description', 's')
  }

  /** How to use it, or an empty string where the app or its AT-SPI, before 2.52, gives none. */
  async helpText(): Promise<string> {
    const text = await optional(this.#remote.get('HelpText', 's'))
    // This throws if the node has gone, which would otherwise look like having no help text.
    if (text === undefined) await this.name()
    return text ?? ''
  }

  /** What it is. */
  async role(): Promise<Role> {
    const [atkRole, states, interfaces, attributes] = await Promise.all([
      this.atkRole(),
      this.states(),
      this.interfaces(),
      optional(this.attributes()),
    ])
    return decideRole({ atkRole, states, interfaces, xmlRoles: attributes?.['xml-roles'] })
  }

  /** The role that the app gives, by ATK's name for it, such as `push-button`. */
  async atkRole(): Promise<string> {
    return atkRoleOf(await this.#remote.call('GetRole', 'u'))
  }

  /** Its role in the app's language. */
  localizedRole(): Promise<string> {
    return this.#remote.call('GetLocalizedRoleName', 's')
  }

  /** Its states, in alphabetical order. A node that its app no longer has is `defunct`. */
  async states(): Promise<State[]> {
    const [bits, atkRole] = await Promise.all([
      optional(this.#remote.call('GetState', 'au')),
      optional(this.atkRole()),
    ])
    return bits ? decodeStates(bits, atkRole ?? 'unknown') : ['defunct']
  }

  /** Its object attributes, such as `level` and `placeholder-text`. */
  attributes(): Promise<Record<string, string>> {
    return this.#remote.call('GetAttributes', 'a{ss}')
  }

  /** The nodes that it points to, by relation. A target that the app names as "no node" is left out. */
  async relations(): Promise<Partial<Record<Relation, Accessible[]>>> {
    const relations: Partial<Record<Relation, Accessible[]>> = {}
    for (const [number, targets] of await this.#remote.call('GetRelationSet', 'a(ua(so))')) {
      const relation = relationOf(number)
      if (relation) relations[relation] = [...(relations[relation] ?? []), ...this.#remote.nodes(targets)]
    }
    return relations
  }

  /** The interfaces that it has, in alphabetical order. */
  interfaces(): Promise<InterfaceName[]> {
    return this.#remote.interfaces()
  }

  /** Its locale, such as `en_GB.UTF-8`. */
  locale(): Promise<string> {
    return this.#remote.get('Locale', 's')
  }

  /** The identifier that the app's author gave it for tests, or an empty string. */
  async accessibleId(): Promise<string> {
    return (await optional(this.#remote.get('AccessibleId', 's'))) ?? ''
  }

  /** The top node of its app. */
  async application(): Promise<Accessible | null> {
    if (await supportsCall(this.#remote, 'GetApplication')) return this.#remote.callForNode('GetApplication')
    return this.#remote.node([this.#remote.reference[0], rootPath])
  }

  /** The node that it names as its parent. */
  async parent(): Promise<Accessible | null> {
    return this.#remote.node(await this.#remote.get('Parent', '(so)'))
  }

  /** Its index among its parent's children, or -1. */
  async indexInParent(): Promise<number> {
    const [index, parent] = await Promise.all([
      this.#remote.call('GetIndexInParent', 'i'),
      optional(this.parent()),
    ])
    const siblings =
      parent && parent.#remote.reference[0] === this.#remote.reference[0]
        ? await optional(childIndexesOf(parent.#remote))
        : undefined
    if (!parent || !siblings?.longKind) return index
    // A long described collection's children give their index among those in view, so the true one is searched for.
    const isAt = async (place: number): Promise<boolean> =>
      place >= 0 && place < 2 ** 31 && (await parent.child(place))?.id === this.id
    if (await isAt(index)) return index
    const { posinset, setsize } = await this.attributes()
    const amongItems = siblings.count - Number(setsize) + Number(posinset) - 1
    if (await isAt(amongItems)) return amongItems
    const cell = await optional(this.tableCell.area())
    const amongCells = cell ? cell.row * (await parent.table.columnCount()) + cell.column : -1
    return (await isAt(amongCells)) ? amongCells : -1
  }

  /** How many children it claims. For a long described collection, that is all of them, not only those in view. */
  async childCount(): Promise<number> {
    return (await childIndexesOf(this.#remote)).count
  }

  /** The child at an index, or `null` if there is none. */
  async child(index: number): Promise<Accessible | null> {
    wholeNumber('The index', index, 0)
    const { count, onBus } = await childIndexesOf(this.#remote)
    return index < count ? this.#remote.callForNode('GetChildAtIndex', 'i', onBus(index)) : null
  }

  /** Its children from `start` up to `end`; by default, all. Asking for over 25,000 is a `RangeError`. */
  async children(start = 0, end?: number): Promise<Accessible[]> {
    wholeNumber('start', start, 0)
    const last = end === undefined ? Infinity : wholeNumber('end', end, 0)
    const { count, onBus } = await childIndexesOf(this.#remote)
    const length = Math.min(count, last) - start
    if (length > mostChildrenAtOnce) {
      throw new RangeError(`${length} children are too many at once; ask for a range, as in children(0, 100)`)
    }
    const childAt = (_: unknown, offset: number): Promise<Reference> =>
      this.#remote.call('GetChildAtIndex', '(so)', 'i', onBus(start + offset))
    return this.#remote.nodes(await Promise.all(Array.from({ length }, childAt)))
  }

  /** Reads it and everything below it, by bulk and pipelined calls. */
  snapshot(options: SnapshotOptions = {}): Promise<SnapshotNode> {
    return takeSnapshot(this.#remote, options)
  }

  /**
   * The nodes below it that meet a rule, in reading order: what AT-SPI's Collection offers, on every toolkit.
   * It throws if the answer depends on more children than it can afford to read, unless `maxChildren` says how many.
   */
  findAll(rule: MatchRule, options: MatchOptions = {}): Promise<Accessible[]> {
    return findMatches(this, rule, options)
  }

  /** Its actions, such as a click. */
  get action(): Action {
    return new Action(this.#remote.as('action'))
  }

  /** Where it is, and its focus. */
  get component(): Component {
    return new Component(this.#remote.as('component'))
  }

  /** The document that it shows. */
  get document(): Document {
    return new Document(this.#remote.as('document'))
  }

  /** Changes to its text. */
  get editableText(): EditableText {
    return new EditableText(this.#remote.as('editableText'))
  }

  /** The link that it is. */
  get hyperlink(): Hyperlink {
    return new Hyperlink(this.#remote.as('hyperlink'))
  }

  /** The links in its text. */
  get hypertext(): Hypertext {
    return new Hypertext(this.#remote.as('hypertext'))
  }

  /** The picture that it shows. */
  get image(): Image {
    return new Image(this.#remote.as('image'))
  }

  /** Which of its children are selected. */
  get selection(): Selection {
    return new Selection(this.#remote.as('selection'))
  }

  /** Its rows and columns. */
  get table(): Table {
    return new Table(this.#remote.as('table'))
  }

  /** Its place in a table. */
  get tableCell(): TableCell {
    return new TableCell(this.#remote.as('tableCell'))
  }

  /** Its text. */
  get text(): Text {
    return new Text(this.#remote.as('text'))
  }

  /** Its number and range. */
  get value(): Value {
    return new Value(this.#remote.as('value'))
  }
}
