import type { Counts, FlowSolver } from '../../../flow/graph/network.ts';
import type { Pair } from '../../../model/instance.ts';
import { headcount } from '../../../model/tally.ts';
import type { Reduction } from '../reduction/reduction.ts';
import { PartialAssignment } from '../../../model/partial-assignment.ts';
import { addAllColumns, addImprovingColumns, addSuggestedColumns } from './pricing.ts';
import { type LexicographicWeights, RestrictedMaster } from './restricted-master.ts';
import { provenShortfall, type Shortfall } from '../shortfall.ts';
import { Auction } from '../auction/auction.ts';
import type { WarmStart } from './warm-start.ts';
import { lowerPapers, withReviewersRaised } from './potentials.ts';

export interface Method {
  solver: FlowSolver;
  priced: boolean;
  evenLoads: boolean;
  onProgress?: (progress: { round: number; arcs: number }) => void;
}

export interface Optimum {
  master: RestrictedMaster;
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
export function optimise(reduction: Reduction, method: Method, previous?: Optimum): Optimum {
  const weights = {
    scale: method.evenLoads ? scaleFor(reduction, []) : 1,
    bigM: reduction.firstBigM(),
  };
  const counts: Counts = { rounds: 0 };
  method.onProgress?.({ round: 0, arcs: 0 });
  let start = previous
    ? startFrom(previous)
    : method.priced
      ? new Auction(reduction, weights.bigM).run()
      : undefined;
  for (;;) {
    const master = restrict(reduction, { ...weights }, start);
    if (!method.priced) addAllColumns(master);
    else if (start) addSuggestedColumns(master, start.candidates);
    const potential = solveAndPrice(master, method, counts);
    const pairs = master.assigned();
    const shortfall = provenShortfall(reduction, pairs);
    const scale = method.evenLoads ? scaleFor(reduction, pairs, 0) : 1;
    if (shortfall && scale <= weights.scale) {
      return {
        master,
        potential,
        pairs,
        shortfall,
        counts: { ...counts, arcs: master.network.arcs },
      };
    }
    start = startFrom({ master, potential, pairs });
    if (shortfall) weights.scale = 2 * scale;
    else weights.bigM *= 8;
  }
}

/**
 * A cycle takes one paper from one reviewer and gives one to another. A scale above what that can change
 * in the even-load term keeps that term from outweighing one unit of the objective.
 */
function scaleFor(reduction: Reduction, pairs: readonly Pair[], allowance = 64): number {
  const { load } = headcount(reduction.problem, pairs);
  let [least, most] = [Infinity, -Infinity];
  for (let reviewer = 0; reviewer < load.length; reviewer++) {
    if (reduction.capacity[reviewer] === 0) continue;
    least = Math.min(least, load[reviewer] - reduction.share[reviewer]);
    most = Math.max(most, load[reviewer] - reduction.share[reviewer]);
  }
  let scale = 2;
  while (scale <= Math.max(most, 0) + 1 - Math.min(least, 0) + allowance) scale *= 2;
  return scale;
}

function startFrom({ master, potential, pairs }: Pick<Optimum, 'master' | 'potential' | 'pairs'>): WarmStart {
  const { scale, bigM } = master.weights;
  const prices = potential.map((value) => Math.max(-bigM, Math.min(bigM, value / scale)));
  return { assigned: pairs, candidates: master.candidates, potential: prices };
}

function restrict(reduction: Reduction, weights: LexicographicWeights, start?: WarmStart): RestrictedMaster {
  const partial = new PartialAssignment(reduction.problem);
  for (const pair of start?.assigned ?? []) partial.offer(pair);
  const potential = start?.potential.map((price) => Math.round(price * weights.scale));
  const master = new RestrictedMaster(
    reduction,
    weights,
    partial.pairs,
    potential ?? new Float64Array(reduction.nodes),
  );
  if (start) lowerPapers(master);
  return master;
}

/** Solves and adds arcs in turn, until no arc outside the network would pay. */
function solveAndPrice(master: RestrictedMaster, method: Method, counts: Counts): Float64Array {
  for (;;) {
    const { arcs } = master.network;
    method.onProgress?.({ round: counts.rounds + 1, arcs });
    counts.rounds++;
    for (const [name, count] of Object.entries(master.optimise(method.solver)))
      counts[name] = (counts[name] ?? 0) + count;
    const hasPayingRungs = master.extendFullConvexArcs();
    const potential = withReviewersRaised(master);
    const known = master.network.arcs;
    if (method.priced) addImprovingColumns(master, potential);
    if (!hasPayingRungs && master.network.arcs === known) return potential;
  }
}
