import type { Residual } from '../graph/residual.ts';

/**
 * Cost scaling's global relabel. It lowers each potential by as many steps of ε as open an admissible
 * path from the node to a deficit, and keeps the flow ε-optimal. Ranks are small, so buckets sort them.
 */
export class PriceUpdate {
  private readonly rank: Int32Array;
  /** Each rank's nodes form a ring with its own header, which is numbered `nodes + rank`. */
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private readonly ranks: number;

  constructor(private readonly graph: Residual) {
    this.ranks = 4 * graph.nodes;
    this.rank = new Int32Array(graph.nodes);
    this.next = new Int32Array(graph.nodes + this.ranks);
    this.previous = new Int32Array(graph.nodes + this.ranks);
  }

  run(epsilon: number): void {
    const { first, to, twin, room, cost, potential, excess, nodes } = this.graph;
    const { rank, next, previous, ranks } = this;
    for (let entry = 0; entry < next.length; entry++) next[entry] = previous[entry] = entry;
    rank.fill(ranks);
    let unreached = 0;
    for (let node = 0; node < nodes; node++) {
      if (excess[node] < 0) this.move(node, 0);
      if (excess[node] > 0) unreached++;
    }
    let current = 0;
    while (unreached > 0 && current < ranks) {
      const node = next[nodes + current];
      if (node >= nodes) {
        current++;
        continue;
      }
      this.unlink(node);
      if (excess[node] > 0) unreached--;
      for (let edge = first[node], end = first[node + 1]; edge < end; edge++) {
        const other = to[edge];
        const gap = rank[other] - current;
        if (gap <= 0) continue;
        const reducedCost = potential[other] - potential[node] - cost[edge];
        if (reducedCost >= (gap - 1) * epsilon || room[twin[edge]] === 0) continue;
        this.move(other, reducedCost < 0 ? current : current + 1 + Math.floor(reducedCost / epsilon));
      }
    }
    for (let node = 0; node < nodes; node++) potential[node] -= epsilon * Math.min(rank[node], current);
  }

  private move(node: number, rank: number): void {
    const { next, previous } = this;
    const header = this.graph.nodes + rank;
    this.unlink(node);
    this.rank[node] = rank;
    next[node] = next[header];
    previous[node] = header;
    previous[next[header]] = node;
    next[header] = node;
  }

  private unlink(node: number): void {
    const { next, previous } = this;
    next[previous[node]] = next[node];
    previous[next[node]] = previous[node];
  }
}
