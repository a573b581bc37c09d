// Every Orca: it has no words of its own for a few things, so the library says them. All of them are in this table.

/** Each entry is a string, or a function of the numbers and names that it mentions. */
export const words = {
  sortedAscending: 'sorted ascending',
  sortedDescending: 'sorted descending',
}
