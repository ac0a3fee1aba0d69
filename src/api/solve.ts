/** The answers of the commands, as the plain data that `--json` prints and the library returns. */
import { Assigner, type AssignerOptions, type Assignment } from '../methods/khuller-mccutchen/assigner.ts';
import { diagnose, type Diagnosis } from '../analysis/diagnosis/diagnosis.ts';
import { explain } from '../analysis/diagnosis/explanation.ts';
import { frontier as traceFrontier, type FrontierPoint } from '../analysis/frontier/frontier.ts';
import { checkWholeSize, wholeNetwork } from '../methods/khuller-mccutchen/reduction/whole-network.ts';
import type { Network } from '../flow/graph/network.ts';
import { type NamedPair, pairsByIds, withIds } from '../formats/assignments/assignments.ts';
import { type Instance, type Pair, pairIndex, scoreOf } from '../model/instance.ts';
import { loadMinusTarget, measure, type Metrics } from '../model/metrics.ts';
import { type CostTerms, costTerms, objectiveOf } from '../model/objective.ts';
import { poseProblem } from '../model/problem.ts';
import { type Violation, violations } from '../model/rules.ts';
import { CONFLICT } from '../model/score.ts';
import { resolveSettings, type SettingsOptions } from '../model/settings.ts';
import { headcount } from '../model/tally.ts';

export type SolveOptions = SettingsOptions & Pick<AssignerOptions, 'solver' | 'onProgress'>;

/** Without an assignment, the fields that describe one are null. */
export interface Solution {
  status: Assignment['status'];
  objective: number | null;
  missingReviews: number | null;
  /** The independent check of this answer ran and passed. An answer that fails it is thrown as an error. */
  certified: boolean;
  costs: CostTerms | null;
  metrics: Metrics | null;
  /** How many reviewers there are at each value of load − L_i. */
  loadMinusTarget: Record<string, number> | null;
  /** Unless the status is optimal: why not. */
  diagnosis?: Diagnosis & { explanation: string[] };
  assignment: NamedPair[];
  timing: { solveMs: number };
}

const assign = (instance: Instance, options: SolveOptions) =>
  new Assigner(instance, { solver: options.solver, onProgress: options.onProgress }).solve(
    resolveSettings(options),
  );

function diagnosisOf(result: Assignment): Pick<Solution, 'diagnosis'> {
  if (result.status === 'optimal') return {};
  const diagnosis = diagnose(result);
  return { diagnosis: { ...diagnosis, explanation: explain(diagnosis) } };
}

export function solve(instance: Instance, options: SolveOptions = {}): Solution {
  const result = assign(instance, options);
  const { status, objective, missingReviews, costs, problem, pairs, solveMs } = result;
  return {
    status,
    objective,
    missingReviews,
    certified: true,
    costs,
    metrics: pairs && measure(problem, pairs),
    loadMinusTarget: pairs && loadMinusTarget(problem, pairs),
    ...diagnosisOf(result),
    assignment: withIds(instance, pairs ?? []),
    timing: { solveMs },
  };
}

export interface Evaluation {
  /** `partial` breaks no rule but lacks reviews; `infeasible` breaks a rule. */
  status: 'valid' | 'partial' | 'infeasible';
  violations: Violation[];
  /** Of the pairs that have a score, each once: conflicts and repeats are left out. */
  objective: number;
  missingReviews: number;
  costs: CostTerms;
  metrics: Metrics;
  /** How far the objective is above the optimum's. It is null unless both keep the rules with as many reviews. */
  gap: number | null;
  optimum: Omit<Solution, 'assignment'>;
}

/** Checks and scores an assignment made elsewhere, beside the optimum. */
export function evaluate(
  instance: Instance,
  assignment: readonly NamedPair[],
  options: SolveOptions = {},
): Evaluation {
  const { assignment: best, ...optimum } = solve(instance, options);
  const problem = poseProblem(instance, resolveSettings(options));
  const given = pairsByIds(instance, assignment);
  const faults = violations(problem, given);
  const once = new Map(given.map((pair): [number, Pair] => [pairIndex(instance, pair), pair]));
  const pairs = [...once.values()].filter((pair) => scoreOf(instance, pair) !== CONFLICT);
  const costs = costTerms(problem, pairs);
  const objective = objectiveOf(costs);
  const { reviews } = headcount(problem, pairs);
  const isLegal = faults.every(({ rule }) => rule === 'too-few-reviews');
  return {
    status: faults.length === 0 ? 'valid' : isLegal ? 'partial' : 'infeasible',
    violations: faults,
    objective,
    missingReviews: problem.demand.reduce((total, needed, j) => total + Math.max(0, needed - reviews[j]), 0),
    costs,
    metrics: measure(problem, pairs),
    gap:
      isLegal && optimum.objective !== null && best.length === pairs.length
        ? objective - optimum.objective
        : null,
    optimum,
  };
}

export interface FrontierReport extends Pick<Solution, 'status' | 'missingReviews' | 'diagnosis' | 'timing'> {
  points: FrontierPoint[];
}

/** The exact frontier of total overload against cost. C defaults to `inf`, and the overload price is not used. */
export function frontier(instance: Instance, { C = 'inf', ...options }: SolveOptions = {}): FrontierReport {
  const started = performance.now();
  const { points, end } = traceFrontier(instance, resolveSettings({ ...options, C }), options);
  const timing = { solveMs: performance.now() - started };
  return { status: end.status, missingReviews: end.missingReviews, ...diagnosisOf(end), points, timing };
}

/** The network with an arc for every pair, whose optimum is the objective. It carries the most reviews possible. */
export function exportNetwork(
  instance: Instance,
  options: SolveOptions = {},
): Pick<Solution, 'status' | 'diagnosis'> & { network: Network | null } {
  checkWholeSize(instance);
  const result = assign(instance, options);
  return {
    status: result.status,
    ...diagnosisOf(result),
    network: result.pairs && wholeNetwork(result.problem, result.pairs.length).network,
  };
}
