/**
 * Complementary slackness at the reviewers. A reviewer's cost is convex in three counts: all papers, boring
 * ones and very boring ones. Each count is best if one more would cost at least its charge, and the last one
 * cost no more than that.
 */
import { BURDENS, marginalCost } from '../model/costs.ts';
import { comparableTargets, type Problem } from '../model/problem.ts';
import type { Tally } from '../model/tally.ts';
import { type Potentials, POTENTIALS_PER_REVIEWER } from './certificate.ts';

const COUNTED = ['paper', 'boring paper', 'very boring paper'];

export function reviewerFault(problem: Problem, counts: Tally, potentials: Potentials): string | undefined {
  const { instance, settings, leastLoad } = problem;
  const { weights, reviewers: charges } = potentials;
  const target = comparableTargets(problem);
  const mostLoad = problem.mostLoad.map((most) => Math.min(most, instance.papers.length));

  for (const [interest, held] of [counts.load, counts.boring, counts.veryBoring].entries()) {
    const isLoad = interest === 0;
    const costOf = marginalCost(settings, BURDENS[interest]);
    const rankOf = (reviewer: number, k: number) => (isLoad ? k - target[reviewer] : k);
    // This throws if a cost function falls anywhere within reach: the argument needs convexity.
    costOf(mostLoad.reduce((highest, most, reviewer) => Math.max(highest, rankOf(reviewer, most)), 0));

    /** What the reviewer's k-th paper of this kind costs above its charge. */
    const reducedCost = (reviewer: number, k: number): number => {
      const place = POTENTIALS_PER_REVIEWER * reviewer + interest;
      const charge = isLoad ? charges[place] : charges[place] - charges[place - 1];
      const rank = rankOf(reviewer, k);
      const cost = rank > 0 && weights.objective > 0 ? weights.objective * costOf(rank) : 0;
      return cost + ((isLoad ? weights.evenness * rank : 0) - charge);
    };
    for (let reviewer = 0; reviewer < held.length; reviewer++) {
      const count = held[reviewer];
      if (count < mostLoad[reviewer] && reducedCost(reviewer, count + 1) < 0)
        return `reviewer ${instance.reviewers[reviewer].id} would gain by one more ${COUNTED[interest]}`;
      if (count > (isLoad ? leastLoad[reviewer] : 0) && reducedCost(reviewer, count) > 0)
        return `reviewer ${instance.reviewers[reviewer].id} would gain by one ${COUNTED[interest]} fewer`;
    }
  }
  return undefined;
}
