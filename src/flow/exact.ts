/** Doubles hold every integer up to 2^53. What could pass that is refused, never rounded. */
import { InputError } from '../support/errors.ts';
import type { Network } from './graph/network.ts';

/** The solvers add a few path lengths together, so one length gets an eighth of the exact range. */
export const LONGEST_EXACT_PATH = 2 ** 50;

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

export function flowCost({ cost }: Network, flow: Float64Array): number {
  let [total, size] = [0, 0];
  for (let arc = 0; arc < cost.length; arc++) {
    total += cost[arc] * flow[arc];
    size += Math.abs(cost[arc] * flow[arc]);
  }
  if (!Number.isSafeInteger(size)) throw tooLarge('costs');
  return total;
}
