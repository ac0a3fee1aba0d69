import type { Instance } from '../model/instance.ts';
import { CONFLICT, DEFAULT_BIDS, desirabilityOf } from '../model/score.ts';
import { matrixOf } from '../model/score-matrix.ts';

/**
 * The ids of the papers and reviewers with no usable score: apart from conflicts, they have no bid, no affinity
 * other than 0 and no fixed pair. `noAnswer` is the desirability of a pair without a bid.
 */
export function unanswered(
  instance: Instance,
  noAnswer = DEFAULT_BIDS.none,
): Record<'papers' | 'reviewers', string[]> {
  const matrix = matrixOf(instance);
  const { affinity } = matrix.arrays;
  const paperHasScore = new Uint8Array(matrix.papers);
  const reviewerHasScore = new Uint8Array(matrix.reviewers);
  for (const { paper, reviewer } of instance.fixed) paperHasScore[paper] = reviewerHasScore[reviewer] = 1;
  for (let paper = 0; paper < matrix.papers; paper++) {
    const { first, reviewers, scores } = matrix.row(paper);
    for (let k = 0; k < scores.length; k++) {
      const isEmpty = affinity ? affinity[first + k] === 0 : desirabilityOf(scores[k]) === noAnswer;
      if (!isEmpty && scores[k] !== CONFLICT) paperHasScore[paper] = reviewerHasScore[reviewers[k]] = 1;
    }
  }
  const idsWithout = (items: readonly { id: string }[], hasScore: Uint8Array) =>
    items.filter((_, index) => !hasScore[index]).map(({ id }) => id);
  return {
    papers: idsWithout(instance.papers, paperHasScore),
    reviewers: idsWithout(instance.reviewers, reviewerHasScore),
  };
}
