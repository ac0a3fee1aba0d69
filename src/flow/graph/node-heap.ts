import { type f64, type i32, NONE } from '../portable.ts';

/** A binary heap of nodes, least key first, in which a node's key can be lowered. */
export class NodeHeap {
  size: i32 = 0;
  private readonly nodeAt: Int32Array;
  private readonly keyAt: Float64Array;
  /** By node: its place in the heap, or `NONE`. */
  private readonly placeOf: Int32Array;

  constructor(nodes: i32) {
    this.nodeAt = new Int32Array(nodes);
    this.keyAt = new Float64Array(nodes);
    this.placeOf = new Int32Array(nodes).fill(NONE);
  }

  leastKey(): f64 {
    return this.size === 0 ? Infinity : this.keyAt[0];
  }

  /** Adds a node, or lowers its key. */
  offer(node: i32, key: f64): void {
    const { nodeAt, keyAt, placeOf } = this;
    let place = placeOf[node];
    if (place === NONE) place = this.size++;
    while (place > 0) {
      const above = (place - 1) >> 1;
      if (keyAt[above] <= key) break;
      this.put(place, nodeAt[above], keyAt[above]);
      place = above;
    }
    this.put(place, node, key);
  }

  pop(): i32 {
    const { nodeAt, keyAt } = this;
    const least = nodeAt[0];
    const size = --this.size;
    const key = keyAt[size];
    let place = 0;
    for (let below = 1; below < size; below = 2 * place + 1) {
      if (below + 1 < size && keyAt[below + 1] < keyAt[below]) below++;
      if (key <= keyAt[below]) break;
      this.put(place, nodeAt[below], keyAt[below]);
      place = below;
    }
    this.put(place, nodeAt[size], key);
    this.placeOf[least] = NONE;
    return least;
  }

  clear(): void {
    for (let place = 0; place < this.size; place++) this.placeOf[this.nodeAt[place]] = NONE;
    this.size = 0;
  }

  // @inline
  private put(place: i32, node: i32, key: f64): void {
    this.nodeAt[place] = node;
    this.keyAt[place] = key;
    this.placeOf[node] = place;
  }
}
