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

/** The part of a tally that needs no scores, whose scattered reads are most of a tally's time. */
export function headcount({ instance }: Problem, pairs: readonly Pair[]): Pick<Tally, 'load' | 'reviews'> {
  const load = new Int32Array(instance.reviewers.length);
  const reviews = new Int32Array(instance.papers.length);
  for (const { paper, reviewer } of pairs) {
    load[reviewer]++;
    reviews[paper]++;
  }
  return { load, reviews };
}

export function tally(problem: Problem, pairs: readonly Pair[]): Tally {
  const { instance, settings } = problem;
  const byReviewer = () => new Int32Array(instance.reviewers.length);
  const byPaper = () => new Int32Array(instance.papers.length);
  const [boring, veryBoring] = [byReviewer(), byReviewer()];
  const [experts, knowledgeable, external] = [byPaper(), byPaper(), byPaper()];
  for (const pair of pairs) {
    const interest = interestOf(settings, hundredthsOf(scoreOf(instance, pair)));
    const level = bonusLevel(instance, pair);
    if (interest >= BORING) boring[pair.reviewer]++;
    if (interest === VERY_BORING) veryBoring[pair.reviewer]++;
    if (level === EXPERT) experts[pair.paper]++;
    if (level === KNOWLEDGEABLE) knowledgeable[pair.paper]++;
    if (isExternal(instance, pair)) external[pair.paper]++;
  }
  return { ...headcount(problem, pairs), boring, veryBoring, experts, knowledgeable, external };
}
