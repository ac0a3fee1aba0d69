/** A binary heap of nodes, least key first, in which a node's key can be lowered. */
export class NodeHeap {
  size = 0;
  private readonly nodeAt: Int32Array;
  private readonly keyAt: Float64Array;
  /** By node: its place in the heap, or −1. */
  private readonly placeOf: Int32Array;

  constructor(nodes: number) {
    this.nodeAt = new Int32Array(nodes);
    this.keyAt = new Float64Array(nodes);
    this.placeOf = new Int32Array(nodes).fill(-1);
  }

  leastKey(): number {
    return this.size === 0 ? Infinity : this.keyAt[0];
  }

  /** Adds a node, or lowers its key. */
  offer(node: number, key: number): void {
    const { nodeAt, keyAt, placeOf } = this;
    let place = placeOf[node] < 0 ? this.size++ : placeOf[node];
    while (place > 0) {
      const above = (place - 1) >> 1;
      if (keyAt[above] <= key) break;
      this.put(place, nodeAt[above], keyAt[above]);
      place = above;
    }
    this.put(place, node, key);
  }

  pop(): number {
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
    this.placeOf[least] = -1;
    return least;
  }

  clear(): void {
    while (this.size > 0) this.placeOf[this.nodeAt[--this.size]] = -1;
  }

  private put(place: number, node: number, key: number): void {
    this.nodeAt[place] = node;
    this.keyAt[place] = key;
    this.placeOf[node] = place;
  }
}
