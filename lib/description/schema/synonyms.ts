// Words from ARIA, GTK and ATK that an author may try, listed under the right word, for "did you mean" in errors.
import type { Synonyms } from '../../common/suggest'
import { atkRelationNames } from './relations'
import { atkRoleNames, roleFromAtk } from './roles'
import { stateChoices } from './states'

const under = (section: string, keys: string[]): Synonyms =>
  Object.fromEntries(keys.map((key) => [`${section}.${key}`, [key]]))

// prettier-ignore
export const keySynonyms: Synonyms = {
  name: ['label', 'title', 'alt'],
  description: ['hint'],
  tooltip: ['tooltipText'],
  helpText: ['help', 'instructions', 'tutorial'],
  role: ['type', 'kind'],
  locale: ['lang', 'language'],
  children: ['parts', 'items', 'options', 'child', 'owns'],
  activeChild: ['activeDescendant', 'activeIndex', 'focusedChild'],
  actions: ['action', 'onClick', 'click', 'activate', 'onActivate'],
  bounds: ['extents', 'rect', 'allocation', 'geometry'],
  keyboard: ['tabIndex', 'canFocus'],
  keys: ['onKeyDown', 'shortcuts', 'keyBindings'],
  dismiss: ['close', 'cancel', 'onClose', 'onEscape'],
  popup: ['menu', 'dropdown', 'popover', 'submenu'],
  live: ['liveRegion', 'politeness'],
  alpha: ['opacity'],
  zOrder: ['zIndex'],
  'value.get': ['valueNow', 'currentValue'],
  'value.min': ['valueMin', 'min', 'minimum'],
  'value.max': ['valueMax', 'max', 'maximum'],
  'value.step': ['step'],
  'value.pageStep': ['pageStep', 'pageIncrement'],
  'value.text': ['valueText'],
  'text.caret': ['caret', 'cursor'],
  'text.password': ['password'],
  'table.rows': ['rows', 'rowCount'],
  'table.columns': ['columns', 'colCount', 'columnCount'],
  'selection.get': ['selectedIndex'],
  ...under('states', Object.keys(stateChoices)),
  ...under('relations', Object.keys(atkRelationNames)),
  ...under('attributes', ['level', 'posinset', 'setsize', 'placeholder', 'roledescription', 'keyshortcuts']),
  'table.sort': ['sort'],
  'states.disabled': ['disabled', 'enabled', 'sensitive'],
  'states.hidden': ['hidden', 'visible'],
}

export const stateSynonyms: Synonyms = {
  disabled: ['enabled', 'sensitive', 'insensitive'],
  hidden: ['visible', 'invisible'],
  offscreen: ['showing'],
  readonly: ['editable'],
  expanded: ['collapsed', 'expandable', 'open'],
  checked: ['checkable', 'toggled'],
  selected: ['selectable'],
  invalid: ['invalid-entry', 'error'],
  orientation: ['horizontal', 'vertical'],
  multiline: ['single-line'],
  indeterminate: ['inconsistent', 'mixed'],
}

export const relationSynonyms: Synonyms = Object.fromEntries(
  Object.entries(atkRelationNames).map(([name, atkName]) => [name, [atkName]]),
)

export const actionSynonyms: Synonyms = {
  run: ['do', 'action', 'activate', 'callback', 'handler', 'onClick', 'perform'],
  localizedName: ['label', 'title'],
  keys: ['keybinding', 'shortcut', 'accel', 'accelerator', 'mnemonic'],
}

export const sectionSynonyms: Record<string, Synonyms> = {
  children: { count: ['length', 'size', 'nChildren'], at: ['get', 'item', 'child', 'refChild'] },
  selection: {
    get: ['selected', 'indexes'],
    set: ['select', 'onChange'],
    multiple: ['multi', 'multiselectable'],
  },
  value: {
    get: ['now', 'valueNow', 'value', 'current', 'currentValue'],
    set: ['setValue', 'onChange'],
    min: ['valueMin', 'minimum', 'lower'],
    max: ['valueMax', 'maximum', 'upper'],
    step: ['increment', 'stepIncrement', 'minimumIncrement'],
    text: ['valueText', 'label', 'format'],
  },
  text: {
    get: ['text', 'value', 'content', 'contents', 'getText'],
    replace: ['set', 'setText', 'insert', 'delete', 'editable', 'onChange'],
    caret: ['cursor', 'caretOffset', 'cursorPosition', 'position'],
    password: ['secret', 'masked', 'visibility'],
    spans: ['attributes', 'runs', 'tags'],
  },
  table: {
    rows: ['rowCount', 'nRows'],
    columns: ['cols', 'colCount', 'columnCount', 'nColumns'],
    columnHeader: ['header', 'headers', 'colHeader'],
    spanAt: ['rowSpan', 'colSpan'],
  },
  image: { description: ['alt', 'label'] },
}

const gtkRoleWords: Synonyms = {
  slider: ['scale', 'range', 'knob'],
  textbox: ['input', 'text-field', 'text-view', 'textarea'],
  searchbox: ['search-entry'],
  combobox: ['drop-down', 'select'],
  checkbox: ['check-button'],
  tablist: ['tabs', 'notebook'],
  tree: ['tree-view'],
  listbox: ['list-view'],
  spinbutton: ['spinner'],
  progressbar: ['progress'],
  alert: ['toast'],
}

export const roleSynonyms: Synonyms = { ...gtkRoleWords }
for (const [role, atkName] of atkRoleNames)
  if (roleFromAtk(atkName) === role) roleSynonyms[role] = [atkName, ...(gtkRoleWords[role] ?? [])]
