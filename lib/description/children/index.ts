import type { AccessibleNode } from '../node'
import { isObject } from '../../common/rules'
import type { Children } from './base'
import { LazyParts } from './lazy'
import { ListedParts } from './listed'
import { TableParts } from './table'

export type { Children }

export function createChildren(node: AccessibleNode): Children | undefined {
  const { table, children, text } = node.description
  if (table) return new TableParts(node)
  if (isObject(children)) return new LazyParts(node)
  return children || text?.links ? new ListedParts(node) : undefined
}
