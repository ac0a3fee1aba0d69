import { BORING, interestOf, VERY_BORING } from './costs.ts';
import { type Pair, scoreOf } from './instance.ts';
import { bonusLevel, isExternal, type Problem } from './problem.ts';
import { EXPERT, hundredthsOf, KNOWLEDGEABLE } from './score.ts';

/** What an assignment gives each reviewer and each paper. */
export interface Tally {
  /** By reviewer. `boring` includes the very boring papers. */
  readonly load: Int32Array;
  readonly boring: Int32Array;
  readonly veryBoring: Int32Array;
  /** By paper. `experts` and `knowledgeable` are apart, and count reviews as the bonuses do. */
  readonly reviews: Int32Array;
  readonly experts: Int32Array;
  readonly knowledgeable: Int32Array;
  readonly external: Int32Array;
}

export function tally({ instance, settings }: Problem, pairs: readonly Pair[]): Tally {
  const byReviewer = () => new Int32Array(instance.reviewers.length);
  const byPaper = () => new Int32Array(instance.papers.length);
  const [load, boring, veryBoring] = [byReviewer(), byReviewer(), byReviewer()];
  const [reviews, experts, knowledgeable, external] = [byPaper(), byPaper(), byPaper(), byPaper()];
  for (const pair of pairs) {
    const interest = interestOf(settings, hundredthsOf(scoreOf(instance, pair)));
    const level = bonusLevel(instance, pair);
    load[pair.reviewer]++;
    if (interest >= BORING) boring[pair.reviewer]++;
    if (interest === VERY_BORING) veryBoring[pair.reviewer]++;
    reviews[pair.paper]++;
    if (level === EXPERT) experts[pair.paper]++;
    if (level === KNOWLEDGEABLE) knowledgeable[pair.paper]++;
    if (isExternal(instance, pair)) external[pair.paper]++;
  }
  return { load, boring, veryBoring, reviews, experts, knowledgeable, external };
}
