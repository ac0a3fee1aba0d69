/** The aims in their order, each as a whole number to minimise, computed from an assignment by the model alone. */
import { sum } from 'simple-statistics';
import { groupRulesOf } from '../../model/group-rules.ts';
import { type Pair, pairIndex } from '../../model/instance.ts';
import { costTerms, objectiveOf } from '../../model/objective.ts';
import type { Problem } from '../../model/problem.ts';
import { panelsOf } from '../../model/rules.ts';

export const AIMS = ['shortfall', 'missingReviews', 'droppedPairs', 'objective', 'unevenness'] as const;
export type Aim = (typeof AIMS)[number];

/** An assignment that keeps every maximum and every fixed pair. It keeps all the rules if its shortfall is 0. */
export interface Candidate extends Record<Aim, number> {
  pairs: readonly Pair[];
}

export function candidateOf(problem: Problem, pairs: readonly Pair[]): Candidate {
  const { instance, leastLoad, target, kept = [] } = problem;
  const rules = groupRulesOf(problem);
  const load = instance.reviewers.map(() => 0);
  for (const { reviewer } of pairs) load[reviewer]++;
  const assigned = new Set(pairs.map((pair) => pairIndex(instance, pair)));
  const belowQuotas = panelsOf(problem, pairs).flatMap((panel, paper) =>
    rules.quotas.map((quota) => rules.lacking(quota, paper, panel)),
  );
  return {
    pairs,
    shortfall: sum(belowQuotas) + sum(load.map((papers, i) => Math.max(0, leastLoad[i] - papers))),
    missingReviews: problem.totalDemand - pairs.length,
    droppedPairs: kept.filter((pair) => !assigned.has(pairIndex(instance, pair))).length,
    objective: objectiveOf(costTerms(problem, pairs)),
    // Σ (k − Lᵢ) over each reviewer's k-th paper: for a given number of reviews, half of Σ (loadᵢ − Lᵢ)² plus a constant.
    unevenness: sum(load.map((papers, i) => (papers * (papers + 1)) / 2 - papers * target[i])),
  };
}

export function isBetter(one: Candidate, other: Candidate): boolean {
  const deciding = AIMS.find((aim) => one[aim] !== other[aim]);
  return deciding !== undefined && one[deciding] < other[deciding];
}

/** What a unit of each aim costs in one sum. Also a column's costs, by aim. */
export type ByAim = Partial<Record<Aim, number>>;

export function weighted(weights: ByAim, values: ByAim): number {
  let total = 0;
  for (const aim of AIMS) total += (weights[aim] ?? 0) * (values[aim] ?? 0);
  return total;
}
