/**
 * The basis of the network simplex method: a rooted tree whose nodes are threaded in depth-first order,
 * so that a subtree is one run of the thread. Each node holds the arc to its parent.
 */
export class SpanningTree {
  readonly parent: Int32Array;
  /** The arc to the parent, as `arc` if it points up and `~arc` if it points down. */
  readonly link: Int32Array;
  /** How much more can flow from the node to its parent, and from the parent to the node. */
  readonly roomUp: Float64Array;
  readonly roomDown: Float64Array;
  /** Nodes in the subtree, the node included. */
  readonly size: Int32Array;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  /** The subtree's last node on the thread. */
  private readonly last: Int32Array;

  /** A tree of the root alone, with room for the nodes numbered below it. */
  constructor(readonly root: number) {
    const ints = () => new Int32Array(root + 1);
    [this.parent, this.link, this.size] = [ints(), ints(), ints().fill(1)];
    [this.next, this.previous, this.last] = [ints(), ints(), ints()];
    [this.roomUp, this.roomDown] = [new Float64Array(root + 1), new Float64Array(root + 1)];
    this.parent[root] = -1;
    this.join(root, root);
  }

  /** Adds a leaf while the first tree is being grown. */
  plant(node: number, parent: number, link: number, roomUp: number, roomDown: number): void {
    this.hang(node, parent, link, roomUp, roomDown);
    this.join(node, this.next[parent]);
    this.join(parent, node);
  }

  /** Completes the first tree once every node is planted. */
  finishPlanting(): void {
    const { parent, size, last, previous, root } = this;
    for (let node = previous[root]; ; node = previous[node]) {
      if (size[node] === 1) last[node] = node;
      if (node === root) return;
      if (size[parent[node]] === 1) last[parent[node]] = last[node];
      size[parent[node]] += size[node];
    }
  }

  /** Adds to the value of every node in a subtree. From both ends, as each step has to wait for the one before. */
  shift(top: number, values: Float64Array, amount: number): void {
    const { next, previous } = this;
    let front = top;
    let left = this.size[top];
    for (let back = this.last[top]; left > 1; left -= 2, front = next[front], back = previous[back]) {
      values[front] += amount;
      values[back] += amount;
    }
    if (left === 1) values[front] += amount;
  }

  /** Takes the subtree of `top` off the thread. Sizes stay right from `apex` up, where it will return. */
  cut(top: number, apex: number): void {
    const { parent, size, last } = this;
    const before = this.previous[top];
    const end = last[top];
    const count = size[top];
    this.join(before, this.next[end]);
    for (let node = parent[top]; node !== apex; node = parent[node]) size[node] -= count;
    for (let node = parent[top]; node >= 0 && last[node] === end; node = parent[node]) last[node] = before;
  }

  /**
   * Makes `newTop` the top of the subtree that was cut at `top`, by turning the stem between them over.
   * Each stem node follows its former child on the thread, with its other descendants.
   */
  turnOver(top: number, newTop: number): void {
    const { parent, link, roomUp, roomDown, size, next, previous, last } = this;
    const count = size[top];
    // What the child was before the turn: its parent, arc, size and place on the thread.
    let child = newTop;
    let node = parent[child];
    let childLink = link[child];
    let childUp = roomUp[child];
    let childDown = roomDown[child];
    let childSize = size[child];
    let beforeChild = previous[child];
    let end = last[child];
    let afterChild = next[end];
    while (child !== top) {
      const beforeNode = previous[node];
      const hasLaterNodes = last[node] !== last[child];
      const afterNode = hasLaterNodes ? next[last[node]] : afterChild;
      this.join(end, node);
      if (hasLaterNodes) this.join(beforeChild, afterChild);
      end = hasLaterNodes ? last[node] : beforeChild;
      beforeChild = beforeNode;
      afterChild = afterNode;

      const above = parent[node];
      const nodeLink = link[node];
      const nodeUp = roomUp[node];
      const nodeDown = roomDown[node];
      const nodeSize = size[node];
      this.hang(node, child, ~childLink, childDown, childUp);
      size[node] = count - childSize;
      childLink = nodeLink;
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

  /** Puts a cut subtree back on the thread, once its top has been hung from a descendant of `apex`. */
  graft(top: number, apex: number): void {
    const { parent, size, last } = this;
    const host = parent[top];
    const end = last[top];
    const count = size[top];
    this.join(end, this.next[host]);
    this.join(host, top);
    for (let node = host; node !== apex; node = parent[node]) size[node] += count;
    for (let node = host; node >= 0 && last[node] === host; node = parent[node]) last[node] = end;
  }

  hang(node: number, parent: number, link: number, roomUp: number, roomDown: number): void {
    this.parent[node] = parent;
    this.link[node] = link;
    this.roomUp[node] = roomUp;
    this.roomDown[node] = roomDown;
  }

  private join(first: number, second: number): void {
    this.next[first] = second;
    this.previous[second] = first;
  }
}
