// AT-SPI's interfaces: their names, and the signatures of their members from 2.46 to 2.62.

/** The interfaces that a node may have, beyond the one that all have. */
// prettier-ignore
export const interfaceNames = [
  'action', 'application', 'component', 'document', 'editableText', 'hyperlink', 'hypertext', 'image',
  'selection', 'table', 'tableCell', 'text', 'value',
] as const

/** An interface that a node may have, beyond the one that all have. */
export type InterfaceName = (typeof interfaceNames)[number]

/** An interface's name on the bus. */
export function busInterface(name: InterfaceName | 'accessible'): string {
  return `org.a11y.atspi.${name.charAt(0).toUpperCase()}${name.slice(1)}`
}

const namesOnBus = new Map(interfaceNames.map((name) => [busInterface(name), name]))

/** The interfaces in a list from the bus, in alphabetical order. */
export function decodeInterfaces(names: readonly string[]): InterfaceName[] {
  return names.flatMap((name) => namesOnBus.get(name) ?? []).sort()
}

/**
 * Each method as `inputs>outputs`. Where libatspi and the protocol's XML disagree on an answer, this has what
 * libatspi reads; where they disagree on a question, both, with a bar between.
 */
// prettier-ignore
export const methodSignatures = {
  accessible: {
    GetApplication: '>(so)', GetAttributes: '>a{ss}', GetChildAtIndex: 'i>(so)', GetChildren: '>a(so)',
    GetIndexInParent: '>i', GetInterfaces: '>as', GetLocalizedRoleName: '>s', GetRelationSet: '>a(ua(so))',
    GetRole: '>u', GetRoleName: '>s', GetState: '>au',
  },
  action: {
    DoAction: 'i>b', GetActions: '>a(sss)', GetDescription: 'i>s', GetKeyBinding: 'i>s', GetLocalizedName: 'i>s',
    GetName: 'i>s',
  },
  component: {
    Contains: 'iiu>b', GetAccessibleAtPoint: 'iiu>(so)', GetAlpha: '>d', GetExtents: 'u>(iiii)', GetLayer: '>u',
    GetMDIZOrder: '>n', GetPosition: 'u>ii', GetSize: '>ii', GrabFocus: '>b', ScrollTo: 'u>b',
    ScrollToPoint: 'uii>b', SetExtents: 'iiiiu|(iiii)u>b', SetPosition: 'iiu>b', SetSize: 'ii>b',
  },
  document: {
    GetAttributes: '>a{ss}', GetAttributeValue: 's>s', GetLocale: '>s', GetTextSelections: '>a((so)i(so)ib)',
    SetTextSelections: 'a((so)i(so)ib)>b',
  },
  editableText: {
    CopyText: 'ii>', CutText: 'ii>b', DeleteText: 'ii>b', InsertText: 'isi>b', PasteText: 'i>b',
    SetTextContents: 's>b',
  },
  hyperlink: { GetObject: 'i>(so)', GetURI: 'i>s', IsValid: '>b' },
  hypertext: { GetLink: 'i>(so)', GetLinkIndex: 'i>i', GetNLinks: '>i' },
  image: { GetImageExtents: 'u>(iiii)', GetImagePosition: 'u>ii', GetImageSize: '>ii' },
  selection: {
    ClearSelection: '>b', DeselectChild: 'i>b', DeselectSelectedChild: 'i>b', GetSelectedChild: 'i>(so)',
    IsChildSelected: 'i>b', SelectAll: '>b', SelectChild: 'i>b',
  },
  table: {
    AddColumnSelection: 'i>b', AddRowSelection: 'i>b', GetAccessibleAt: 'ii>(so)', GetColumnAtIndex: 'i>i',
    GetColumnDescription: 'i>s', GetColumnExtentAt: 'ii>i', GetColumnHeader: 'i>(so)', GetIndexAt: 'ii>i',
    GetRowAtIndex: 'i>i', GetRowColumnExtentsAtIndex: 'i>biiiib', GetRowDescription: 'i>s',
    GetRowExtentAt: 'ii>i', GetRowHeader: 'i>(so)', GetSelectedColumns: '>ai', GetSelectedRows: '>ai',
    IsColumnSelected: 'i>b', IsRowSelected: 'i>b', IsSelected: 'ii>b', RemoveColumnSelection: 'i>b',
    RemoveRowSelection: 'i>b',
  },
  tableCell: { GetColumnHeaderCells: '>a(so)', GetRowColumnSpan: '>iiii', GetRowHeaderCells: '>a(so)' },
  text: {
    AddSelection: 'ii>b', GetAttributeRun: 'ib>a{ss}ii', GetAttributes: 'i>a{ss}ii', GetAttributeValue: 'is>s',
    GetBoundedRanges: 'iiiiuuu>a(iisv)', GetCharacterAtOffset: 'i>i', GetCharacterExtents: 'iu>iiii',
    GetDefaultAttributes: '>a{ss}', GetDefaultAttributeSet: '>a{ss}', GetNSelections: '>i',
    GetOffsetAtPoint: 'iiu>i', GetRangeExtents: 'iiu>iiii', GetSelection: 'i>ii', GetStringAtOffset: 'iu>sii',
    GetText: 'ii>s', GetTextAfterOffset: 'iu>sii', GetTextAtOffset: 'iu>sii', GetTextBeforeOffset: 'iu>sii',
    RemoveSelection: 'i>b', ScrollSubstringTo: 'iiu>b', ScrollSubstringToPoint: 'iiuii>b', SetCaretOffset: 'i>b',
    SetSelection: 'iii>b',
  },
  value: {},
} as const

/** Each property's type. */
// prettier-ignore
export const propertySignatures = {
  accessible: {
    AccessibleId: 's', ChildCount: 'i', Description: 's', HelpText: 's', Locale: 's', Name: 's', Parent: '(so)',
  },
  action: { NActions: 'i' },
  component: {},
  document: { CurrentPageNumber: 'i', PageCount: 'i' },
  editableText: {},
  hyperlink: { EndIndex: 'i', NAnchors: 'i', StartIndex: 'i' },
  hypertext: {},
  image: { ImageDescription: 's', ImageLocale: 's' },
  selection: { NSelectedChildren: 'i' },
  table: {
    Caption: '(so)', NColumns: 'i', NRows: 'i', NSelectedColumns: 'i', NSelectedRows: 'i', Summary: '(so)',
  },
  tableCell: { ColumnSpan: 'i', Position: '(ii)', RowSpan: 'i', Table: '(so)' },
  text: { CaretOffset: 'i', CharacterCount: 'i' },
  value: { CurrentValue: 'd', MaximumValue: 'd', MinimumIncrement: 'd', MinimumValue: 'd', Text: 's' },
} as const

/** An interface that a node below the application can have. */
export type NodeInterface = keyof typeof methodSignatures

/** D-Bus's own interface for reading and writing properties. */
export const propertiesInterface = 'org.freedesktop.DBus.Properties'

/** Every event carries a detail, two numbers, a value, and properties for the client's cache. */
export const eventSignature = 'siiva{sv}'
