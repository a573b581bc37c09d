// The slots of links, and of the texts that hold them.
import type { AccessibleLike, GObjectLike } from '../accessible'
import { each, guarded, indexBelow, lending, offset, type SlotTable } from './slot'

/** An `Atk.Hyperlink`, whichever declarations type it. */
export interface HyperlinkLike extends GObjectLike {
  /** How many anchors it has. */
  getNAnchors(): number
}

/** The slots of AtkHypertext. */
export interface HypertextSlots {
  /** How many links the text has. */
  hypertext_getNLinks(): number
  /** The link at an index. */
  hypertext_getLink(index: number): HyperlinkLike | null
  /** The index of the link at an offset, or -1. */
  hypertext_getLinkIndex(offset: number): number
  /** Runs on `link-selected`. */
  hypertext_linkSelected(index: number): void
}

/** The slot of AtkHyperlinkImpl, for an object that is itself a link. */
export interface HyperlinkImplSlots {
  /** The link that it stands for. */
  hyperlinkImpl_getHyperlink(): HyperlinkLike | null
}

/** The slots of AtkHyperlink. */
export interface HyperlinkSlots {
  /** How many anchors, or targets, the link has. */
  hyperlink_getNAnchors(): number
  /** Where an anchor leads. */
  hyperlink_getUri(anchor: number): string | null
  /** The object that shows an anchor. */
  hyperlink_getObject(anchor: number): AccessibleLike | null
  /** Its first offset in the text. */
  hyperlink_getStartIndex(): number
  /** One past its last offset. */
  hyperlink_getEndIndex(): number
  /** Whether it is still in the text. */
  hyperlink_isValid(): boolean
  /** `Atk.HyperlinkStateFlags`. */
  hyperlink_linkState(): number
  /** Whether the caret is in it. */
  hyperlink_isSelectedLink(): boolean
  /** Runs on `link-activated`. */
  hyperlink_linkActivated(): void
}

export const hypertextSlots: SlotTable<HypertextSlots> = {
  hypertext_getNLinks: 'int (self)',
  hypertext_getLink: lending('AtkHyperlink (self, int)', each(indexBelow('hypertext_getNLinks'))),
  hypertext_getLinkIndex: guarded('int=-1 (self, int)', each(offset)),
  hypertext_linkSelected: 'void (self, int)',
}

export const hyperlinkImplSlots: SlotTable<HyperlinkImplSlots> = {
  hyperlinkImpl_getHyperlink: 'owned AtkHyperlink (self)',
}

const anchor = each(indexBelow('hyperlink_getNAnchors'))

export const hyperlinkSlots: SlotTable<HyperlinkSlots> = {
  hyperlink_getNAnchors: 'int (self)',
  hyperlink_getUri: guarded('owned string (self, int)', anchor),
  hyperlink_getObject: lending('AtkObject (self, int)', anchor),
  hyperlink_getStartIndex: 'int=-1 (self)',
  hyperlink_getEndIndex: 'int=-1 (self)',
  hyperlink_isValid: 'bool (self)',
  hyperlink_linkState: 'uint (self)',
  hyperlink_isSelectedLink: 'bool (self)',
  hyperlink_linkActivated: 'void (self)',
}
