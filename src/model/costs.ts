/** The marginal costs of the model. Each is an integer. */
import { InputError } from '../support/errors.ts';
import { BEST_HUNDREDTHS, CONFLICT, hundredthsOf, roundHalfUp, WORST_HUNDREDTHS } from './score.ts';
import type { Settings } from './settings.ts';

/** The kinds of paper for which a reviewer's l-th costs more than the one before. */
export const BURDENS = ['overload', 'boring', 'veryBoring'] as const;
export type Burden = (typeof BURDENS)[number];

/** The cost of a review of the given desirability, in hundredths. */
export function reviewCost(settings: Settings, hundredths: number): number {
  if (settings.review) {
    const cost = settings.review(hundredths / 100);
    if (Number.isFinite(cost)) return roundHalfUp(cost);
    throw new InputError(
      `The review cost of desirability ${hundredths / 100} is ${cost}, not a finite number`,
    );
  }
  // In hundredths the powers are exact for the usual exponents, and so are the halves.
  const e = settings['review.exponent'];
  return 121 + roundHalfUp((2379 * ((1000 + hundredths) ** e - 1100 ** e)) / (5000 ** e - 1100 ** e));
}

/** The cost of a reviewer's l-th paper of a kind, as a function of l = 1, 2, … that remembers its values. */
export function marginalCost(settings: Settings, kind: Burden): (l: number) => number {
  const price = settings[`${kind}.price`];
  const exponent = settings[`${kind}.exponent`];
  const formula = settings[kind] ?? ((l: number) => price * l ** exponent);
  const known = [0];
  return (l) => {
    while (known.length <= l) {
      const cost = roundHalfUp(formula(known.length));
      const before = known[known.length - 1];
      if (!(cost >= before)) {
        throw new InputError(`The ${kind} cost falls from ${before} to ${cost} at l = ${known.length}`, {
          remedy: 'Marginal costs must not be negative or fall, as a flow would use the cheap ones first.',
        });
      }
      known.push(cost);
    }
    return known[l];
  };
}

export const ercCost = (settings: Settings): number => roundHalfUp(settings['erc.price']);

export const bonuses = (settings: Settings, kind: 'knowledgeable' | 'expert'): number[] =>
  settings[`bonus.${kind}`].map(roundHalfUp);

export const INTERESTING = 0;
export const BORING = 1;
export const VERY_BORING = 2;

/** How a reviewer feels about a paper of the given desirability, in hundredths. */
export function interestOf(settings: Settings, hundredths: number): number {
  if (hundredths / 100 > settings['veryBoring.above']) return VERY_BORING;
  return hundredths / 100 > settings['boring.above'] ? BORING : INTERESTING;
}

/** By desirability in hundredths. What is no desirability, such as a conflict, costs `Infinity`. Do not change them. */
export interface ReviewTables {
  readonly cost: Float64Array;
  readonly interest: Uint8Array;
}

/** A sweep asks for the same tables many times in a row. */
let lastTables: { key: string; tables: ReviewTables } | undefined;

/** `reviewCost` and `interestOf`, for every desirability. */
export function reviewTables(settings: Settings): ReviewTables {
  const key = [settings['review.exponent'], settings['boring.above'], settings['veryBoring.above']].join();
  if (!settings.review && lastTables?.key === key) return lastTables.tables;
  const cost = new Float64Array(hundredthsOf(CONFLICT) + 1).fill(Infinity);
  const interest = new Uint8Array(cost.length);
  for (let hundredths = BEST_HUNDREDTHS; hundredths <= WORST_HUNDREDTHS; hundredths++) {
    cost[hundredths] = reviewCost(settings, hundredths);
    interest[hundredths] = interestOf(settings, hundredths);
  }
  if (!settings.review) lastTables = { key, tables: { cost, interest } };
  return { cost, interest };
}
