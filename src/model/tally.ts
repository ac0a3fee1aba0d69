import { BORING, interestOf, VERY_BORING } from './costs.ts';
import type { Pair } from './instance.ts';
import { isExternal, type Problem } from './problem.ts';
import { EXPERT, hundredthsOf, KNOWLEDGEABLE, levelOf } from './score.ts';
import { matrixOf } from './score-matrix.ts';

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
export function loadCounts({ instance }: Problem, pairs: readonly Pair[]): Pick<Tally, 'load' | 'reviews'> {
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
  const matrix = matrixOf(instance);
  for (let k = 0; k < pairs.length; k++) {
    const { paper, reviewer } = pairs[k];
    const score = matrix.scoreAt(paper, reviewer);
    const interest = interestOf(settings, hundredthsOf(score));
    const byOutsider = isExternal(instance, pairs[k]);
    const level = byOutsider ? Math.min(levelOf(score), KNOWLEDGEABLE) : levelOf(score);
    if (interest >= BORING) boring[reviewer]++;
    if (interest === VERY_BORING) veryBoring[reviewer]++;
    if (level === EXPERT) experts[paper]++;
    if (level === KNOWLEDGEABLE) knowledgeable[paper]++;
    if (byOutsider) external[paper]++;
  }
  return { ...loadCounts(problem, pairs), boring, veryBoring, experts, knowledgeable, external };
}
