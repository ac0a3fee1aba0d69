import { tooLarge } from './exact.ts';
import type { Network } from './graph/network.ts';

export const flowsTooLarge = () =>
  tooLarge('supplies and capacities', 'Scale them down, or mark arcs without a limit as such.');

/**
 * The network that a solver is given: every upper bound is finite, and no node's excess can leave the exact
 * range. Bounds that are infinite or huge get stand-ins. The answer is afterwards checked against the real
 * bounds, so a stand-in that is too small can cause a refusal, but never a wrong answer.
 */
export function withFiniteBounds(network: Network): Network {
  const { supply, lower, upper } = network;
  let forced = 1;
  for (let node = 0; node < supply.length; node++) forced += Math.abs(supply[node]);
  let capacities = 0;
  let unlimited = 0;
  for (let arc = 0; arc < upper.length; arc++) {
    forced += 2 * Math.abs(lower[arc]);
    if (upper[arc] === Infinity) unlimited++;
    else capacities += Math.abs(upper[arc]);
  }
  if (!Number.isSafeInteger(forced)) throw flowsTooLarge();
  // No vertex of the feasible flows has this much on any arc.
  const beyondReach = forced + capacities;
  const fits = Number.isSafeInteger(beyondReach * (unlimited + 1));
  if (fits && unlimited === 0) return network;
  if (fits) return { ...network, upper: upper.map((bound) => Math.min(bound, beyondReach)) };
  const widest = Math.floor((Number.MAX_SAFE_INTEGER - forced) / largestDegree(network));
  const isHuge = (bound: number, arc: number) => bound - lower[arc] > widest;
  const reach = upper.reduce(
    (total, bound, arc) => total + (isHuge(bound, arc) ? 0 : Math.abs(bound)),
    forced,
  );
  const standIn = Math.min(reach, widest);
  return {
    ...network,
    upper: upper.map((bound, arc) => (isHuge(bound, arc) ? lower[arc] + standIn : bound)),
  };
}

function largestDegree({ supply, tail, head }: Network): number {
  const degree = new Int32Array(supply.length);
  for (let arc = 0; arc < tail.length; arc++) {
    degree[tail[arc]]++;
    degree[head[arc]]++;
  }
  return degree.reduce((largest, own) => Math.max(largest, own), 1);
}

/** A circulation of negative cost on this network is a cycle around which the real one can send any amount. */
export const unlimitedArcsOf = (network: Network): Network => ({
  ...network,
  supply: network.supply.map(() => 0),
  lower: network.lower.map(() => 0),
  upper: network.upper.map((bound) => (bound === Infinity ? 1 : 0)),
});
