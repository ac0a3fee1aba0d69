import { wrongAnswer } from '../../flow/solve.ts';
import { solverFor } from '../../flow/solvers.ts';
import { type Instance } from '../../model/instance.ts';
import { costTerms, objectiveOf } from '../../model/objective.ts';
import { poseProblem, type Problem } from '../../model/problem.ts';
import type { Settings } from '../../model/settings.ts';
import { headcount } from '../../model/tally.ts';
import { Assigner, type AssignerOptions, type Assignment } from '../../methods/khuller-mccutchen/assigner.ts';
import { Reduction } from '../../methods/khuller-mccutchen/reduction/reduction.ts';
import { hallViolators } from '../../methods/khuller-mccutchen/alternating-paths.ts';
import {
  type Method,
  optimise,
  type Optimum,
} from '../../methods/khuller-mccutchen/column-generation/column-generation.ts';
import { prove } from '../../methods/khuller-mccutchen/proof.ts';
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
  end: Assignment;
}

/** The Pareto frontier of total overload against the rest of the objective. */
export function frontier(
  instance: Instance,
  settings: Settings,
  { solver }: Pick<AssignerOptions, 'solver'> = {},
): Frontier {
  const atPrice = (price: number): Settings => ({ ...settings, overload: () => price });
  const end = new Assigner(instance, { solver, evenLoads: false }).solve(atPrice(0));
  if (end.status === 'infeasible') return { points: [], end };

  const method: Method = { solver: solverFor(solver), priced: true, evenLoads: false };
  let price = Math.ceil(new Reduction(end.problem).firstBigM() / 2);
  let first = optimise(new Reduction(poseProblem(instance, atPrice(price))), method);
  while (!hasLeastOverload(first)) {
    first = optimise(new Reduction(poseProblem(instance, atPrice((price *= 8)))), method, first);
  }
  const { costs, objective } = prove(first);
  const points = [{ overload: costs.overload / price, objective: objective - costs.overload }];
  for (const saving of new ParametricShortestPaths(first).savings(price)) {
    const last = points[points.length - 1];
    points.push({ overload: last.overload + 1, objective: last.objective - saving });
  }
  checkEnd(end.problem, first, [points[points.length - 1].objective, end.objective]);
  return { points, end };
}

/** Whether no chain of exchanges can move a paper from above a target to below one. */
function hasLeastOverload({ master: { reduction }, pairs }: Optimum): boolean {
  const { target, leastLoad, mostLoad } = reduction.problem;
  const { load } = headcount(reduction.problem, pairs);
  const trapped = hallViolators(reduction, pairs, {
    of: 'shortage',
    from: { reviewers: [...load.keys()].filter((i) => load[i] > Math.max(target[i], leastLoad[i])) },
    endsAtReviewer: (i) => load[i] < Math.min(target[i], mostLoad[i]),
  });
  return trapped !== undefined;
}

/** The steps must add up to the assignment that they end on, and that to the optimum proved on its own. */
function checkEnd(problem: Problem, walked: Optimum, objectives: number[]): void {
  const reached = objectiveOf(costTerms(problem, walked.master.assigned()));
  if (objectives.some((objective) => objective !== reached)) {
    throw wrongAnswer(`the frontier ends at ${reached}, not at ${objectives.join(' and ')}`);
  }
}
