/** Parts of a real instance: without some papers and reviewers, or a random sample of them. */
import { without } from '../../formats/without.ts';
import { type Instance, subInstance } from '../../model/instance.ts';
import { matrixOf } from '../../model/score-matrix.ts';
import { CONFLICT, desirabilityOf } from '../../model/score.ts';
import { InputError } from '../../support/errors.ts';
import { randomStream } from '../../support/random.ts';
import type { FilePlan } from '../plan.ts';

export function withoutAbsent(instance: Instance, { without: absent, bids }: FilePlan): Instance {
  if (!absent) return instance;
  const empty = absent.emptyReviewers ? emptyReviewers(instance, bids.none) : [];
  return without(instance, { withoutPaper: absent.papers, withoutReviewer: [...absent.reviewers, ...empty] });
}

/** The ids of those who have no fixed pair, and apart from conflicts no bid and no affinity other than 0. */
function emptyReviewers(instance: Instance, noAnswer: number): string[] {
  const matrix = matrixOf(instance);
  const { affinity, bids } = matrix.arrays;
  const isUsable = (entry: number, score: number) => {
    if (score === CONFLICT) return false;
    if (affinity) return affinity[entry] !== 0;
    return bids ? bids.words[bids.index[entry]] !== '' : desirabilityOf(score) !== noAnswer;
  };
  const isEmpty = instance.reviewers.map(() => true);
  for (const { reviewer } of instance.fixed) isEmpty[reviewer] = false;
  for (let paper = 0; paper < matrix.papers; paper++) {
    const { first, reviewers, scores } = matrix.row(paper);
    for (let k = 0; k < reviewers.length; k++)
      if (isUsable(first + k, scores[k])) isEmpty[reviewers[k]] = false;
  }
  return instance.reviewers.filter((_, reviewer) => isEmpty[reviewer]).map(({ id }) => id);
}

/**
 * A sample without replacement, in the instance's order. It depends on the seed and not on the scores, so two
 * readings of one file are paired, and under one seed a smaller sample lies within a larger.
 */
export function resampled(instance: Instance, sizes: Required<FilePlan>['resample'], seed: number): Instance {
  const drawn = (kind: 'papers' | 'reviewers') => {
    const available = instance[kind].length;
    const count = sizes[kind] > 1 ? sizes[kind] : Math.max(1, Math.round(sizes[kind] * available));
    if (count > available) {
      throw new InputError(`resample asks for ${count} ${kind}, and there are ${available}`, {
        remedy: 'Ask for fewer: none is drawn twice.',
      });
    }
    const keys = Array.from({ length: available }, randomStream('resample', seed, kind));
    const shuffled = [...keys.keys()].sort((a, b) => keys[a] - keys[b]);
    return shuffled.slice(0, count).sort((a, b) => a - b);
  };
  return subInstance(instance, drawn('papers'), drawn('reviewers'));
}
