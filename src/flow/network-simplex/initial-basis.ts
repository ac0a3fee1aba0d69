import { LONGEST_EXACT_PATH, pathCostBound, tooLarge } from '../exact.ts';
import { excessUnder, type FlowState, type Network } from '../graph/network.ts';
import { SpanningTree } from './spanning-tree.ts';

/** The link of a node that hangs from the root by an artificial arc. Once that arc leaves, it is gone. */
export const ARTIFICIAL = 0x7fffffff;

/**
 * A strongly feasible tree for a given flow: every node can send more to the root.
 *
 * Nodes out of balance hang from the root by artificial arcs. Those that feed a deficit cost more than any
 * path, so they empty if they can. A balanced node hangs from a neighbour if the arc there has room and
 * no positive reduced cost, and otherwise from the root, at whatever cost keeps its starting potential.
 * So the potentials of an optimal flow come back unchanged, and a warm start needs no stored basis.
 */
export function firstBasis(
  network: Network,
  start: FlowState,
): { tree: SpanningTree; potential: Float64Array } {
  const { tail, head, lower, upper, cost } = network;
  const { flow, potential: hint } = start;
  const root = hint.length;
  const tree = new SpanningTree(root);
  const potential = new Float64Array(root + 1);
  const excess = excessUnder(network, flow);
  const { firstLink, nextLink } = tightLinks(network, start);
  const isPlanted = new Uint8Array(root);
  const queue = new Int32Array(root);
  let [planted, grown] = [0, 0];

  let widestHint = 0;
  for (let node = 0; node < root; node++) widestHint = Math.max(widestHint, Math.abs(hint[node]));
  const prohibitive = pathCostBound(network) + 2 * widestHint + 1;
  if (prohibitive > 1.25 * LONGEST_EXACT_PATH) throw tooLarge('costs');

  function anchor(node: number): void {
    const amount = excess[node];
    tree.plant(node, root, ARTIFICIAL, amount < 0 ? -amount : Infinity, amount < 0 ? Infinity : amount);
    potential[node] = hint[node] + (amount < 0 ? prohibitive : 0);
    isPlanted[node] = 1;
    queue[planted++] = node;
  }

  function grow(): void {
    while (grown < planted) {
      const parent = queue[grown++];
      for (let entry = firstLink[parent]; entry >= 0; entry = nextLink[entry]) {
        const arc = entry >> 1;
        const pointsUp = (entry & 1) === 0;
        const node = pointsUp ? tail[arc] : head[arc];
        if (isPlanted[node]) continue;
        const forward = upper[arc] - flow[arc];
        const backward = flow[arc] - lower[arc];
        if (pointsUp) tree.plant(node, parent, arc, forward, backward);
        else tree.plant(node, parent, ~arc, backward, forward);
        potential[node] = potential[parent] + (pointsUp ? -cost[arc] : cost[arc]);
        isPlanted[node] = 1;
        queue[planted++] = node;
      }
    }
  }

  for (let node = 0; node < root; node++) if (excess[node] !== 0) anchor(node);
  for (let node = 0; node < root; node++) {
    grow();
    if (!isPlanted[node]) anchor(node);
  }
  tree.finishPlanting();
  return { tree, potential };
}

/** For each node, a list of the arcs that can bring it more at no reduced cost: 2·arc, plus 1 if backward. */
function tightLinks({ tail, head, lower, upper, cost }: Network, { flow, potential }: FlowState) {
  const firstLink = new Int32Array(potential.length).fill(-1);
  const nextLink = new Int32Array(2 * cost.length);
  for (let arc = 0; arc < cost.length; arc++) {
    if (cost[arc] + potential[tail[arc]] !== potential[head[arc]]) continue;
    if (flow[arc] < upper[arc]) {
      nextLink[2 * arc] = firstLink[head[arc]];
      firstLink[head[arc]] = 2 * arc;
    }
    if (flow[arc] > lower[arc]) {
      nextLink[2 * arc + 1] = firstLink[tail[arc]];
      firstLink[tail[arc]] = 2 * arc + 1;
    }
  }
  return { firstLink, nextLink };
}
