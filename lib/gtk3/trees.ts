import type { AccessibleTree } from '../description/tree/tree'

/** Each widget's tree, from when its accessible first needs one. This is what keeps the tree alive. */
export const trees = new WeakMap<object, AccessibleTree>()
