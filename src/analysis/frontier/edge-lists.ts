import type { GrowingNetwork } from '../../flow/graph/growing-network.ts';

/** The residual edges of a growing network, listed by the node that they leave: 2·arc, plus 1 if backward. */
export class EdgeLists {
  /** By node, and by edge. A list ends in −1. */
  readonly first: Int32Array;
  readonly next: number[] = [];

  constructor(
    private readonly network: GrowingNetwork,
    nodes: number,
  ) {
    this.first = new Int32Array(nodes).fill(-1);
  }

  /** Lists the edges of the arcs that were added since the last call. */
  catchUp(): void {
    const { first, next } = this;
    for (let edge = next.length; edge < 2 * this.network.arcs; edge++) {
      next.push(first[this.from(edge)]);
      first[this.from(edge)] = edge;
    }
  }

  from(edge: number): number {
    return edge & 1 ? this.network.all.head[edge >> 1] : this.network.all.tail[edge >> 1];
  }

  cost(edge: number): number {
    return edge & 1 ? -this.network.all.cost[edge >> 1] : this.network.all.cost[edge >> 1];
  }

  hasRoom(edge: number): boolean {
    const { all, flow } = this.network;
    const arc = edge >> 1;
    return edge & 1 ? flow[arc] > all.lower[arc] : flow[arc] < all.upper[arc];
  }

  push(edge: number): void {
    this.network.flow[edge >> 1] += edge & 1 ? -1 : 1;
  }
}
