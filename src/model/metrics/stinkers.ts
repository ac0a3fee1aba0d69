/** Stinkers: papers that too few reviewers find interesting. */
import { max } from 'simple-statistics';
import { INTERESTING, interestOf } from '../costs.ts';
import type { Pair } from '../instance.ts';
import { barOn, type Problem } from '../problem.ts';
import { CONFLICT, hundredthsOf } from '../score.ts';
import { matrixOf } from '../score-matrix.ts';
import { gini } from './gini.ts';

/** Whether fewer reviewers than the paper needs both may take it and find it interesting. */
export function isStinker({ instance, settings, demand, mostLoad }: Problem, paper: number): boolean {
  const matrix = matrixOf(instance);
  const { reviewers, scores } = matrix.row(paper);
  const interests = (score: number) =>
    score !== CONFLICT && interestOf(settings, hundredthsOf(score)) === INTERESTING;
  const mayTake = (reviewer: number) => mostLoad[reviewer] > 0 && !barOn(instance, { paper, reviewer });
  let keen = 0;
  if (interests(matrix.unlisted)) {
    for (let reviewer = 0; reviewer < matrix.reviewers && keen < demand[paper]; reviewer++) {
      if (interests(matrix.scoreAt(paper, reviewer)) && mayTake(reviewer)) keen++;
    }
  } else {
    for (let k = 0; k < scores.length && keen < demand[paper]; k++) {
      if (interests(scores[k]) && mayTake(reviewers[k])) keen++;
    }
  }
  return keen < demand[paper];
}

export function stinkerSpread(problem: Problem, pairs: readonly Pair[]) {
  const { papers, reviewers } = problem.instance;
  const stinks = papers.map((_, j) => isStinker(problem, j));
  const held = reviewers.map(() => 0);
  for (const { paper, reviewer } of pairs) if (stinks[paper]) held[reviewer]++;
  return {
    stinkers: stinks.filter(Boolean).length,
    maxStinkers: max(held),
    stinkerGini: gini(held.filter((_, i) => reviewers[i].weight !== 0)),
  };
}
