import { type i32, NONE } from '../../../flow/portable.ts';

/**
 * Many min-heaps over one pool of items (Fredman, Sedgewick, Sleator and Tarjan's pairing heaps). Adding an item
 * takes constant time, and removing any takes logarithmic time, amortised. An item is in at most one heap.
 */
export class PairingHeaps {
  /** By item. Set it before the item is added. */
  readonly key: Float64Array;
  /** By heap: its least item, or `NONE`. */
  readonly least: Int32Array;
  /** By item: its first child, its next sibling, and the item that has it as one of those. */
  private readonly child: Int32Array;
  private readonly sibling: Int32Array;
  private readonly previous: Int32Array;

  constructor(heaps: i32, items: i32) {
    this.key = new Float64Array(items);
    this.least = new Int32Array(heaps).fill(NONE);
    this.child = new Int32Array(items);
    this.sibling = new Int32Array(items);
    this.previous = new Int32Array(items);
  }

  // @inline
  add(heap: i32, item: i32): void {
    this.child[item] = NONE;
    this.least[heap] = this.meld(this.least[heap], item);
  }

  remove(heap: i32, item: i32): void {
    const { least, child, sibling, previous } = this;
    const orphans = this.meldAll(this.meldInPairs(child[item]));
    if (least[heap] === item) {
      least[heap] = orphans;
      return;
    }
    const before = previous[item];
    const after = sibling[item];
    if (child[before] === item) child[before] = after;
    else sibling[before] = after;
    if (after !== NONE) previous[after] = before;
    least[heap] = this.meld(least[heap], orphans);
  }

  /** Takes two roots, and returns the one that is left. A root's `sibling` and `previous` mean nothing. */
  // @inline
  private meld(a: i32, b: i32): i32 {
    if (a === NONE) return b;
    if (b === NONE) return a;
    const { key, child, sibling, previous } = this;
    const root = key[b] < key[a] ? b : a;
    const other = a + b - root;
    sibling[other] = child[root];
    if (child[root] !== NONE) previous[child[root]] = other;
    previous[other] = root;
    child[root] = other;
    return root;
  }

  /** Melds a list of siblings two by two, and returns the list of the results, last first. */
  private meldInPairs(first: i32): i32 {
    const { sibling } = this;
    let stack = NONE;
    while (first !== NONE) {
      const second = sibling[first];
      const rest = second === NONE ? NONE : sibling[second];
      const pair = this.meld(first, second);
      sibling[pair] = stack;
      stack = pair;
      first = rest;
    }
    return stack;
  }

  private meldAll(stack: i32): i32 {
    const { sibling } = this;
    let root = NONE;
    while (stack !== NONE) {
      const below = sibling[stack];
      root = this.meld(root, stack);
      stack = below;
    }
    return root;
  }
}
