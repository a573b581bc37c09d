// Every Orca: outside a web page, the `errorMessage` relation goes partly or wholly unspoken.
//
// Orca 43 never says the message, and 48 and 51 say only its Text. Where Orca would miss it, we append the message to
// the description of the invalid node.
import { isObject } from '../../common/rules'
import { admitAnnouncement } from '../tree/live/echoes'
import type { AccessibleNode } from '../tree/node'
import { isToolkitObject, readRelations } from '../tree/readings'
import { readStates } from '../tree/states'
import type { AccessibleTree } from '../tree/tree'
import { exposedText } from './link-text'
import { orca46, readerVersionOf, sharedVersionOf } from './version'

/** The most of a message that is used, in code points. */
const maxLength = 1000

/** The root of each described widget whose tree has started. */
const roots = new WeakMap<object, AccessibleNode>()

function wordsOf(node: AccessibleNode, depth = 0): string {
  if (readStates(node).hidden) return ''
  const { text, children } = node
  const own = text?.slice(0, Math.min(text.length, maxLength)) || node.name()
  if (own || !children || children.isLazy || depth > 1) return own ?? ''
  const length = Math.min(children.count(), 10)
  const parts = Array.from({ length }, (_, at) => children.at(at) ?? []).flat()
  return parts.flatMap((part) => wordsOf(part, depth + 1) || []).join(' ')
}

/** The text of a visible GtkLabel, on either toolkit. Any other widget gives none. */
function labelText(widget: object): string {
  const label = widget as { getMnemonicKeyval?: unknown; getText(): string; getVisible(): boolean }
  return label.getMnemonicKeyval && label.getVisible() ? label.getText() : ''
}

/** The error messages of one tree's nodes. */
export class ErrorMessages {
  /** The message that clients were last given, for each node whose description has been read. */
  readonly #sent = new WeakMap<AccessibleNode, string>()
  /** Where each node's messages were last found, which spares a search on every refresh. */
  readonly #found = new WeakMap<AccessibleNode, AccessibleNode[]>()
  readonly #due: AccessibleNode[] = []

  constructor(private readonly tree: AccessibleTree) {}

  /** Registers the tree's root, so that its widget can be another widget's message. */
  start(): void {
    if (isObject(this.tree.owner)) roots.set(this.tree.owner, this.tree.root)
  }

  #find(node: AccessibleNode, target: string | object, index: number): AccessibleNode | undefined {
    if (isToolkitObject(target)) return roots.get(target)
    const found = this.#found.get(node) ?? []
    const last = found[index]
    if (last && (last.description === target || last.id() === target)) return last
    const part = this.tree.find(target, true)
    if (part) this.#found.set(node, Object.assign(found, { [index]: part }))
    return part
  }

  #read(node: AccessibleNode): string {
    const targets = node.description.relations && readRelations(node).errorMessage
    if (!targets || !readStates(node).invalid) return ''
    // A new enough Orca reads the message's Text whatever the toolkit's version.
    const readsText = Math.max(sharedVersionOf(node), readerVersionOf(node) ?? 0) >= orca46
    const messages = targets.map((target, index) => {
      const message = this.#find(node, target, index)
      if (message) return readsText && exposedText(message) ? '' : wordsOf(message)
      return !readsText && isToolkitObject(target) && node.guard('errorMessage', () => labelText(target))
    })
    return messages.filter(Boolean).join(' ')
  }

  /** What to add to a node's description, for a client. */
  of(node: AccessibleNode): string {
    const message = this.#read(node)
    if (!this.#sent.has(node)) this.#sent.set(node, message)
    return message
  }

  /** Queues a node for `sync`. Its message may be a part that the current refresh has yet to reach. */
  checkLater(node: AccessibleNode): void {
    if (node.description.relations || this.#sent.get(node)) this.#due.push(node)
  }

  /** Emits a change of description for each node whose message has changed. Call it at the end of a refresh. */
  sync(): void {
    for (const node of this.#due.splice(0)) this.#notifyIfChanged(node)
    for (const [name, field] of this.tree.relations.reversesOfWidget())
      if (name === 'errorFor') field.tree.errorMessages.#notifyIfChanged(field)
  }

  #notifyIfChanged(node: AccessibleNode): void {
    if (!this.#sent.has(node)) return
    const after = this.#read(node)
    if (after === this.#sent.get(node)) return
    this.#sent.set(node, after)
    // Orca says the new description of the focus, so a live region need not.
    if (after && this.tree.focused === node) admitAnnouncement(after)
    node.notify({ type: 'description' })
  }
}
