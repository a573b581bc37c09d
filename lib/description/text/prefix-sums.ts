/** A Fenwick tree: running totals that can be changed and searched in logarithmic time. */
export class PrefixSums {
  readonly #tree: Float64Array
  total: number

  constructor(sizes: readonly number[]) {
    this.#tree = Float64Array.from([0, ...sizes])
    for (let node = 1; node < this.#tree.length; node++)
      this.#bump(node + (node & -node), this.#tree[node] ?? 0)
    this.total = this.before(sizes.length)
  }

  #bump(node: number, amount: number): void {
    if (node < this.#tree.length) this.#tree[node] = (this.#tree[node] ?? 0) + amount
  }

  add(item: number, amount: number): void {
    this.total += amount
    for (let node = item + 1; node < this.#tree.length; node += node & -node) this.#bump(node, amount)
  }

  /** The total of the items before this one. */
  before(item: number): number {
    let total = 0
    for (let node = item; node > 0; node -= node & -node) total += this.#tree[node] ?? 0
    return total
  }

  /** The item that covers a position; the last one for the very end. */
  itemAt(position: number): number {
    let item = 0
    for (let step = 1 << (31 - Math.clz32(this.#tree.length)); step > 0; step >>= 1) {
      const size = this.#tree[item + step] ?? Infinity
      if (size > position) continue
      item += step
      position -= size
    }
    return Math.min(item, this.#tree.length - 2)
  }
}
