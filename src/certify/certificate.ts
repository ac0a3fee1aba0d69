/** What proves an answer, as plain data. docs/proof.md gives the argument. */
import { interestOf, reviewCost } from '../model/costs.ts';
import { type Pair, scoreOf } from '../model/instance.ts';
import { type Problem, reviewClassOf } from '../model/problem.ts';
import { hundredthsOf } from '../model/score.ts';

/** How much each aim counts in one weighted cost. */
export interface Weights {
  /** Earned by each old pair that a repair keeps. */
  kept: number;
  /** Multiplies the objective. */
  objective: number;
  /** Multiplies Σ (k − Lᵢ) over each reviewer's k-th paper, which is half of Σ (loadᵢ − Lᵢ)² plus a constant. */
  evenness: number;
}

export const POTENTIALS_PER_REVIEWER = 3;
export const POTENTIALS_PER_PAPER = 4;

/** Lagrange multipliers which show that no assignment with as many reviews has a lower weighted cost. */
export interface Potentials {
  weights: Weights;
  /** By reviewer: what an interesting, a boring and a very boring paper is charged. */
  reviewers: ArrayLike<number>;
  /** By paper: what a general, a knowledgeable, an expert and an external review is credited. */
  papers: ArrayLike<number>;
  /** What a missing review is charged. It matters only to a partial assignment. */
  missingReview: number;
}

export interface Certificate {
  /** For `infeasible`: reviewers whose minimum loads add up to more than the papers can give them. */
  leastLoadCut?: readonly number[];
  /** For `partial`: reviewers who are full, and without whom the papers cannot get more. */
  reviewCut?: readonly number[];
  /** For a repair: no assignment keeps more old pairs. */
  kept?: Potentials;
  /** No assignment has a lower objective. */
  objective?: Potentials;
  /** None of those has more even loads. Absent if even loads were not asked for. */
  evenness?: Potentials;
}

/**
 * The reduced cost of a pair that may be assigned and is not an old pair of a repair. An assignment with as
 * many reviews as the optimum has a weighted cost at least that much higher, for each pair that it adds.
 */
export function reducedCost(problem: Problem, potentials: Potentials, pair: Pair): number {
  const { instance, settings } = problem;
  const hundredths = hundredthsOf(scoreOf(instance, pair));
  const charge =
    potentials.reviewers[POTENTIALS_PER_REVIEWER * pair.reviewer + interestOf(settings, hundredths)];
  const credit = potentials.papers[POTENTIALS_PER_PAPER * pair.paper + reviewClassOf(instance, pair)];
  return potentials.weights.objective * reviewCost(settings, hundredths) + charge - credit;
}
