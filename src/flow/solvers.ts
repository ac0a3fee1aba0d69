import { lookUp } from '../support/errors.ts';
import { costScaling } from './cost-scaling/cost-scaling.ts';
import type { FlowSolver } from './graph/network.ts';
import { networkSimplex } from './network-simplex/network-simplex.ts';
import { successiveShortestPaths } from './shortest-paths/shortest-paths.ts';

export const SOLVERS = {
  ssp: successiveShortestPaths,
  'cost-scaling': costScaling,
  'network-simplex': networkSimplex,
} satisfies Record<string, FlowSolver>;

export type SolverName = keyof typeof SOLVERS;

export const DEFAULT_SOLVER: SolverName = 'network-simplex';

export const solverFor = (solver: SolverName | FlowSolver = DEFAULT_SOLVER): FlowSolver =>
  typeof solver === 'function' ? solver : lookUp('solver', SOLVERS, solver);
