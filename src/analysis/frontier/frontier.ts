import { certificateFault } from '../../certify/check.ts';
import { wrongAnswer } from '../../flow/solve.ts';
import { solverFor } from '../../flow/solvers.ts';
import { hallViolators } from '../../methods/khuller-mccutchen/alternating-paths.ts';
import { certificateOf } from '../../methods/khuller-mccutchen/certificate.ts';
import {
  optimise,
  type Optimum,
} from '../../methods/khuller-mccutchen/column-generation/column-generation.ts';
import {
  firstBigM,
  GROWTH,
} from '../../methods/khuller-mccutchen/column-generation/lexicographic-weights.ts';
import { MethodRunner, type Result, type RunOptions } from '../../methods/run.ts';
import type { Instance } from '../../model/instance.ts';
import { costTerms, objectiveOf } from '../../model/objective.ts';
import { poseProblem } from '../../model/problem.ts';
import type { Settings } from '../../model/settings.ts';
import { loadCounts } from '../../model/tally.ts';
import { InputError } from '../../support/errors.ts';
import { ParametricShortestPaths } from './parametric-shortest-paths.ts';

export interface FrontierPoint {
  /** The total of all loads above target. */
  overload: number;
  /** The least objective within that much overload, with the overload price at 0. */
  objective: number;
}

export interface Frontier {
  /** Every whole budget, from the least that gives the most reviews to the last that still helps. */
  points: FrontierPoint[];
  /** The optimum without a budget. Its status is that of every point. */
  end: Result;
}

/** The Pareto frontier of total overload against the rest of the objective. */
export function frontier(
  instance: Instance,
  settings: Settings,
  { solver }: Pick<RunOptions, 'solver'> = {},
): Frontier {
  if (settings.groups || settings.keep) {
    throw new InputError('The frontier knows neither group rules nor repair', { remedy: 'Sweep C instead.' });
  }
  const atPrice = (price: number): Settings => ({ ...settings, overload: () => price });
  const end = new MethodRunner(instance, { solver, evenLoads: false }).runSync(atPrice(0));
  if (end.objective === null) return { points: [], end };

  // The frontier starts where overload is so dear that there is as little as there can be.
  for (let price = Math.ceil(firstBigM(end.problem) / 2); ; price *= GROWTH) {
    const strategy = { solver: solverFor(solver), priced: true, evenLoads: false, leastBigM: 2 * price };
    const first = optimise(poseProblem(instance, atPrice(price)), strategy);
    const points = hasLeastOverload(first) ? walkFrom(first, price) : undefined;
    if (!points) continue;
    // The steps must add up to the assignment that they end on, and that to the optimum certified on its own.
    const reached = objectiveOf(costTerms(end.problem, first.master.assigned()));
    const added = points[points.length - 1].objective;
    if (reached === added && reached === end.objective) return { points, end };
    throw wrongAnswer(`the frontier ends at ${reached}, not at ${added} and ${end.objective}`);
  }
}

/** Changes the optimum's flow. Returns nothing if a step would pay a cost that was lowered to the ceiling. */
function walkFrom(first: Optimum, price: number): FrontierPoint[] | undefined {
  const { problem } = first.master.reduction;
  const fault = certificateFault(problem, first.pairs, certificateOf(first), { evenLoads: false });
  if (fault) throw wrongAnswer(fault);
  const costs = costTerms(problem, first.pairs);
  const points = [{ overload: costs.overload / price, objective: objectiveOf(costs) - costs.overload }];
  const paths = new ParametricShortestPaths(first);
  for (const saving of paths.savings(price)) {
    const last = points[points.length - 1];
    points.push({ overload: last.overload + 1, objective: last.objective - saving });
  }
  return paths.paidCeiling ? undefined : points;
}

/** Whether no alternating path can move a paper from above a target to below one. */
function hasLeastOverload({ master: { reduction }, pairs }: Optimum): boolean {
  const { target, leastLoad, mostLoad } = reduction.problem;
  const { load } = loadCounts(reduction.problem, pairs);
  const trapped = hallViolators(reduction, pairs, {
    of: 'shortage',
    from: { reviewers: [...load.keys()].filter((i) => load[i] > Math.max(target[i], leastLoad[i])) },
    endsAtReviewer: (i) => load[i] < Math.min(target[i], mostLoad[i]),
  });
  return trapped !== undefined;
}
