/** How evenly the work is spread. */
import { max, min, standardDeviation, sum } from 'simple-statistics';
import type { Pair } from '../instance.ts';
import type { Problem } from '../problem.ts';
import { loadCounts, type Tally } from '../tally.ts';
import { ascending, gini } from './gini.ts';

export function imbalance({ instance, target }: Problem, counts: Tally) {
  const load = [...counts.load];
  // Sorted, so that tied optima round alike. With equal weights, load − L spreads exactly as load does.
  const excess = load.map((papers, i) => papers - target[i]).sort(ascending);
  return {
    maxLoad: max(load),
    minLoad: min(load),
    loadSpread: max(excess) - min(excess),
    loadStdDev: standardDeviation(excess),
    loadGini: gini(instance.reviewers.flatMap(({ weight = 1 }, i) => (weight > 0 ? load[i] / weight : []))),
    totalOverload: sum(excess.filter((papers) => papers > 0)),
    idleReviewers: load.filter((papers) => papers === 0).length,
  };
}

/** How many reviewers there are at each value of load − L_i. Every optimal assignment gives the same. */
export function loadMinusTarget(problem: Problem, pairs: readonly Pair[]): Record<string, number> {
  const reviewersAt: Record<string, number> = {};
  const { load } = loadCounts(problem, pairs);
  for (const excess of problem.target.map((share, i) => load[i] - share).sort(ascending)) {
    reviewersAt[excess] = (reviewersAt[excess] ?? 0) + 1;
  }
  return reviewersAt;
}
