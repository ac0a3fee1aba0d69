import { type Instance, type Pair, withChanges } from '../src/model/instance.ts';
import type { GroupRules } from '../src/model/settings.ts';
import { randomStream } from '../src/support/random.ts';

const INSTITUTIONS = 25;
const SENIOR_SHARE = 0.4;
const PAIRS_APART = 50;

/**
 * A random roster, and a rule of each kind. The largest institution has a fifth of the reviewers. Those who are
 * kept apart share a paper in `optimum`, so that the rule bites.
 */
export function madeUpRules(
  bids: Instance,
  optimum: readonly Pair[],
  seed: number,
): { instance: Instance; rules: GroupRules } {
  const random = randomStream('roster', seed);
  const reviewers = bids.reviewers.map((reviewer) => {
    const institution = `U${Math.floor(INSTITUTIONS * random() ** 2)}`;
    return { ...reviewer, attributes: { institution, senior: random() < SENIOR_SHARE ? 'yes' : 'no' } };
  });
  const together = optimum
    .slice(1)
    .flatMap((pair, k) =>
      pair.paper === optimum[k].paper ? { one: pair, other: optimum[k], key: random() } : [],
    );
  const apart = together
    .sort((a, b) => a.key - b.key)
    .slice(0, PAIRS_APART)
    .map(({ one, other }) => [reviewers[one.reviewer].id, reviewers[other.reviewer].id] as const);
  return {
    instance: withChanges(bids, { reviewers }),
    rules: { atMost: { institution: 1 }, atLeast: { senior: 1 }, apart },
  };
}
