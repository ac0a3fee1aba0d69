/** Why an assignment is partial or infeasible, and whether more tolerance would mend it. */
import { sum } from 'simple-statistics';
import type { Pair } from '../../model/instance.ts';
import { barOn, poseProblem, type Problem } from '../../model/problem.ts';
import type { Violation } from '../../model/rules.ts';
import { headcount } from '../../model/tally.ts';
import { Assigner, type Assignment } from '../../methods/khuller-mccutchen/assigner.ts';
import { contradictions } from '../../model/contradictions.ts';
import type { Group } from '../../methods/khuller-mccutchen/alternating-paths.ts';

export interface Bottleneck {
  /** These papers need `needed` reviews in all. */
  papers: string[];
  needed: number;
  /** Nobody but these may review any of them, and they can give `available`. */
  reviewers: string[];
  available: number;
  /** Those of the reviewers who are at their most load. The others already have all that they may take. */
  atLimit: string[];
}

export interface UnmetLeastLoads {
  /** These reviewers must have `needed` papers in all, and can get `available`. */
  reviewers: string[];
  needed: number;
  available: number;
}

export interface Diagnosis {
  shortPapers: { paper: string; needs: number; gets: number }[];
  bottlenecks: Bottleneck[];
  /** Rules that the fixed pairs or least loads break by themselves. */
  contradictions: Violation[];
  unmetLeastLoads: UnmetLeastLoads[];
  /** The least tolerance that covers every paper and keeps every rule, or null if none does. */
  leastC: number | null;
}

/** Takes an assignment that is not optimal. */
export function diagnose(result: Assignment): Diagnosis {
  const { problem, shortfall } = result;
  const { instance, demand, leastLoad } = problem;
  const { reviews, load } = headcount(problem, shortfall.pairs);
  const paperId = (paper: number) => instance.papers[paper].id;
  const reviewerId = (reviewer: number) => instance.reviewers[reviewer].id;
  const mayServe = (reviewer: number, papers: number[]) =>
    problem.mostLoad[reviewer] > 0 && papers.some((paper) => !barOn(instance, { paper, reviewer }));
  return {
    shortPapers: [...demand.keys()]
      .filter((j) => result.status === 'partial' && reviews[j] < demand[j])
      .map((j) => ({ paper: paperId(j), needs: demand[j], gets: reviews[j] })),
    bottlenecks: shortfall.underserved.map(({ papers, reviewers }) => ({
      papers: papers.map(paperId),
      needed: sum(papers.map((j) => demand[j])),
      reviewers: [...load.keys()].filter((i) => mayServe(i, papers)).map(reviewerId),
      available: sum(papers.map((j) => reviews[j])),
      atLimit: reviewers.filter((i) => mayServe(i, papers)).map(reviewerId),
    })),
    contradictions: contradictions(problem),
    unmetLeastLoads: shortfall.underused.map(({ reviewers }) => ({
      reviewers: reviewers.map(reviewerId),
      needed: sum(reviewers.map((i) => leastLoad[i])),
      available: sum(reviewers.map((i) => load[i])),
    })),
    leastC: leastTolerance(result),
  };
}

/** Each cut shows a tolerance below which nothing can work. Solving there gives an answer or a new cut. */
function leastTolerance(first: Assignment): number | null {
  const { instance, settings } = first.problem;
  const assigner = new Assigner(instance, { evenLoads: false });
  for (let result = first; ;) {
    const { problem, shortfall } = result;
    if (result.status === 'optimal') return problem.settings.C;
    if (shortfall.underused.length > 0) return null;
    const C = leastThat(settings.C, (tolerance) => {
      const wider = poseProblem(instance, { ...settings, C: tolerance });
      if (result.status === 'infeasible') return contradictions(wider).length === 0;
      return relieves(wider, shortfall.underserved, result.pairs);
    });
    if (C === null) return null;
    result = assigner.solve({ ...settings, C });
  }
}

function relieves(wider: Problem, groups: Group[], pairs: readonly Pair[]): boolean {
  const { load, reviews } = headcount(wider, pairs);
  return groups.every(({ papers, reviewers }) => {
    const room = reviewers.reduce((total, i) => total + wider.mostLoad[i] - load[i], 0);
    return room >= sum(papers.map((j) => wider.demand[j] - reviews[j]));
  });
}

/** The least whole number above `failing` that passes a test which, once passed, stays passed. */
function leastThat(failing: number, passes: (value: number) => boolean): number | null {
  if (!passes(Infinity)) return null;
  let passing = failing + 1;
  while (!passes(passing)) [failing, passing] = [passing, 2 * passing];
  while (passing - failing > 1) {
    const middle = Math.floor((failing + passing) / 2);
    if (passes(middle)) passing = middle;
    else failing = middle;
  }
  return passing;
}
