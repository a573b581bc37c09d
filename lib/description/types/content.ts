import type { Attributes, Command, Field, Optional, Rect } from './common'

/** A document, such as a page being viewed. */
export interface DocumentDescription<Widget> {
  /** Its kind, such as `text/html`. */
  type?: Optional<Widget, string>
  /** Facts about it, such as `DocURL`. */
  attributes?: Optional<Widget, Attributes>
  /** Sets one of those. */
  setAttribute?: Command<Widget, [name: string, value: string]>
  /** The current page, counted from 1. */
  page?: Optional<Widget, number>
  /** How many pages there are. */
  pageCount?: Optional<Widget, number>
  /** While it is `loading` the document is busy. Each change sends the matching load event. */
  status?: Optional<Widget, 'loading' | 'loaded' | 'stopped'>
}

/** A picture. */
export interface ImageDescription<Widget> {
  /** What it shows. */
  description?: Optional<Widget, string>
  /** Where the picture itself is. Defaults to the bounds of its owner. */
  bounds?: Optional<Widget, Rect>
}

/** A top-level window that no toolkit manages. */
export interface WindowDescription<Widget> {
  /** Whether it takes the keyboard. */
  active?: Optional<Widget, boolean>
  /** Defaults to `normal`. */
  state?: Optional<Widget, 'normal' | 'minimized' | 'maximized'>
}

/** Where a seek is measured from. */
export type SeekOrigin = 'start' | 'current' | 'end'

/** Bytes that are read in turn. Each method may throw a `StreamError`. */
export interface ContentStream {
  /** Up to `count` bytes; none at the end. */
  read(count: number): Uint8Array
  /** Moves the place of the next read. */
  seek?(offset: number, from: SeekOrigin): void
  /** Releases the stream. */
  close?(): void
}

/** The data behind an object. Only code in the same process can read it. */
export interface ContentDescription<Widget> {
  /** The MIME types on offer, the default first. */
  types: Field<Widget, readonly string[]>
  /** The data in one of those types. A string is sent as UTF-8. */
  open: (this: Widget, type: string) => string | Uint8Array | ContentStream
  /** Where else it can be had. */
  uri?: (this: Widget, type: string) => string | null | undefined
}
