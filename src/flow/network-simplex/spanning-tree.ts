import { type f64, type i32, NONE } from '../portable.ts';

/**
 * An arc with a direction of travel: `arc` from its tail to its head, and `~arc` the other way.
 * So `~edge` is always the reverse of `edge`.
 */
export type Edge = i32;

export function arcOf(edge: Edge): i32 {
  return edge >= 0 ? edge : ~edge;
}

/** The edge of a node that hangs from the root by an artificial arc. Once that arc leaves, it is gone. */
export const ARTIFICIAL: Edge = 0x7fffffff;

/**
 * The basis of the network simplex method: a rooted tree whose nodes are threaded in depth-first order,
 * so that a subtree is one run of the thread (the XTI indices of Barr, Glover and Klingman, 1979).
 * Each node holds the edge to its parent, and the flow on it as two residual capacities.
 */
export class SpanningTree {
  readonly parent: Int32Array;
  readonly edgeUp: Int32Array;
  /** How much more can flow from the node to its parent, and from the parent to the node. */
  readonly residualUp: Float64Array;
  readonly residualDown: Float64Array;
  /** Nodes in the subtree, the node included. */
  readonly size: Int32Array;
  /** The thread, which is a ring, in both directions. */
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  /** The subtree's last node on the thread. */
  private readonly last: Int32Array;

  /** A tree of the root alone, with space for the nodes numbered below it. */
  constructor(readonly root: i32) {
    this.parent = new Int32Array(root + 1);
    this.edgeUp = new Int32Array(root + 1);
    this.residualUp = new Float64Array(root + 1);
    this.residualDown = new Float64Array(root + 1);
    this.size = new Int32Array(root + 1).fill(1);
    this.next = new Int32Array(root + 1);
    this.previous = new Int32Array(root + 1);
    this.last = new Int32Array(root + 1);
    this.parent[root] = NONE;
    this.link(root, root);
  }

  /** For building the first tree. Sizes and last nodes are wrong until `indexSubtrees`. */
  addLeaf(node: i32, parent: i32, edgeUp: Edge, residualUp: f64, residualDown: f64): void {
    this.setParent(node, parent, edgeUp, residualUp, residualDown);
    this.link(node, this.next[parent]);
    this.link(parent, node);
  }

  /** Works out each subtree's size and last node, backward along the thread. */
  indexSubtrees(): void {
    const { parent, size, last, previous, root } = this;
    last[root] = previous[root];
    for (let node = previous[root]; node !== root; node = previous[node]) {
      const above = parent[node];
      if (size[node] === 1) last[node] = node;
      if (size[above] === 1) last[above] = last[node];
      size[above] += size[node];
    }
  }

  /** Sends flow up from a node to one of its ancestors, or down if the amount is negative. */
  sendUp(from: i32, ancestor: i32, amount: f64): void {
    const { parent, residualUp, residualDown } = this;
    for (let node = from; node !== ancestor; node = parent[node]) {
      residualUp[node] -= amount;
      residualDown[node] += amount;
    }
  }

  addToSubtree(top: i32, values: Float64Array, amount: f64): void {
    this.addToRun(top, this.last[top], this.size[top], values, amount);
  }

  /** Adds to the value of every node that is not in a subtree. Those too are one run of the ring. */
  addOutsideSubtree(top: i32, values: Float64Array, amount: f64): void {
    const count = this.root + 1 - this.size[top];
    this.addToRun(this.next[this.last[top]], this.previous[top], count, values, amount);
  }

  /** From both ends at once, since each step along the thread has to wait for the one before. */
  private addToRun(first: i32, last: i32, count: i32, values: Float64Array, amount: f64): void {
    const { next, previous } = this;
    let front = first;
    let back = last;
    for (let pairs = count >> 1; pairs > 0; pairs--) {
      values[front] += amount;
      values[back] += amount;
      front = next[front];
      back = previous[back];
    }
    if (count & 1) values[front] += amount;
  }

  /** Takes the subtree of `top` off the thread. Sizes stay as they are from `join` up, as it will return there. */
  detachSubtree(top: i32, join: i32): void {
    const { parent, size, last } = this;
    const before = this.previous[top];
    const end = last[top];
    const count = size[top];
    this.link(before, this.next[end]);
    for (let node = parent[top]; node !== join; node = parent[node]) size[node] -= count;
    for (let node = parent[top]; node !== NONE && last[node] === end; node = parent[node])
      last[node] = before;
  }

  /**
   * Makes `newTop` the top of the subtree that was detached at `top`, by reversing the stem, which is the
   * path between them. Each stem node follows its former child on the thread, with its other descendants.
   */
  reroot(top: i32, newTop: i32): void {
    const { parent, edgeUp, residualUp, residualDown, size, next, previous, last } = this;
    const count = size[top];
    // What the child was before the reversal: its parent, edge, size and place on the thread.
    let child = newTop;
    let node = parent[child];
    let childEdge = edgeUp[child];
    let childUp = residualUp[child];
    let childDown = residualDown[child];
    let childSize = size[child];
    let beforeChild = previous[child];
    let end = last[child];
    let afterChild = next[end];
    while (child !== top) {
      const beforeNode = previous[node];
      const hasLaterNodes = last[node] !== last[child];
      const afterNode = hasLaterNodes ? next[last[node]] : afterChild;
      this.link(end, node);
      if (hasLaterNodes) this.link(beforeChild, afterChild);
      end = hasLaterNodes ? last[node] : beforeChild;
      beforeChild = beforeNode;
      afterChild = afterNode;

      const above = parent[node];
      const nodeEdge = edgeUp[node];
      const nodeUp = residualUp[node];
      const nodeDown = residualDown[node];
      const nodeSize = size[node];
      this.setParent(node, child, ~childEdge, childDown, childUp);
      size[node] = count - childSize;
      childEdge = nodeEdge;
      childUp = nodeUp;
      childDown = nodeDown;
      childSize = nodeSize;
      child = node;
      node = above;
    }
    for (let stem = top; stem !== newTop; stem = parent[stem]) last[stem] = end;
    last[newTop] = end;
    size[newTop] = count;
  }

  /** Puts a detached subtree back on the thread, once its top has a parent in the subtree of `join`. */
  attachSubtree(top: i32, join: i32): void {
    const { parent, size, last } = this;
    const host = parent[top];
    const end = last[top];
    const count = size[top];
    this.link(end, this.next[host]);
    this.link(host, top);
    for (let node = host; node !== join; node = parent[node]) size[node] += count;
    for (let node = host; node !== NONE && last[node] === host; node = parent[node]) last[node] = end;
  }

  // @inline
  setParent(node: i32, parent: i32, edgeUp: Edge, residualUp: f64, residualDown: f64): void {
    this.parent[node] = parent;
    this.edgeUp[node] = edgeUp;
    this.residualUp[node] = residualUp;
    this.residualDown[node] = residualDown;
  }

  // @inline
  private link(first: i32, second: i32): void {
    this.next[first] = second;
    this.previous[second] = first;
  }
}
