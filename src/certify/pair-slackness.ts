/**
 * Complementary slackness at the pairs: no assigned pair has a positive reduced cost, unless it is fixed,
 * and no other pair that may be assigned has a negative one. Time follows the listed pairs.
 */
import { type Pair, pairIndex } from '../model/instance.ts';
import type { Problem } from '../model/problem.ts';
import { matrixOf } from '../model/score-matrix.ts';
import type { Potentials } from './certificate.ts';
import { PairCosts, ReducedCosts } from './reduced-costs.ts';

/** Checks several sets of potentials in one pass over the scores, and says which of them fails first. */
export function pairFault(
  problem: Problem,
  pairs: readonly Pair[],
  proofs: readonly Potentials[],
): { proof: number; fault: string } | undefined {
  const { instance } = problem;
  const matrix = matrixOf(instance);
  const costs = new PairCosts(problem);
  const checks = proofs.map((potentials) => new ReducedCosts(costs, potentials));
  const failure = (proof: number, { paper, reviewer }: Pair, what: string) => ({
    proof,
    fault: `the pair of paper ${instance.papers[paper].id} and reviewer ${instance.reviewers[reviewer].id} ${what}`,
  });

  const indexesOf = (list: readonly Pair[]) => new Set(list.map((pair) => pairIndex(instance, pair)));
  const [fixed, kept] = [indexesOf(instance.fixed), indexesOf(problem.kept ?? [])];
  const reviewersOf = instance.papers.map((): number[] => []);
  for (const pair of pairs) {
    const { paper, reviewer } = pair;
    reviewersOf[paper].push(reviewer);
    if (fixed.has(pairIndex(instance, pair))) continue;
    const score = matrix.scoreAt(paper, reviewer);
    const wasKept = kept.has(pairIndex(instance, pair));
    const proof = checks.findIndex((check) => check.of(paper, reviewer, score, wasKept) > 0);
    if (proof >= 0) return failure(proof, pair, 'is assigned at a loss');
  }

  for (const pair of problem.kept ?? []) {
    const { paper, reviewer } = pair;
    if (reviewersOf[paper].includes(reviewer) || !costs.mayReview[reviewer]) continue;
    const score = matrix.scoreAt(paper, reviewer);
    const proof = checks.findIndex((check) => check.of(paper, reviewer, score, true) < 0);
    if (proof >= 0) return failure(proof, pair, 'would be kept at a gain');
  }

  /** By reviewer: the last paper that was seen to have them. */
  const assignedTo = new Int32Array(instance.reviewers.length).fill(-1);
  const doubtful = new Int32Array(instance.reviewers.length);
  for (let paper = 0; paper < reviewersOf.length; paper++) {
    for (const reviewer of reviewersOf[paper]) assignedTo[reviewer] = paper;
    const { reviewers, scores } = matrix.row(paper);
    const count = placesBelow(
      scores,
      Math.max(...checks.map((check) => check.hopelessScore(paper))),
      doubtful,
    );
    for (let proof = 0; proof < checks.length; proof++) {
      const reviewer =
        checks[proof].gainingListed(paper, reviewers, scores, doubtful.subarray(0, count), assignedTo) ??
        checks[proof].gainingUnlisted(paper, matrix, assignedTo);
      if (reviewer !== undefined) return failure(proof, { paper, reviewer }, 'would be assigned at a gain');
    }
  }
  return undefined;
}

/** Writes the places of the scores below a bound, and returns how many there are. */
function placesBelow(scores: Uint16Array, bound: number, places: Int32Array): number {
  let count = 0;
  for (let k = 0; k < scores.length; k++) {
    // The sign bit counts a place in, which spares a branch that could not be predicted.
    places[count] = k;
    count += (scores[k] - bound) >>> 31;
  }
  return count;
}
