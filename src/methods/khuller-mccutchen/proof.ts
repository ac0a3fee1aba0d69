/**
 * The proof that an answer found on a part of the network is optimal for the whole. It shares no code with
 * the pricing that chose the part.
 */
import { optimalityFault } from '../../flow/certificate.ts';
import { flowCost } from '../../flow/exact.ts';
import { wrongAnswer } from '../../flow/solve.ts';
import { type CostTerms, costTerms, objectiveOf } from '../../model/objective.ts';
import { excesses } from '../../model/rules.ts';
import { CONFLICT, EXPERT, GENERAL, hundredthsOf, levelOf } from '../../model/score.ts';
import { type Tally, tally } from '../../model/tally.ts';
import { NOWHERE, reviewerNode } from './reduction/reduction.ts';
import type { Optimum } from './column-generation/column-generation.ts';

/** Returns the objective as the model computes it, which knows nothing of flows. Throws if the proof fails. */
export function prove(optimum: Optimum): { objective: number; costs: CostTerms } {
  const { master, pairs, potential } = optimum;
  const { problem } = master.reduction;
  const counts = tally(problem, pairs);
  const costs = costTerms(problem, pairs);
  const objective = objectiveOf(costs);
  const fault =
    excesses(problem, pairs).at(0)?.message ??
    optimalityFault(master.network.view(), { flow: master.state().flow, potential }) ??
    payingRung(optimum, counts) ??
    payingPair(optimum, 0) ??
    payingPair(optimum, 1) ??
    costMismatch(optimum, objective, counts);
  if (fault) throw wrongAnswer(fault);
  return { objective, costs };
}

function payingRung({ master, potential }: Optimum, counts: Tally): string | undefined {
  const { reduction } = master;
  for (const [interest, used] of [counts.load, counts.boring, counts.veryBoring].entries()) {
    for (let reviewer = 0; reviewer < used.length; reviewer++) {
      if (used[reviewer] >= reduction.capacity[reviewer]) continue;
      const rise =
        potential[reviewerNode(reviewer, interest)] - potential[reduction.convexArcTail(reviewer, interest)];
      if (master.segmentCost(reviewer, interest, used[reviewer] + 1) < rise)
        return `reviewer ${reviewer} could take more at a gain`;
    }
  }
  return undefined;
}

/** Each committee is bounded apart, since its potentials and the nodes where its reviews enter are its own. */
function payingPair(optimum: Optimum, byErc: number): string | undefined {
  const { master, pairs, potential } = optimum;
  const { reduction, weights } = master;
  const { papers, reviewers, scores, reviewCost, interest, capacity, isErc } = reduction;
  const { scale } = weights;
  const [start, end] = [isErc.indexOf(byErc), isErc.lastIndexOf(byErc) + 1];
  if (start < 0) return undefined;
  const least = leastAsked(optimum, byErc);
  const gain = new Float64Array(3);
  const assignedTo = new Int32Array(reviewers).fill(-1);
  for (let paper = 0, next = 0; paper < papers; paper++) {
    for (; next < pairs.length && pairs[next].paper === paper; next++)
      assignedTo[pairs[next].reviewer] = paper;
    for (let level = GENERAL; level <= EXPERT; level++) {
      const entry = reduction.entry(paper, byErc, level);
      gain[level] = entry === NOWHERE ? -Infinity : potential[reduction.paperNode(paper, entry)];
    }
    const highest = Math.max(gain[0], gain[1], gain[2]);
    let whole = 40;
    while (whole > 0 && least[whole] >= highest) whole--;
    if (whole === 0) continue;
    const [row, hopeless] = [paper * reviewers, 400 * (whole + 1)];
    for (let at = row + start; (at = firstBelow(scores, at, row + end, hopeless)) >= 0; at++) {
      const reviewer = at - row;
      const hundredths = hundredthsOf(scores[at]);
      const cost = scale * reviewCost[hundredths] + potential[reviewerNode(reviewer, interest[hundredths])];
      if (cost >= gain[levelOf(scores[at])] || isErc[reviewer] !== byErc) continue;
      if (assignedTo[reviewer] !== paper && capacity[reviewer] > 0)
        return `paper ${paper} and reviewer ${reviewer} would pay`;
    }
  }
  return undefined;
}

/** By whole desirability, rounded down: a bound on what such a pair costs with its reviewer's potential. */
function leastAsked({ master, potential }: Optimum, byErc: number): Float64Array {
  const { reviewers, reviewCost, interest, capacity, isErc } = master.reduction;
  const { scale } = master.weights;
  const cheapest = [Infinity, Infinity, Infinity];
  for (let reviewer = 0; reviewer < reviewers; reviewer++) {
    if (isErc[reviewer] !== byErc || capacity[reviewer] === 0) continue;
    for (let kind = 0; kind < 3; kind++)
      cheapest[kind] = Math.min(cheapest[kind], potential[reviewerNode(reviewer, kind)]);
  }
  const least = new Float64Array(41).fill(Infinity);
  for (let hundredths = 100; hundredths < hundredthsOf(CONFLICT); hundredths++) {
    const whole = Math.floor(hundredths / 100);
    least[whole] = Math.min(least[whole], scale * reviewCost[hundredths] + cheapest[interest[hundredths]]);
  }
  return least;
}

/** It steps by fours while it can, since nearly all scores are ruled out. */
function firstBelow(scores: Uint16Array, from: number, end: number, bound: number): number {
  let at = from;
  for (; at + 4 <= end; at += 4) {
    const signs =
      (scores[at] - bound) | (scores[at + 1] - bound) | (scores[at + 2] - bound) | (scores[at + 3] - bound);
    if (signs < 0) break;
  }
  for (; at < end; at++) if (scores[at] < bound) return at;
  return -1;
}

function costMismatch({ master, pairs }: Optimum, objective: number, { load }: Tally): string | undefined {
  const { reduction, network, weights } = master;
  const { scale, bigM } = weights;
  const missing = reduction.need.reduce((total, reviews) => total + reviews, 0) - pairs.length;
  let expected = scale * (objective + bigM * missing);
  load.forEach((papers, reviewer) => {
    expected -= scale * bigM * Math.min(papers, reduction.problem.leastLoad[reviewer]);
    if (scale > 1) expected += (papers * (papers + 1)) / 2 - papers * reduction.share[reviewer];
  });
  const actual = flowCost(network.view(), master.state().flow);
  return actual === expected ? undefined : `the flow costs ${actual}, and the assignment ${expected}`;
}
