import type { Residual } from '../graph/residual.ts';

/**
 * Looks for whole potentials that prove the flow optimal, by Bellman–Ford from the rounded ones of a graph
 * whose costs were multiplied by `unit`. Gives up after reading every edge `passes` times over.
 */
export function provePrices(graph: Residual, unit: number, passes: number): Float64Array | undefined {
  const { first, to, room, cost, nodes } = graph;
  const potential = graph.potential.map((value) => Math.floor(value / unit) * unit);
  const queue = new Int32Array(nodes).map((_, node) => node);
  const isQueued = new Uint8Array(nodes).fill(1);
  let budget = passes * (to.length + 1);
  for (let front = 0, queued = nodes; queued > 0; front = (front + 1) % nodes, queued--) {
    const node = queue[front];
    if ((budget -= first[node + 1] - first[node]) < 0) return undefined;
    for (let edge = first[node], end = first[node + 1]; edge < end; edge++) {
      const other = to[edge];
      if (potential[node] + cost[edge] >= potential[other] || room[edge] === 0) continue;
      if (other === node) return undefined;
      potential[other] = potential[node] + cost[edge];
      if (!isQueued[other]) queue[(front + queued++) % nodes] = other;
      isQueued[other] = 1;
    }
    isQueued[node] = 0;
  }
  return potential.map((value) => value / unit);
}
