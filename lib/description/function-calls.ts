/** How many reads have run one of an author's functions. An answer that leaves it alone came from plain values. */
export const functionCalls = { count: 0 }
