import { sampleSkewness, sum } from 'simple-statistics';
import { INTERESTING, interestOf } from '../../src/model/costs.ts';
import type { Instance } from '../../src/model/instance.ts';
import { gini, isStinker } from '../../src/model/metrics.ts';
import { poseProblem } from '../../src/model/problem.ts';
import { hundredthsOf } from '../../src/model/score.ts';
import { resolveSettings } from '../../src/model/settings.ts';

export type BidProfile = ReturnType<typeof profileOf>;

/** What bids look like before any assignment. A positive bid is an interesting one; popularity is a paper's count of them. */
export function profileOf(instance: Instance) {
  const { papers, reviewers, scores } = instance;
  const problem = poseProblem(instance, resolveSettings());
  const [popularity, eagerness] = [papers.map(() => 0), reviewers.map(() => 0)];
  scores.forEach((score, at) => {
    if (interestOf(problem.settings, hundredthsOf(score)) !== INTERESTING) return;
    popularity[Math.floor(at / reviewers.length)]++;
    eagerness[at % reviewers.length]++;
  });
  return {
    positive: sum(popularity) / scores.length,
    popularitySkew: sampleSkewness(popularity),
    popularityGini: gini(popularity),
    eagernessGini: gini(eagerness),
    stinkers: papers.filter((_, j) => isStinker(problem, j)).length / papers.length,
  };
}
