/** Measures of a randomised assignment, from each pair's probability of being drawn. */
import { sum } from 'simple-statistics';
import type { Pair } from '../instance.ts';
import type { Problem } from '../problem.ts';
import { matrixOf } from '../score-matrix.ts';

export type PairProbability = Pair & { probability: number };

/** A pair that is less likely than this is not counted in the support. */
const LEAST_SUPPORTED = 1e-6;

/** A pair without a probability is certain. The share needs the greatest total, which only a method can find. */
export function randomness(
  { instance, demand }: Problem,
  pairs: readonly (Pair & { probability?: number })[],
  expectedAffinityShare = NaN,
) {
  const matrix = matrixOf(instance);
  const expected = new Float64Array(demand.length);
  const greatest = new Float64Array(demand.length);
  let supportSize = 0;
  let entropy = 0;
  for (const { paper, reviewer, probability = 1 } of pairs) {
    expected[paper] += probability * matrix.affinityAt(paper, reviewer);
    greatest[paper] = Math.max(greatest[paper], probability);
    if (probability >= LEAST_SUPPORTED) supportSize++;
    if (probability > 0) entropy -= probability * Math.log(probability);
  }
  const ofNeedy = [...greatest].filter((_, paper) => demand[paper] > 0);
  return {
    expectedAffinity: sum([...expected]),
    expectedAffinityShare,
    maxProbability: greatest.reduce((a, b) => Math.max(a, b), 0),
    meanMaxProbability: sum(ofNeedy) / ofNeedy.length,
    supportSize,
    entropy,
  };
}
