import { isDeepStrictEqual } from 'node:util';
import type { Counts, FlowSolver } from '../../flow/graph/network.ts';
import { solverFor, type SolverName } from '../../flow/solvers.ts';
import { checkInstance, type Instance, type Pair } from '../../model/instance.ts';
import type { CostTerms } from '../../model/objective.ts';
import { poseProblem, type Problem } from '../../model/problem.ts';
import type { Settings } from '../../model/settings.ts';
import { headcount } from '../../model/tally.ts';
import { Reduction } from './reduction/reduction.ts';
import { contradictions } from '../../model/contradictions.ts';
import { type Method, optimise, type Optimum } from './column-generation/column-generation.ts';
import { prove } from './proof.ts';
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

type Answer = { shortfall: Shortfall; counts: Counts } & (
  | {
      status: 'optimal' | 'partial';
      pairs: Pair[];
      objective: number;
      costs: CostTerms;
      missingReviews: number;
    }
  | { status: 'infeasible'; pairs: null; objective: null; costs: null; missingReviews: null }
);

/** `solveMs` runs from the instance to the proved answer. */
export type Assignment = Answer & { problem: Problem; solveMs: number };

const INFEASIBLE = {
  status: 'infeasible',
  pairs: null,
  objective: null,
  costs: null,
  missingReviews: null,
} as const;

/** Solves one instance under one setting after another, each from the answer before. Every answer is proved. */
export class Assigner {
  private readonly method: Method;
  private optimum?: Optimum;
  private latest?: Assignment;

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
    const { latest } = this;
    const answer =
      latest && staysOptimal(latest, problem) ? { ...latest, counts: { rounds: 0 } } : this.answer(problem);
    return (this.latest = { ...answer, problem, solveMs: performance.now() - started });
  }

  private answer(problem: Problem): Answer {
    if (contradictions(problem).length > 0) {
      return { ...INFEASIBLE, shortfall: { pairs: [], underused: [], underserved: [] }, counts: {} };
    }
    this.optimum = optimise(new Reduction(problem), this.method, this.optimum);
    const { pairs, shortfall, counts } = this.optimum;
    const proved = prove(this.optimum);
    if (shortfall.underused.length > 0) return { ...INFEASIBLE, shortfall, counts };
    const missingReviews = problem.totalDemand - pairs.length;
    return {
      status: missingReviews > 0 ? 'partial' : 'optimal',
      pairs,
      ...proved,
      missingReviews,
      shortfall,
      counts,
    };
  }
}

/** More tolerance changes nothing, the proof included, if it raises only limits that nobody had reached. */
function staysOptimal({ status, problem: before, pairs }: Assignment, problem: Problem): boolean {
  const { C, ...costs } = problem.settings;
  if (
    status !== 'optimal' ||
    C < before.settings.C ||
    !isDeepStrictEqual({ ...costs, C: before.settings.C }, before.settings)
  )
    return false;
  const { load } = headcount(before, pairs);
  return before.mostLoad.every((most, i) => load[i] < most || most === problem.mostLoad[i]);
}
