import type { ResidualGraph } from '../graph/residual-graph.ts';
import { f64, i32 } from '../portable.ts';

/** The search ends at this many ranks for each node. Nodes beyond are lowered by that much, which is safe. */
const RANKS_PER_NODE: i32 = 4;

/**
 * Cost scaling's global price update. A node's rank is the number of steps of ε by which its potential must
 * fall to open an admissible path to a deficit. Lowering every node by its rank keeps the pseudoflow
 * ε-optimal. Ranks are shortest distances and small, so Dial's buckets find them.
 */
export class GlobalPriceUpdate {
  private readonly ranks: i32;
  private readonly rank: Int32Array;
  /** Each bucket is a doubly linked ring of nodes with its own header, which is numbered `nodes + rank`. */
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  /** The headers below this rank have been set up in the present search. */
  private buckets: i32 = 0;

  constructor(private readonly graph: ResidualGraph) {
    const { nodes } = graph;
    this.ranks = RANKS_PER_NODE * nodes;
    this.rank = new Int32Array(nodes);
    this.next = new Int32Array(nodes + RANKS_PER_NODE * nodes);
    this.previous = new Int32Array(nodes + RANKS_PER_NODE * nodes);
  }

  /** Returns whether the search reached every node with excess. */
  run(epsilon: f64): boolean {
    const { potential, excess, nodes } = this.graph;
    const { rank, next, ranks } = this;
    this.buckets = 0;
    let unreached = 0;
    for (let node = 0; node < nodes; node++) {
      rank[node] = ranks;
      if (excess[node] < 0) this.move(node, 0);
      if (excess[node] > 0) unreached++;
    }
    let current = 0;
    while (unreached > 0 && current < this.buckets) {
      const header = nodes + current;
      const node = next[header];
      if (node === header) {
        current++;
      } else {
        this.unlink(node);
        if (excess[node] > 0) unreached--;
        this.scan(node, epsilon);
      }
    }
    if (unreached > 0) current = ranks;
    for (let node = 0; node < nodes; node++)
      potential[node] -= epsilon * f64(rank[node] < current ? rank[node] : current);
    return unreached === 0;
  }

  /** Lowers the ranks of the nodes that have a residual edge into this one. */
  private scan(node: i32, epsilon: f64): void {
    const { first, to, reverse, residual, cost, potential } = this.graph;
    const { rank } = this;
    const ownRank = rank[node];
    const own = potential[node];
    for (let edge = first[node], end = first[node + 1]; edge < end; edge++) {
      const other = to[edge];
      const gap = rank[other] - ownRank;
      if (gap <= 0) continue;
      const reducedCost = potential[other] - own - cost[edge];
      if (reducedCost >= f64(gap - 1) * epsilon || residual[reverse[edge]] === 0) continue;
      this.move(other, reducedCost < 0 ? ownRank : ownRank + 1 + i32(reducedCost / epsilon));
    }
  }

  private move(node: i32, rank: i32): void {
    const { next, previous } = this;
    const { nodes } = this.graph;
    for (; this.buckets <= rank; this.buckets++) {
      const empty = nodes + this.buckets;
      next[empty] = empty;
      previous[empty] = empty;
    }
    if (this.rank[node] < this.ranks) this.unlink(node);
    const header = nodes + rank;
    this.rank[node] = rank;
    next[node] = next[header];
    previous[node] = header;
    previous[next[header]] = node;
    next[header] = node;
  }

  // @inline
  private unlink(node: i32): void {
    const { next, previous } = this;
    next[previous[node]] = next[node];
    previous[next[node]] = previous[node];
  }
}
