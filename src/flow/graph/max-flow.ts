import type { Residual } from './residual.ts';

/** Moves as much excess to deficits as possible, by Dinic's blocking flows. */
export class MaxFlow {
  augmentations = 0;
  /** Edges from each node to the nearest deficit, or −1 if there is no way. */
  private readonly level: Int32Array;
  private readonly currentEdge: Int32Array;
  /** The queue of the breadth-first search, and then the edges of the path. */
  private readonly scratch: Int32Array;

  /** `edges` says which may be used: any, or only the tight ones, of reduced cost 0. */
  constructor(
    private readonly graph: Residual,
    private readonly edges: 'any' | 'tight',
  ) {
    const ints = () => new Int32Array(graph.nodes);
    [this.level, this.currentEdge, this.scratch] = [ints(), ints(), ints()];
  }

  run(): void {
    const { excess, nodes } = this.graph;
    while (this.findLevels()) {
      for (let node = 0; node < nodes; node++) {
        while (excess[node] > 0 && this.level[node] >= 0) this.augmentFrom(node);
      }
    }
  }

  /** Returns whether any excess can reach a deficit. */
  private findLevels(): boolean {
    const { first, to, twin, room, cost, potential, excess, nodes } = this.graph;
    const { level, currentEdge, scratch: queue } = this;
    const anyEdge = this.edges === 'any';
    let queued = 0;
    let unreached = 0;
    for (let node = 0; node < nodes; node++) {
      level[node] = excess[node] < 0 ? 0 : -1;
      currentEdge[node] = first[node];
      if (excess[node] < 0) queue[queued++] = node;
      if (excess[node] > 0) unreached++;
    }
    const sources = unreached;
    for (let done = 0; done < queued && unreached > 0; done++) {
      const node = queue[done];
      for (let edge = first[node], end = first[node + 1]; edge < end; edge++) {
        const other = to[edge];
        if (!anyEdge && cost[edge] + potential[node] !== potential[other]) continue;
        if (level[other] >= 0 || room[twin[edge]] === 0) continue;
        level[other] = level[node] + 1;
        queue[queued++] = other;
        if (excess[other] > 0) unreached--;
      }
    }
    return unreached < sources;
  }

  /** Sends flow down the levels to one deficit. A node that leads to none loses its level. */
  private augmentFrom(source: number): void {
    const { first, to, room, cost, potential, excess } = this.graph;
    const { level, currentEdge, scratch: path } = this;
    const anyEdge = this.edges === 'any';
    let length = 0;
    let node = source;
    while (excess[node] >= 0) {
      const end = level[node] > 0 ? first[node + 1] : 0;
      let edge = currentEdge[node];
      for (; edge < end; edge++) {
        const isOpen = level[to[edge]] === level[node] - 1 && room[edge] > 0;
        if (isOpen && (anyEdge || cost[edge] + potential[node] === potential[to[edge]])) break;
      }
      currentEdge[node] = edge;
      if (edge < end) {
        path[length++] = edge;
        node = to[edge];
      } else {
        level[node] = -1;
        if (length-- === 0) return;
        node = length === 0 ? source : to[path[length - 1]];
      }
    }
    let amount = Math.min(excess[source], -excess[node]);
    for (let step = 0; step < length; step++) amount = Math.min(amount, room[path[step]]);
    for (let step = 0, at = source; step < length; at = to[path[step++]])
      this.graph.push(at, path[step], amount);
    this.augmentations++;
  }
}
