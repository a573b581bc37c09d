import { plainString } from '../arguments'
import { NodeInterface } from './node-interface'

/** Changes to a node's text. Offsets count code points. A boolean result says whether the app agreed. */
export class EditableText extends NodeInterface {
  /** Replaces all the text. */
  async set(text: string): Promise<boolean> {
    return this.remote.call('SetTextContents', 'b', 's', text)
  }

  /** Inserts text at an offset. */
  async insert(offset: number, text: string): Promise<boolean> {
    // This one length counts UTF-8 bytes.
    return this.remote.call(
      'InsertText',
      'b',
      'isi',
      offset,
      text,
      Buffer.byteLength(plainString('The text', text)),
    )
  }

  /** Deletes a range. */
  async delete(start: number, end: number): Promise<boolean> {
    return this.remote.call('DeleteText', 'b', 'ii', start, end)
  }

  /** Copies a range to the clipboard. */
  async copy(start: number, end: number): Promise<void> {
    return this.remote.call('CopyText', '', 'ii', start, end)
  }

  /** Moves a range to the clipboard. */
  async cut(start: number, end: number): Promise<boolean> {
    return this.remote.call('CutText', 'b', 'ii', start, end)
  }

  /** Inserts the clipboard's text at an offset. */
  async paste(offset: number): Promise<boolean> {
    return this.remote.call('PasteText', 'b', 'i', offset)
  }
}
