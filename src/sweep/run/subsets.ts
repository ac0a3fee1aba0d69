/** Parts of a real instance: without some papers and reviewers, or a random sample of them. */
import { unanswered } from '../../formats/unanswered.ts';
import { without } from '../../formats/without.ts';
import { type Instance, subInstance } from '../../model/instance.ts';
import { InputError } from '../../support/errors.ts';
import { randomStream } from '../../support/random.ts';
import type { FilePlan } from '../plan.ts';

export function withoutAbsent(instance: Instance, { without: absent, bids }: FilePlan): Instance {
  if (!absent) return instance;
  const empty = absent.emptyReviewers ? unanswered(instance, bids.none).reviewers : [];
  return without(instance, { withoutPaper: absent.papers, withoutReviewer: [...absent.reviewers, ...empty] });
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
