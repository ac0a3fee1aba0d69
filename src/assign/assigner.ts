import type { Counts, FlowSolver } from '../flow/network.ts';
import { wrongAnswer } from '../flow/solve.ts';
import { solverFor, type SolverName } from '../flow/solvers.ts';
import { checkInstance, type Instance, type Pair } from '../model/instance.ts';
import { type CostTerms, costTerms, objectiveOf } from '../model/objective.ts';
import { poseProblem, type Problem } from '../model/problem.ts';
import type { Settings } from '../model/settings.ts';
import { Construction } from './construction.ts';
import { contradictions } from './contradictions.ts';
import { type Method, optimise, type Optimum } from './optimiser.ts';
import { assignmentFault } from './proof.ts';
import type { Shortfall } from './shortfall.ts';

export interface AssignerOptions {
  solver?: SolverName | FlowSolver;
  /** If false, every pair gets an arc and the solver starts from nothing. Default true. */
  priced?: boolean;
  /** If false, ties between optima are left to the solver. Default true. */
  evenLoads?: boolean;
  /** Called before each round of solving and pricing. Round 0 chooses the first arcs. */
  onProgress?: Method['onProgress'];
}

export type Assignment = {
  problem: Problem;
  shortfall: Shortfall;
  counts: Counts;
  /** From the instance to the proven assignment. */
  solveMs: number;
} & (
  | { status: 'optimal' | 'partial'; pairs: Pair[]; objective: number; costs: CostTerms; missingReviews: number }
  | { status: 'infeasible'; pairs: null; objective: null; costs: null; missingReviews: null }
);

const INFEASIBLE = { status: 'infeasible', pairs: null, objective: null, costs: null, missingReviews: null } as const;

/** Solves one instance under one setting after another, each from the answer before. Every answer is proved. */
export class Assigner {
  private readonly method: Method;
  private previous?: Optimum;

  constructor(
    readonly instance: Instance,
    { solver, priced = true, evenLoads = true, onProgress }: AssignerOptions = {},
  ) {
    checkInstance(instance);
    this.method = { solver: solverFor(solver), priced, evenLoads, onProgress };
  }

  solve(settings: Settings): Assignment {
    const started = performance.now();
    const problem = poseProblem(this.instance, settings);
    const finish = (shortfall: Shortfall, counts: Counts) => ({ problem, shortfall, counts, solveMs: performance.now() - started });
    if (contradictions(problem).length > 0) return { ...INFEASIBLE, ...finish({ underused: [], underserved: [] }, {}) };

    const optimum = (this.previous = optimise(new Construction(problem), this.method, this.previous));
    const { restricted, potential, pairs, shortfall, counts } = optimum;
    const costs = costTerms(problem, pairs);
    const objective = objectiveOf(costs);
    const fault = assignmentFault(restricted, { pairs, objective, potential });
    if (fault) throw wrongAnswer(fault);
    if (shortfall.underused.length > 0) return { ...INFEASIBLE, ...finish(shortfall, counts) };
    const missingReviews = problem.totalDemand - pairs.length;
    const status = missingReviews > 0 ? 'partial' : 'optimal';
    return { status, pairs, objective, costs, missingReviews, ...finish(shortfall, counts) };
  }
}
