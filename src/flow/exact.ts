/** Doubles hold every integer up to 2^53. What could pass that is refused, never rounded. */
import { InputError } from '../support/errors.ts';
import type { Network } from './graph/network.ts';
import { LONGEST_EXACT_PATH } from './portable.ts';

export { LONGEST_EXACT_PATH };

export function tooLarge(what: string, remedy = 'Scale them down.'): InputError {
  return new InputError(`The ${what} are too large for exact arithmetic`, { remedy });
}

/** A bound on the absolute cost of any simple path. */
export function pathCostBound({ supply, cost }: Network): number {
  let [total, largest] = [0, 0];
  for (let arc = 0; arc < cost.length; arc++) {
    const size = Math.abs(cost[arc]);
    total += size;
    if (size > largest) largest = size;
  }
  const bound = Math.min(total, largest * supply.length);
  if (!(bound <= LONGEST_EXACT_PATH)) throw tooLarge('costs');
  return bound;
}

export function flowCost(network: Network, flow: Float64Array): number {
  const { cost } = network;
  let [total, size] = [0, 0];
  for (let arc = 0; arc < cost.length; arc++) {
    total += cost[arc] * flow[arc];
    size += Math.abs(cost[arc] * flow[arc]);
  }
  // Large terms may still cancel.
  if (!Number.isSafeInteger(size)) total = Number(exactFlowCost(network, flow));
  if (!Number.isSafeInteger(total)) throw tooLarge('costs');
  return total;
}

/** The cost of a flow under whole costs, however large. */
export function exactFlowCost({ cost }: Network, flow: Float64Array): bigint {
  let total = 0n;
  for (let arc = 0; arc < cost.length; arc++)
    if (flow[arc] !== 0) total += BigInt(cost[arc]) * BigInt(flow[arc]);
  return total;
}
