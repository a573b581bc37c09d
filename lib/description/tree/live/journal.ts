// Records what a comparison of two readings cannot show, from the events between them: what Orca has already said by
// itself, which names were cleared, and what was inserted in a text that reports its edits.
import { namesSpokenOnShow } from '../../orca/announcements'
import type { StateValues } from '../../schema/states'
import type { Change } from '../host'
import type { AccessibleNode } from '../node'
import { maxTextLength } from './changes'
import { isSecret } from './content'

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

  wasSpokenByOrca(node: AccessibleNode, field: 'name' | 'value'): boolean {
    return this.#entries.get(node)?.[field] === true
  }

  wasCleared(node: AccessibleNode): boolean {
    return this.#entries.get(node)?.wasCleared === true
  }

  /** Whether the text changed while the user was editing it, in which case Orca echoes the change. */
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

  recordShown(node: AccessibleNode): void {
    for (const part of namesSpokenOnShow(node)) this.#entryOf(part).name = true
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
