import { InputError } from '../support/errors.ts';
import { optimalityFault, provesInfeasible } from './certificate.ts';
import { flowCost, pathCostBound, tooLarge } from './exact.ts';
import type { Counts, FlowSolver, FlowState, Network } from './graph/network.ts';
import { solverFor, type SolverName } from './solvers.ts';

export interface FlowSolution extends FlowState {
  status: 'optimal' | 'infeasible' | 'unbounded';
  cost: number | null;
  /** The independent checker has proved the status. An answer that fails the check is thrown as an error. */
  certified: boolean;
  counts: Counts;
  /** From the arcs to the flow, without the proof. */
  solveMs: number;
}

/** Solves any min-cost flow problem, and proves the answer. */
export function solveFlow(network: Network, solver?: SolverName | FlowSolver): FlowSolution {
  const started = performance.now();
  checkNetwork(network);
  const bounded = withFiniteBounds(network);
  const isBalanced = network.supply.reduce((total, amount) => total + amount, 0) === 0;
  const { feasible, ...answer } = isBalanced
    ? solverFor(solver)(bounded)
    : { feasible: false, flow: network.lower.slice(), potential: network.supply.map(() => 0), counts: {} };
  const solved = { ...answer, certified: true, solveMs: performance.now() - started };

  if (!feasible) {
    if (isBalanced && !provesInfeasible(network, answer.flow))
      throw wrongAnswer('no cut shows infeasibility');
    return { status: 'infeasible', cost: null, ...solved };
  }
  const fault = optimalityFault(bounded, answer);
  if (fault) throw wrongAnswer(fault);
  // If there is an optimum, one stays below the stand-in bounds, and so none of those can have a price.
  if (bounded !== network && optimalityFault(network, answer))
    return { status: 'unbounded', cost: null, ...solved };
  return { status: 'optimal', cost: flowCost(network, answer.flow), ...solved };
}

export const wrongAnswer = (fault: string): Error =>
  new Error(`The solver's answer failed its check: ${fault}`);

function checkNetwork(network: Network): void {
  const { supply, tail, head, lower, upper, cost } = network;
  if ([tail, head, lower, upper].some((field) => field.length !== cost.length)) {
    throw new InputError('The arrays tail, head, lower, upper and cost differ in length');
  }
  if (!supply.every(Number.isInteger)) throw new InputError('A supply is not a whole number');
  const nodes = supply.length;
  for (let arc = 0; arc < cost.length; arc++) {
    if (!(tail[arc] >= 0 && tail[arc] < nodes && head[arc] >= 0 && head[arc] < nodes)) {
      throw new InputError(
        `Arc ${arc} joins ${tail[arc]} and ${head[arc]}, but the nodes are 0 to ${nodes - 1}`,
      );
    }
    const isWhole =
      Number.isInteger(cost[arc]) && Number.isInteger(lower[arc]) && Math.floor(upper[arc]) === upper[arc];
    if (!isWhole || lower[arc] > upper[arc]) {
      throw new InputError(
        `Arc ${arc} has the bounds ${lower[arc]} to ${upper[arc]} and the cost ${cost[arc]}`,
        {
          remedy: 'Use whole numbers, with the lower bound no more than the upper.',
        },
      );
    }
  }
  pathCostBound(network);
}

/** Gives each unlimited arc a bound that no vertex of the feasible flows reaches. */
function withFiniteBounds(network: Network): Network {
  const { supply, lower, upper } = network;
  let beyondReach = supply.reduce((total, amount) => total + Math.abs(amount), 1);
  let unlimited = 0;
  for (let arc = 0; arc < upper.length; arc++) {
    beyondReach += 2 * Math.abs(lower[arc]);
    if (upper[arc] === Infinity) unlimited++;
    else beyondReach += Math.abs(upper[arc]);
  }
  if (!Number.isSafeInteger(beyondReach * (unlimited + 1))) {
    throw tooLarge('supplies and capacities', 'Scale them down, or mark arcs without a limit as such.');
  }
  return unlimited === 0
    ? network
    : { ...network, upper: upper.map((bound) => Math.min(bound, beyondReach)) };
}
