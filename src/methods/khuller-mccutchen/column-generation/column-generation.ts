import type { Counts, FlowSolver } from '../../../flow/graph/network.ts';
import type { Pair } from '../../../model/instance.ts';
import { headcount } from '../../../model/tally.ts';
import type { Construction } from '../reduction/reduction.ts';
import { PartialAssignment } from '../../../model/partial-assignment.ts';
import { admitAll, admitPaying, admitSuggested } from './pricing.ts';
import { type Priorities, RestrictedNetwork } from './restricted-master.ts';
import { provenShortfall, type Shortfall } from '../shortfall.ts';
import { Auction } from '../auction/auction.ts';
import type { Start } from './warm-start.ts';
import { lowerPapers, withReviewersRaised } from './potentials.ts';

export interface Method {
  solver: FlowSolver;
  priced: boolean;
  evenLoads: boolean;
  onProgress?: (progress: { round: number; arcs: number }) => void;
}

export interface Optimum {
  restricted: RestrictedNetwork;
  /** They prove the flow optimal for the whole network. */
  potential: Float64Array;
  pairs: Pair[];
  shortfall: Shortfall;
  counts: Counts;
}

/**
 * Finds the answer of the model. The weights that put its three aims in order start small, which keeps
 * the arithmetic exact, and grow only if the result shows that they were too small.
 */
export function optimise(construction: Construction, method: Method, previous?: Optimum): Optimum {
  const priorities = {
    scale: method.evenLoads ? scaleFor(construction, []) : 1,
    penalty: construction.dearReview(),
  };
  const counts: Counts = { rounds: 0 };
  method.onProgress?.({ round: 0, arcs: 0 });
  let start = previous
    ? startFrom(previous)
    : method.priced
      ? new Auction(construction, priorities.penalty).run()
      : undefined;
  for (;;) {
    const restricted = restrict(construction, { ...priorities }, start);
    if (!method.priced) admitAll(restricted);
    else if (start) admitSuggested(restricted, start.candidates);
    const potential = solveAndPrice(restricted, method, counts);
    const pairs = restricted.assigned();
    const shortfall = provenShortfall(construction, pairs);
    const scale = method.evenLoads ? scaleFor(construction, pairs, 0) : 1;
    if (shortfall && scale <= priorities.scale) {
      return {
        restricted,
        potential,
        pairs,
        shortfall,
        counts: { ...counts, arcs: restricted.network.arcs },
      };
    }
    start = startFrom({ restricted, potential, pairs });
    if (shortfall) priorities.scale = 2 * scale;
    else priorities.penalty *= 8;
  }
}

/**
 * A cycle takes one paper from one reviewer and gives one to another. A scale above what that can change
 * in the even-load term keeps that term from outweighing one unit of the objective.
 */
function scaleFor(construction: Construction, pairs: readonly Pair[], allowance = 64): number {
  const { load } = headcount(construction.problem, pairs);
  let [least, most] = [Infinity, -Infinity];
  for (let reviewer = 0; reviewer < load.length; reviewer++) {
    if (construction.capacity[reviewer] === 0) continue;
    least = Math.min(least, load[reviewer] - construction.share[reviewer]);
    most = Math.max(most, load[reviewer] - construction.share[reviewer]);
  }
  let scale = 2;
  while (scale <= Math.max(most, 0) + 1 - Math.min(least, 0) + allowance) scale *= 2;
  return scale;
}

function startFrom({
  restricted,
  potential,
  pairs,
}: Pick<Optimum, 'restricted' | 'potential' | 'pairs'>): Start {
  const { scale, penalty } = restricted.priorities;
  const prices = potential.map((value) => Math.max(-penalty, Math.min(penalty, value / scale)));
  return { assigned: pairs, candidates: restricted.candidates, potential: prices };
}

function restrict(construction: Construction, priorities: Priorities, start?: Start): RestrictedNetwork {
  const draft = new PartialAssignment(construction.problem);
  for (const pair of start?.assigned ?? []) draft.offer(pair);
  const potential = start?.potential.map((price) => Math.round(price * priorities.scale));
  const restricted = new RestrictedNetwork(
    construction,
    priorities,
    draft.pairs,
    potential ?? new Float64Array(construction.nodes),
  );
  if (start) lowerPapers(restricted);
  return restricted;
}

/** Solves and adds arcs in turn, until no arc outside the network would pay. */
function solveAndPrice(restricted: RestrictedNetwork, method: Method, counts: Counts): Float64Array {
  for (;;) {
    const { arcs } = restricted.network;
    method.onProgress?.({ round: counts.rounds + 1, arcs });
    counts.rounds++;
    for (const [name, count] of Object.entries(restricted.optimise(method.solver)))
      counts[name] = (counts[name] ?? 0) + count;
    const hasPayingRungs = restricted.raiseFullLadders();
    const potential = withReviewersRaised(restricted);
    const known = restricted.network.arcs;
    if (method.priced) admitPaying(restricted, potential);
    if (!hasPayingRungs && restricted.network.arcs === known) return potential;
  }
}
