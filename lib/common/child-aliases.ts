// How our client reads the children that a long collection does not offer, and the links that a text does not. See
// description/queries/children.ts and description/orca/many-links.ts.

/** The true number of children, on a node that counts only some. */
export const countAttributes = { lazy: 'child-count', listed: 'listed-child-count' } as const

/** How many of the first children have an alias, which is more than are ever on offer. */
export const aliasCount = 2 ** 16

/** The index to which the first child answers wherever the view is. The next ones follow it. */
export const firstAlias = 2 ** 31 - 1 - aliasCount

/** The true number of links, on a text that counts only some. */
export const linkCountAttribute = 'link-count'

/** The index to which such a text's first link answers, whichever are counted. The next ones follow it. */
export const firstLinkAlias = 2 ** 30
