// What a tree's events have told since its regions were last read, which comparing two readings cannot.
import { presentsAlert } from '../../orca/announcements'
import type { StateValues } from '../../schema/states'
import type { Change } from '../host'
import type { AccessibleNode } from '../node'
import { isSecret } from './content'
import { maxTextLength } from './news'

interface Entry {
  /** Whether Orca has said the latest name or value by itself. */
  name?: boolean
  value?: boolean
  wasCleared?: boolean
  isEchoed?: boolean
  inserted?: { text: string; end: number }
}

const isShowing = ({ hidden, offscreen }: StateValues): boolean => !hidden && !offscreen

export class Journal {
  readonly #entries = new WeakMap<AccessibleNode, Entry>()

  #entryOf(node: AccessibleNode): Entry {
    const entry = this.#entries.get(node) ?? {}
    this.#entries.set(node, entry)
    return entry
  }

  isHeard(node: AccessibleNode, field: 'name' | 'value'): boolean {
    return this.#entries.get(node)?.[field] === true
  }

  wasCleared(node: AccessibleNode): boolean {
    return this.#entries.get(node)?.wasCleared === true
  }

  /** Whether the text changed under the user's hands, where Orca echoes it. */
  isEchoed(node: AccessibleNode): boolean {
    return this.#entries.get(node)?.isEchoed === true
  }

  insertedIn(node: AccessibleNode): string {
    return this.#entries.get(node)?.inserted?.text ?? ''
  }

  record(node: AccessibleNode, change: Change): void {
    const isFocused = node.tree.focused === node
    switch (change.type) {
      case 'name':
        if (!node.snapshot?.name) this.#entryOf(node).wasCleared = true
        this.#entryOf(node).name = isFocused && node.role() !== 'combobox'
        return
      case 'value':
        this.#entryOf(node).value = isFocused
        return
      case 'focus':
        return change.focused ? this.#recordFocus(node) : undefined
      case 'states':
        return isShowing(change.after) && !isShowing(change.before) ? this.recordShown(node) : undefined
      case 'text-inserted':
      case 'text-removed':
        if (isFocused && (node.description.text?.replace || node.role() === 'terminal'))
          this.#entryOf(node).isEchoed = true
        else if (change.type === 'text-inserted') this.#recordInsertion(node, change)
    }
  }

  #recordFocus(node: AccessibleNode): void {
    Object.assign(this.#entryOf(node), { name: true, value: true })
    for (let above = node.parent; above; above = above.parent)
      if (above.role() === 'alert') this.#entryOf(above).name = true
  }

  /** Orca presents an alert that starts to show: its name, and its labels of three words or more. */
  recordShown(node: AccessibleNode): void {
    if (node.role() !== 'alert' || !presentsAlert(node)) return
    this.#entryOf(node).name = true
    const isSentence = (part: AccessibleNode): boolean => (part.name() ?? '').trim().split(/\s+/).length >= 3
    for (const part of node.children?.made() ?? [])
      if (part.role() === 'label' && isSentence(part)) this.#entryOf(part).name = true
  }

  #recordInsertion(node: AccessibleNode, { offset, length, text }: Extract<Change, { text: string }>): void {
    if (!node.text?.source.reportsEdits || isSecret(node)) return
    const entry = this.#entryOf(node)
    const earlier = entry.inserted ? entry.inserted.text + (entry.inserted.end === offset ? '' : '\n') : ''
    entry.inserted = {
      text: (earlier + text.slice(-maxTextLength)).slice(-maxTextLength),
      end: offset + length,
    }
  }
}
