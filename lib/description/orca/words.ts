// Every Orca: it has no words of its own for a few things, so the library says them. All of them are in this table.

/** Each entry is a string, or a function of the numbers and names that it mentions. */
export const words = {
  // Roles.
  button: 'button',
  link: 'link',

  /** The name of a context menu that has none. Orca adds its role. */
  contextMenu: 'Context',

  // States.
  checked: 'checked',
  notChecked: 'not checked',
  partiallyChecked: 'partially checked',
  multiSelect: 'multi-select',
  allSelected: 'all selected',
  noneSelected: 'none selected',
  selected: 'selected',
  notSelected: 'not selected',
  currentPage: 'current page',
  currentStep: 'current step',
  currentLocation: 'current location',
  currentDate: 'current date',
  currentTime: 'current time',
  currentItem: 'current item',

  // Tables.
  sortedAscending: 'sorted ascending',
  sortedDescending: 'sorted descending',
}

/** Joins two sentences, adding a full stop between them if there is none. */
export function joinHelp(description: string | undefined, help: string | undefined): string | undefined {
  if (!help || !description) return help || description
  return `${description}${/\p{Sentence_Terminal}$/u.test(description) ? '' : '.'} ${help}`
}
