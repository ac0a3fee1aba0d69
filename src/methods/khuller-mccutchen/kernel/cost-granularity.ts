/** How coarse a reduction's costs are. It is judged from a sample, and only steers the auction. */
import { CONFLICT, hundredthsOf } from '../../../model/score.ts';
import { gcd } from '../../../support/numbers.ts';
import type { Reduction } from '../reduction/reduction.ts';

const SAMPLED_SCORES = 4001;

export interface Granularity {
  /** The least difference between two review costs, or the least other cost. It is 100 for bid words. */
  leastGap: number;
  /** All those are multiples of this, and so are some optimal prices. */
  divisor: number;
}

export function granularityOf(reduction: Reduction): Granularity {
  const { matrix, reviewCost, ercCost, expertBonus, knowledgeableBonus } = reduction;
  const { score } = matrix.arrays;
  const sample = new Set([matrix.unlisted]);
  const stride = Math.max(1, score.length / SAMPLED_SCORES);
  for (let at = 0; at < score.length; at += stride) sample.add(score[Math.floor(at)]);
  sample.delete(CONFLICT);
  const reviews = Float64Array.from(sample, (own) => reviewCost[hundredthsOf(own)]).sort();
  const gaps = [
    ...reviews.subarray(1).map((cost, k) => cost - reviews[k]),
    ...reduction.marginalCostTables().flatMap((costs) => [...costs.subarray(1, 4)]),
    ...expertBonus,
    ...knowledgeableBonus,
    ercCost,
  ].filter((gap) => gap > 0 && Number.isSafeInteger(gap));
  if (gaps.length === 0) return { leastGap: 1, divisor: 1 };
  return {
    leastGap: gaps.reduce((least, gap) => Math.min(least, gap)),
    divisor: gaps.reduce((a, b) => gcd(a, b)),
  };
}
