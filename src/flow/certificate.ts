/** Proofs of a solver's answer by linear-programming duality. They share no code with any solver. */
import type { FlowState, Network } from './graph/network.ts';

/** Up to here, every difference of two potentials is exact. */
const LARGEST_POTENTIAL = 2 ** 52;

/**
 * Why the potentials do not prove the flow optimal, or nothing if they do. They do if the flow keeps its
 * bounds and balances, and complementary slackness holds: an arc of negative reduced cost is at its upper
 * bound, and one of positive reduced cost is at its lower bound.
 */
export function optimalityFault(network: Network, { flow, potential }: FlowState): string | undefined {
  const { supply, tail, head, lower, upper, cost } = network;
  if (flow.length !== cost.length) return `it has ${flow.length} flows for ${cost.length} arcs`;
  if (potential.length !== supply.length)
    return `it has ${potential.length} potentials for ${supply.length} nodes`;
  for (let node = 0; node < supply.length; node++) {
    if (!Number.isInteger(potential[node]) || Math.abs(potential[node]) > LARGEST_POTENTIAL)
      return `node ${node} has the potential ${potential[node]}, which is not exact`;
  }
  const unsent = supply.slice();
  for (let arc = 0; arc < cost.length; arc++) {
    const amount = flow[arc];
    if (amount < lower[arc] || amount > upper[arc] || !Number.isSafeInteger(amount))
      return `arc ${arc} carries ${amount}, not a whole number from ${lower[arc]} to ${upper[arc]}`;
    const rise = potential[head[arc]] - potential[tail[arc]];
    const shouldRise = cost[arc] < rise && amount < upper[arc];
    const shouldFall = cost[arc] > rise && amount > lower[arc];
    if (shouldRise || shouldFall)
      return `arc ${arc} carries ${amount} at a reduced cost of ${cost[arc] - rise}`;
    unsent[tail[arc]] -= amount;
    unsent[head[arc]] += amount;
  }
  const node = unsent.findIndex((amount) => amount !== 0);
  return node < 0 ? undefined : `node ${node} is out of balance by ${unsent[node]}`;
}

/**
 * A set of nodes that must send, or receive, more than the arcs across its border allow. By Hoffman's
 * condition, no flow then exists.
 */
export interface Cut {
  nodes: number[];
  must: 'send' | 'receive';
  /** The net supply, or demand, of the nodes. */
  amount: number;
  /** The upper bounds of the arcs that cross in that direction, less the lower bounds of those that cross back. */
  capacity: number;
}

/**
 * The cut around the nodes that a flow's unsent supply can still reach, by its smaller side, or nothing if
 * that cut can pass its supply. The flow only suggests the cut, so it need not be trusted.
 * The supplies must sum to 0.
 */
export function violatedCut(network: Network, flow: Float64Array): Cut | undefined {
  const { supply, tail, head, lower, upper } = network;
  const inside = reachedByUnsentSupply(network, flow);
  let amount = 0;
  for (const node of inside) amount += supply[node];
  let capacity = 0;
  for (let arc = 0; arc < tail.length; arc++) {
    if (inside.has(tail[arc]) && !inside.has(head[arc])) capacity += upper[arc];
    if (inside.has(head[arc]) && !inside.has(tail[arc])) capacity -= lower[arc];
  }
  if (amount <= capacity) return undefined;
  const sends = 2 * inside.size <= supply.length;
  const nodes = [...supply.keys()].filter((node) => inside.has(node) === sends);
  return { nodes, must: sends ? 'send' : 'receive', amount, capacity };
}

function reachedByUnsentSupply({ supply, tail, head, lower, upper }: Network, flow: Float64Array) {
  const unsent = supply.slice();
  const onward = new Array<number[] | undefined>(supply.length);
  for (let arc = 0; arc < tail.length; arc++) {
    unsent[tail[arc]] -= flow[arc];
    unsent[head[arc]] += flow[arc];
    if (flow[arc] < upper[arc]) (onward[tail[arc]] ??= []).push(head[arc]);
    if (flow[arc] > lower[arc]) (onward[head[arc]] ??= []).push(tail[arc]);
  }
  const reached = new Set([...supply.keys()].filter((node) => unsent[node] > 0));
  for (const node of reached) for (const next of onward[node] ?? []) reached.add(next);
  return reached;
}
