/** Costs with decimals are multiplied by a power of ten, solved as whole numbers, and divided again. */
import { InputError } from '../support/errors.ts';
import type { Network } from './graph/network.ts';
import { LONGEST_EXACT_PATH } from './portable.ts';

/** Beyond this, a power of ten is not an exact double. */
const MOST_DECIMALS = 22;

/** `10 ** n` need not be exact. */
export const powerOfTen = (exponent: number): number => Number(`1e${exponent}`);

export const tooManyDecimals = (decimals: number): InputError =>
  new InputError(`Costs of this size with ${decimals} or more decimals are too long for exact arithmetic`, {
    remedy: 'Round them to fewer decimals.',
  });

/** The network with whole costs, and the decimals that this took. A cost means the decimal that it prints as. */
export function withWholeCosts(network: Network): { whole: Network; decimals: number } {
  const { cost } = network;
  let decimals = 0;
  let scale = 1;
  for (let arc = 0; arc < cost.length; arc++) {
    while (Math.round(cost[arc] * scale) / scale !== cost[arc]) {
      decimals++;
      scale = powerOfTen(decimals);
      if (decimals > MOST_DECIMALS || Math.abs(cost[arc] * scale) > LONGEST_EXACT_PATH)
        throw tooManyDecimals(decimals);
    }
  }
  return { whole: { ...network, cost: cost.map((value) => Math.round(value * scale)) }, decimals };
}

/** A whole number divided by a power of ten, written out exactly. */
export function decimalText(scaled: number | bigint, decimals: number): string {
  const digits = String(scaled < 0 ? -scaled : scaled).padStart(decimals + 1, '0');
  const point = digits.length - decimals;
  const fraction = digits.slice(point).replace(/0+$/, '');
  return `${scaled < 0 ? '-' : ''}${digits.slice(0, point)}${fraction && '.'}${fraction}`;
}
