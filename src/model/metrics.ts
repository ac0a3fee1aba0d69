/** Measures of an assignment that do not depend on prices, so that cost variants can be compared. */
import { max, mean, min, standardDeviation, sum } from 'simple-statistics';
import { INTERESTING, interestOf } from './costs.ts';
import { type Pair, scoreOf } from './instance.ts';
import { barOn, type Problem } from './problem.ts';
import { EXPERT, hundredthsOf, levelOf } from './score.ts';
import { headcount, type Tally, tally } from './tally.ts';

export interface MetricInfo {
  label: string;
  /** Absent for a fact about the instance, which no assignment changes. */
  better?: 'lower' | 'higher';
  /** Whether the value is a share from 0 to 1. */
  share?: boolean;
}

const metricInfo = {
  maxLoad: { label: 'Most papers on one reviewer', better: 'lower' },
  minLoad: { label: 'Fewest papers on one reviewer', better: 'higher' },
  loadSpread: { label: 'Gap between most and least load', better: 'lower' },
  loadStdDev: { label: 'Standard deviation of load', better: 'lower' },
  loadGini: { label: 'Gini coefficient of load', better: 'lower' },
  totalOverload: { label: 'Papers above target load, in total', better: 'lower' },
  idleReviewers: { label: 'Reviewers with no papers', better: 'lower' },
  meanDesirability: { label: 'Mean desirability score', better: 'lower' },
  interestingShare: { label: 'Interesting reviews', better: 'higher', share: true },
  boringShare: { label: 'Boring reviews, very boring ones apart', better: 'lower', share: true },
  veryBoringShare: { label: 'Very boring reviews', better: 'lower', share: true },
  worstReviewerMean: { label: "Worst-off reviewer's mean score", better: 'lower' },
  maxBoring: { label: 'Most boring papers on one reviewer', better: 'lower' },
  knowledgeableShare: {
    label: 'Papers with a knowledgeable or expert review',
    better: 'higher',
    share: true,
  },
  expertShare: { label: 'Papers with an expert review', better: 'higher', share: true },
  bothBonusesShare: { label: 'Papers with both bonus slots filled', better: 'higher', share: true },
  worstPaperMean: { label: "Worst-off paper's mean score", better: 'lower' },
  stinkers: { label: 'Stinkers' },
  maxStinkers: { label: 'Most stinkers on one reviewer', better: 'lower' },
  stinkerGini: { label: 'Gini coefficient of stinkers per reviewer', better: 'lower' },
  slack: { label: 'Rounding slack in the target loads' },
} satisfies Record<string, MetricInfo>;

export type MetricName = keyof typeof metricInfo;
export const METRICS: Readonly<Record<MetricName, MetricInfo>> = metricInfo;

/** A mean or share of nothing is NaN, which JSON writes as null. */
export type Metrics = Record<MetricName, number>;

export function measure(problem: Problem, pairs: readonly Pair[]): Metrics {
  const counts = tally(problem, pairs);
  return {
    ...imbalance(problem, counts),
    ...quality(problem, pairs, counts),
    ...stinkerSpread(problem, pairs),
    slack: sum([...problem.target]) - problem.totalDemand,
  };
}

/** How many reviewers there are at each value of load − L_i. Every optimal assignment gives the same. */
export function loadMinusTarget(problem: Problem, pairs: readonly Pair[]): Record<string, number> {
  const reviewersAt: Record<string, number> = {};
  const { load } = headcount(problem, pairs);
  for (const excess of problem.target.map((share, i) => load[i] - share).sort(ascending)) {
    reviewersAt[excess] = (reviewersAt[excess] ?? 0) + 1;
  }
  return reviewersAt;
}

/** Whether fewer reviewers than the paper needs both may take it and find it interesting. */
export function isStinker({ instance, settings, demand, mostLoad }: Problem, paper: number): boolean {
  const row = instance.scores.subarray(paper * mostLoad.length, (paper + 1) * mostLoad.length);
  let keen = 0;
  for (let reviewer = 0; reviewer < row.length && keen < demand[paper]; reviewer++) {
    if (interestOf(settings, hundredthsOf(row[reviewer])) !== INTERESTING) continue;
    if (mostLoad[reviewer] > 0 && !barOn(instance, { paper, reviewer })) keen++;
  }
  return keen < demand[paper];
}

function imbalance({ instance, target }: Problem, counts: Tally) {
  const load = [...counts.load];
  // Sorted, so that tied optima round alike. With equal weights, load − L spreads exactly as load does.
  const excess = load.map((papers, i) => papers - target[i]).sort(ascending);
  return {
    maxLoad: max(load),
    minLoad: min(load),
    loadSpread: max(excess) - min(excess),
    loadStdDev: standardDeviation(excess),
    loadGini: gini(instance.reviewers.flatMap(({ weight = 1 }, i) => (weight > 0 ? load[i] / weight : []))),
    totalOverload: sum(excess.filter((papers) => papers > 0)),
    idleReviewers: load.filter((papers) => papers === 0).length,
  };
}

function quality({ instance, demand }: Problem, pairs: readonly Pair[], counts: Tally) {
  const reviewerTotal = instance.reviewers.map(() => 0);
  const paperTotal = instance.papers.map(() => 0);
  const hasExpert = new Uint8Array(demand.length);
  for (const pair of pairs) {
    const score = scoreOf(instance, pair);
    reviewerTotal[pair.reviewer] += hundredthsOf(score);
    paperTotal[pair.paper] += hundredthsOf(score);
    if (levelOf(score) === EXPERT) hasExpert[pair.paper] = 1;
  }
  const worstMean = (totals: number[], sizes: Int32Array) =>
    pairs.length === 0 ? NaN : max(totals.map((total, k) => (sizes[k] > 0 ? total / (100 * sizes[k]) : 0)));
  const needy = [...demand.keys()].filter((j) => demand[j] > 0);
  const shareOfPapers = (test: (j: number) => boolean) => needy.filter(test).length / needy.length;
  const qualified = (j: number) => counts.experts[j] + counts.knowledgeable[j];
  const [boring, veryBoring] = [sum([...counts.boring]), sum([...counts.veryBoring])];
  return {
    meanDesirability: sum(paperTotal) / (100 * pairs.length),
    interestingShare: (pairs.length - boring) / pairs.length,
    boringShare: (boring - veryBoring) / pairs.length,
    veryBoringShare: veryBoring / pairs.length,
    worstReviewerMean: worstMean(reviewerTotal, counts.load),
    maxBoring: max([...counts.boring]),
    knowledgeableShare: shareOfPapers((j) => qualified(j) > 0),
    expertShare: shareOfPapers((j) => hasExpert[j] === 1),
    bothBonusesShare: shareOfPapers((j) => counts.experts[j] > 0 && qualified(j) > 1),
    worstPaperMean: worstMean(paperTotal, counts.reviews),
  };
}

function stinkerSpread(problem: Problem, pairs: readonly Pair[]) {
  const { papers, reviewers } = problem.instance;
  const stinks = papers.map((_, j) => isStinker(problem, j));
  const held = reviewers.map(() => 0);
  for (const { paper, reviewer } of pairs) if (stinks[paper]) held[reviewer]++;
  return {
    stinkers: stinks.filter(Boolean).length,
    maxStinkers: max(held),
    stinkerGini: gini(held.filter((_, i) => reviewers[i].weight !== 0)),
  };
}

const ascending = (a: number, b: number) => a - b;

/** Half the mean absolute difference of two values, over their mean: 0 when all are equal. */
export function gini(values: readonly number[]): number {
  const sorted = values.toSorted(ascending);
  const n = sorted.length;
  if (sorted[0] === sorted[n - 1]) return 0;
  return sum(sorted.map((value, rank) => (2 * rank + 1 - n) * value)) / (n * n * mean(sorted));
}
