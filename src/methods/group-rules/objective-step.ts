import { bonuses, BURDENS, ercCost, marginalCost, reviewCost } from '../../model/costs.ts';
import type { Problem } from '../../model/problem.ts';
import { CONFLICT, hundredthsOf } from '../../model/score.ts';
import { matrixOf } from '../../model/score-matrix.ts';
import { gcd } from '../../support/numbers.ts';

/**
 * The objectives of two assignments with as many reviews differ by a multiple of this, so a smaller gap is closed.
 * For bids in words at the default costs it is 100.
 */
export function objectiveStep({ instance, settings, mostLoad, target }: Problem): number {
  const matrix = matrixOf(instance);
  const scores = new Set(matrix.arrays.score).add(matrix.unlisted);
  scores.delete(CONFLICT);
  const reviews = [...scores].map((score) => reviewCost(settings, hundredthsOf(score)));
  const burdens = BURDENS.flatMap((kind) => {
    const costOf = marginalCost(settings, kind);
    const reach = (most: number, i: number) =>
      Math.min(most, instance.papers.length) - (kind === 'overload' ? target[i] : 0);
    const length = mostLoad.reduce((highest, most, i) => Math.max(highest, reach(most, i)), 0);
    return Array.from({ length }, (_, l) => costOf(l + 1));
  });
  const differences = [
    ...reviews.map((cost) => cost - reviews[0]),
    // An objective that paid a larger cost would be refused.
    ...burdens.filter((cost) => Number.isSafeInteger(cost)),
    ...bonuses(settings, 'expert'),
    ...bonuses(settings, 'knowledgeable'),
    ercCost(settings),
  ];
  return differences.reduce((divisor, cost) => gcd(divisor, cost), 0) || 1;
}
