/**
 * Optimal potentials are far from unique. Low ones at the papers and high ones at the reviewers leave the
 * fewest pairs with a negative reduced cost. A node that no arc holds in place moves by big M.
 */
import { SOURCE } from '../reduction/reduction.ts';
import { NODES_PER_REVIEWER, reviewerNode } from '../reduction/tables.ts';
import type { RestrictedMaster } from './restricted-master.ts';

/** The most arcs on a path among one paper's nodes. */
const PASSES = 3;

/** Gives each paper node the least potential that its reviews allow, for a flow that need not be optimal. */
export function lowerPapers(master: RestrictedMaster): void {
  const { network, reduction, weights, potential, firstPaperArc, firstSegment } = master;
  const { tail, head, lower, upper, cost } = network.all;
  const { flow } = network;
  potential.fill(-weights.scale * weights.bigM, reduction.firstPaperNode);
  // The pairs' arcs come first, and the later passes carry their potentials on through each paper's nodes.
  for (let pass = 0; pass < PASSES; pass++) {
    for (let arc = pass === 0 ? 0 : firstPaperArc; arc < firstSegment; arc++) {
      const from = tail[arc];
      const to = head[arc];
      if (flow[arc] > lower[arc]) potential[to] = Math.max(potential[to], potential[from] + cost[arc]);
      if (flow[arc] < upper[arc] && from !== SOURCE)
        potential[from] = Math.max(potential[from], potential[to] - cost[arc]);
    }
  }
}

/** A copy of the potentials of an optimal flow, with each reviewer's as high as the flow allows. */
export function withReviewersRaised(master: RestrictedMaster): Float64Array {
  const { network, reduction, weights } = master;
  const { tail, head, lower, upper, cost } = network.all;
  const { flow, arcs } = network;
  const potential = master.potential.slice();
  const end = reduction.firstPaperNode;
  for (let node = SOURCE + 1; node < end; node++) potential[node] += weights.scale * weights.bigM;
  // By the head of a convex arc: the cost of its first free segment and of its last used one.
  const next = new Float64Array(end).fill(Infinity);
  const last = new Float64Array(end).fill(-Infinity);
  for (let arc = 0; arc < arcs; arc++) {
    const to = head[arc];
    const isUsed = flow[arc] > lower[arc];
    if (to < end) {
      if (isUsed) last[to] = Math.max(last[to], cost[arc]);
      if (flow[arc] < upper[arc]) next[to] = Math.min(next[to], cost[arc]);
    } else if (isUsed && tail[arc] !== SOURCE && tail[arc] < end) {
      potential[tail[arc]] = Math.min(potential[tail[arc]], potential[to] - cost[arc]);
    }
  }
  for (let reviewer = 0; reviewer < reduction.reviewers; reviewer++) {
    const top = reviewerNode(reviewer, 0);
    for (let node = top + NODES_PER_REVIEWER - 1; node > top; node--)
      potential[node - 1] = Math.min(potential[node - 1], potential[node] - last[node]);
    for (let node = top; node < top + NODES_PER_REVIEWER; node++) {
      potential[node] = Math.min(potential[node], potential[node === top ? SOURCE : node - 1] + next[node]);
    }
  }
  return potential;
}
