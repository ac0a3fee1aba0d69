import { LONGEST_EXACT_PATH } from '../exact.ts';
import { excessUnder, type FlowState, type Network } from '../graph/network.ts';
import { NodeHeap } from '../graph/node-heap.ts';

/** Farther nodes are left to the pivots, so that these potentials never take the first basis out of exact range. */
const FARTHEST = LONGEST_EXACT_PATH / 8;

/**
 * A start for the simplex method when there is no hint: the least flow, and potentials under which each
 * node's shortest path to a deficit is tight. The first basis then holds those paths, which saves the many
 * pivots that would build them and move no flow. Arcs of negative cost are left to the pivots.
 */
export function towardDeficits(network: Network): FlowState {
  const { tail, head, lower, upper, cost } = network;
  const excess = excessUnder(network, lower);
  const firstInto = new Int32Array(excess.length).fill(-1);
  const nextInto = new Int32Array(cost.length);
  for (let arc = 0; arc < cost.length; arc++) {
    if (cost[arc] < 0 || lower[arc] === upper[arc] || excess[tail[arc]] !== 0) continue;
    nextInto[arc] = firstInto[head[arc]];
    firstInto[head[arc]] = arc;
  }

  const distance = excess.map((amount) => (amount < 0 ? 0 : Infinity));
  const heap = new NodeHeap(excess.length);
  for (let node = 0; node < excess.length; node++) if (excess[node] < 0) heap.offer(node, 0);
  while (heap.size > 0) {
    const node = heap.pop();
    for (let arc = firstInto[node]; arc >= 0; arc = nextInto[arc]) {
      const length = distance[node] + cost[arc];
      if (length < Math.min(distance[tail[arc]], FARTHEST))
        heap.offer(tail[arc], (distance[tail[arc]] = length));
    }
  }
  return { flow: lower, potential: distance.map((length) => (length < Infinity ? -length : 0)) };
}
