/** A start for the simplex method when it is given none. */
import type { FlowProblem } from '../graph/flow-problem.ts';
import { NodeHeap } from '../graph/node-heap.ts';
import { type f64, type i32, LONGEST_EXACT_PATH, NONE } from '../portable.ts';

/** Farther nodes are left to the pivots, so that these potentials never take the first basis out of exact range. */
const FARTHEST: f64 = LONGEST_EXACT_PATH / 16;

/**
 * If there is one source and one sink, and some path can carry the whole supply, sends it along the
 * shortest such path, and returns true. Pivots from a feasible flow reroute it locally, while pivots that
 * must first empty the artificial arcs move much of the tree each time. LEMON starts from such a path too.
 */
export function routeAlongWidePath(problem: FlowProblem): boolean {
  const { head, flow, nodes } = problem;
  const excess = problem.excess();
  let source = NONE;
  let terminals = 0;
  for (let node = 0; node < nodes; node++) {
    if (excess[node] !== 0) terminals++;
    if (excess[node] > 0) source = node;
  }
  if (terminals !== 2) return false;
  const amount = excess[source];
  excess[source] = 0;
  const arcOut = shortestPathsToDeficits(problem, excess, amount);
  if (arcOut[source] === NONE) {
    problem.potential.fill(0);
    return false;
  }
  for (let arc = arcOut[source]; arc !== NONE; arc = arcOut[head[arc]]) flow[arc] += amount;
  return true;
}

/**
 * Sets potentials under which each node's shortest path to a deficit has a reduced cost of 0. The first
 * basis then holds those paths, which saves the many degenerate pivots that would build them.
 */
export function setPotentialsTowardDeficits(problem: FlowProblem): void {
  shortestPathsToDeficits(problem, problem.excess(), 1);
}

/**
 * Dijkstra's algorithm through balanced nodes, over the arcs that can take `amount` more. Arcs of negative
 * cost are left to the pivots. Sets the potentials, and returns the first arc of each node's path.
 */
function shortestPathsToDeficits(problem: FlowProblem, excess: Float64Array, amount: f64): Int32Array {
  const { tail, head, lower, upper, cost, potential, nodes, arcs } = problem;
  const firstInto = new Int32Array(nodes).fill(NONE);
  const nextInto = new Int32Array(arcs);
  for (let arc = 0; arc < arcs; arc++) {
    if (cost[arc] < 0 || upper[arc] - lower[arc] < amount || excess[tail[arc]] !== 0) continue;
    nextInto[arc] = firstInto[head[arc]];
    firstInto[head[arc]] = arc;
  }

  const arcOut = new Int32Array(nodes).fill(NONE);
  const distance = new Float64Array(nodes).fill(FARTHEST);
  const heap = new NodeHeap(nodes);
  for (let node = 0; node < nodes; node++) {
    if (excess[node] >= 0) continue;
    distance[node] = 0;
    heap.offer(node, 0);
  }
  while (heap.size > 0) {
    const node: i32 = heap.pop();
    potential[node] = 0 - distance[node];
    for (let arc = firstInto[node]; arc !== NONE; arc = nextInto[arc]) {
      const length = distance[node] + cost[arc];
      if (length >= distance[tail[arc]]) continue;
      distance[tail[arc]] = length;
      arcOut[tail[arc]] = arc;
      heap.offer(tail[arc], length);
    }
  }
  return arcOut;
}
