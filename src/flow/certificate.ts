/** Proofs of a solver's answer by linear-programming duality. They share no code with any solver. */
import type { FlowState, Network } from './graph/network.ts';

/** Why the potentials do not prove the flow optimal, or nothing if they do. */
export function optimalityFault(network: Network, { flow, potential }: FlowState): string | undefined {
  const { supply, tail, head, lower, upper, cost } = network;
  if (flow.length !== cost.length || potential.length !== supply.length)
    return 'the answer has the wrong size';
  const unsent = supply.slice();
  for (let arc = 0; arc < cost.length; arc++) {
    const amount = flow[arc];
    if (!(amount >= lower[arc] && amount <= upper[arc] && Number.isSafeInteger(amount))) {
      return `arc ${arc} carries ${amount}, not a whole number from ${lower[arc]} to ${upper[arc]}`;
    }
    const rise = potential[head[arc]] - potential[tail[arc]];
    if ((cost[arc] < rise && amount < upper[arc]) || (cost[arc] > rise && amount > lower[arc])) {
      return `arc ${arc} carries ${amount} at a reduced cost of ${cost[arc] - rise}`;
    }
    unsent[tail[arc]] -= amount;
    unsent[head[arc]] += amount;
  }
  for (let node = 0; node < supply.length; node++) {
    if (unsent[node] !== 0) return `node ${node} is out of balance by ${unsent[node]}`;
    // Below 2^52, every difference of two potentials is exact.
    if (!Number.isInteger(potential[node]) || Math.abs(potential[node]) > 2 ** 52) {
      return `node ${node} has the potential ${potential[node]}, which is not exact`;
    }
  }
  return undefined;
}

/**
 * Whether the nodes that a flow's unsent supply can still reach hold more supply than can leave them.
 * No flow can then meet the supplies (Hoffman's condition).
 */
export function provesInfeasible({ supply, tail, head, lower, upper }: Network, flow: Float64Array): boolean {
  const unsent = supply.slice();
  const onward = new Array<number[] | undefined>(supply.length);
  flow.forEach((amount, arc) => {
    unsent[tail[arc]] -= amount;
    unsent[head[arc]] += amount;
    if (amount < upper[arc]) (onward[tail[arc]] ??= []).push(head[arc]);
    if (amount > lower[arc]) (onward[head[arc]] ??= []).push(tail[arc]);
  });
  const inside = new Set<number>();
  unsent.forEach((amount, node) => amount > 0 && inside.add(node));
  let trapped = 0;
  for (const node of inside) {
    trapped += supply[node];
    for (const next of onward[node] ?? []) inside.add(next);
  }
  for (let arc = 0; arc < tail.length; arc++) {
    const [leaves, enters] = [inside.has(tail[arc]), inside.has(head[arc])];
    if (leaves !== enters) trapped += leaves ? -upper[arc] : lower[arc];
  }
  return trapped > 0;
}
