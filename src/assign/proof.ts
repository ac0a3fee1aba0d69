/**
 * The proof that an answer found on a part of the network is optimal for the whole. It shares no code with
 * the pricing that chose the part.
 */
import { optimalityFault } from '../flow/certificate.ts';
import { flowCost } from '../flow/exact.ts';
import type { Pair } from '../model/instance.ts';
import { violations } from '../model/rules.ts';
import { CONFLICT, hundredthsOf } from '../model/score.ts';
import { type Tally, tally } from '../model/tally.ts';
import { NOWHERE, reviewerNode } from './construction.ts';
import type { RestrictedNetwork } from './restricted-network.ts';

export interface Claim {
  pairs: readonly Pair[];
  /** Computed from the pairs by the model, which knows nothing of flows. */
  objective: number;
  potential: Float64Array;
}

/** What is wrong with the claim, or nothing if it holds. */
export function assignmentFault(restricted: RestrictedNetwork, claim: Claim): string | undefined {
  const { problem } = restricted.construction;
  const counts = tally(problem, claim.pairs);
  return (
    violations(problem, claim.pairs).find(({ rule }) => rule !== 'too-few-reviews' && rule !== 'least-load')?.message ??
    optimalityFault(restricted.network.view(), { flow: restricted.state().flow, potential: claim.potential }) ??
    payingRung(restricted, claim, counts) ??
    payingPair(restricted, claim) ??
    costMismatch(restricted, claim, counts)
  );
}

function payingRung(restricted: RestrictedNetwork, { potential }: Claim, counts: Tally): string | undefined {
  const { construction } = restricted;
  for (const [interest, used] of [counts.load, counts.boring, counts.veryBoring].entries()) {
    for (let reviewer = 0; reviewer < used.length; reviewer++) {
      if (used[reviewer] >= construction.capacity[reviewer]) continue;
      const rise = potential[reviewerNode(reviewer, interest)] - potential[construction.ladderTail(reviewer, interest)];
      if (restricted.rungCost(reviewer, interest, used[reviewer] + 1) < rise) return `reviewer ${reviewer} could take more at a gain`;
    }
  }
  return undefined;
}

function payingPair({ construction, priorities }: RestrictedNetwork, { pairs, potential }: Claim): string | undefined {
  const { papers, reviewers, scores, reviewCost, interest, capacity, nodesPerPaper } = construction;
  const { scale } = priorities;
  // By whole desirability, rounded down: a bound on what such a pair costs with its reviewer's potential.
  const cheapest = [Infinity, Infinity, Infinity];
  for (let node = reviewerNode(0, 0); node < reviewerNode(reviewers, 0); node++) {
    if (capacity[construction.reviewerAt(node)] > 0) cheapest[(node - 1) % 3] = Math.min(cheapest[(node - 1) % 3], potential[node]);
  }
  const least = new Float64Array(41).fill(Infinity);
  for (let hundredths = 100; hundredths < hundredthsOf(CONFLICT); hundredths++) {
    const whole = Math.floor(hundredths / 100);
    least[whole] = Math.min(least[whole], scale * reviewCost[hundredths] + cheapest[interest[hundredths]]);
  }

  const assignedTo = new Int32Array(reviewers).fill(-1);
  for (let paper = 0, next = 0; paper < papers; paper++) {
    for (; next < pairs.length && pairs[next].paper === paper; next++) assignedTo[pairs[next].reviewer] = paper;
    const first = construction.paperNode(paper, 0);
    let highest = -Infinity;
    for (let entry = 0; entry < nodesPerPaper; entry++) highest = Math.max(highest, potential[first + entry]);
    let whole = 40;
    while (whole > 0 && least[whole] >= highest) whole--;
    const [row, hopeless] = [paper * reviewers, 400 * (whole + 1)];
    for (let at = row; (at = firstBelow(scores, at, row + reviewers, hopeless)) >= 0; at++) {
      const reviewer = at - row;
      const hundredths = hundredthsOf(scores[at]);
      const cost = scale * reviewCost[hundredths] + potential[reviewerNode(reviewer, interest[hundredths])];
      if (cost >= highest || assignedTo[reviewer] === paper || capacity[reviewer] === 0) continue;
      const entry = construction.entryOf(paper, reviewer);
      if (entry !== NOWHERE && cost < potential[first + entry]) return `paper ${paper} and reviewer ${reviewer} would pay`;
    }
  }
  return undefined;
}

function firstBelow(scores: Uint16Array, from: number, end: number, bound: number): number {
  for (let at = from; at < end; at++) if (scores[at] < bound) return at;
  return -1;
}

function costMismatch(restricted: RestrictedNetwork, { pairs, objective }: Claim, { load }: Tally): string | undefined {
  const { construction, network, priorities } = restricted;
  const { scale, penalty } = priorities;
  const missing = construction.need.reduce((total, reviews) => total + reviews, 0) - pairs.length;
  let expected = scale * (objective + penalty * missing);
  load.forEach((papers, reviewer) => {
    expected -= scale * penalty * Math.min(papers, construction.problem.leastLoad[reviewer]);
    if (scale > 1) expected += (papers * (papers + 1)) / 2 - papers * construction.share[reviewer];
  });
  const actual = flowCost(network.view(), restricted.state().flow);
  return actual === expected ? undefined : `the flow costs ${actual}, and the assignment ${expected}`;
}
