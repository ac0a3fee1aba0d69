/** The paper's model as a method, and two points of reference that are the same model at other costs. */
import { isDeepStrictEqual } from 'node:util';
import type { Certificate } from '../../certify/certificate.ts';
import { poseProblem, type Problem } from '../../model/problem.ts';
import { resolveSettings, type Settings } from '../../model/settings.ts';
import { headcount } from '../../model/tally.ts';
import { counted } from '../../support/plurals.ts';
import { keepingGroupRules } from '../group-rules/group-rules.ts';
import type { Method, MethodContext, Proposal } from '../method.ts';
import { certificateOf } from './certificate.ts';
import { optimise, type Optimum } from './column-generation/column-generation.ts';

/** What one solve leaves for the next. */
interface State {
  problem: Problem;
  optimum: Optimum;
  certificate: Certificate;
}

/** The model's answer without regard to group rules, with its certificate. */
export function assignByFlow(problem: Problem, context: MethodContext): Proposal {
  const previous = context.previous as State | undefined;
  const isUnchanged = previous !== undefined && staysOptimal(previous, problem);
  const { optimum, certificate } = isUnchanged ? previous : solve(problem, context, previous?.optimum);
  return {
    pairs: optimum.shortfall.underused.length > 0 ? null : optimum.pairs,
    optimal: true,
    proof: { settings: problem.settings, certificate },
    counts: isUnchanged ? { rounds: 0 } : optimum.counts,
    state: { problem, optimum, certificate } satisfies State,
  };
}

function solve(problem: Problem, context: MethodContext, previous?: Optimum): Omit<State, 'problem'> {
  const { solver, priced, evenLoads } = context;
  const onRound = (step: { round: number; arcs: number }) =>
    context.progress(
      step.round === 0
        ? 'choosing the first candidates'
        : `round ${step.round} of solving and pricing, on ${counted(step.arcs, 'arc')}`,
      step,
    );
  const optimum = optimise(problem, { solver, priced, evenLoads, onRound }, previous);
  return { optimum, certificate: certificateOf(optimum) };
}

/** More tolerance changes nothing, the certificate included, if it raises only limits that nobody had reached. */
function staysOptimal({ problem: before, optimum }: State, problem: Problem): boolean {
  const { pairs, shortfall } = optimum;
  if (pairs.length < before.totalDemand || shortfall.underused.length > 0) return false;
  if (problem.settings.C < before.settings.C) return false;
  if (!isDeepStrictEqual({ ...problem.settings, C: before.settings.C }, before.settings)) return false;
  const { load } = headcount(before, pairs);
  return before.mostLoad.every((most, i) => load[i] < most || most === problem.mostLoad[i]);
}

export const khullerMcCutchen: Method = {
  describe: "Khuller and McCutchen's model, solved exactly",
  repairs: true,
  keepsGroupRules: true,
  assign: (problem, context) => keepingGroupRules(assignByFlow, problem, context),
};

/** A bound at other costs says nothing of the objective that the answer is reported in. */
const withoutBound = (proposal: Proposal): Proposal => ({ ...proposal, lowerBound: undefined });

const optimumAt = (describe: string, change: (settings: Settings) => Settings): Method => ({
  describe,
  keepsGroupRules: true,
  assign({ instance, settings }, context) {
    const proposal = keepingGroupRules(assignByFlow, poseProblem(instance, change(settings)), context);
    return proposal instanceof Promise ? proposal.then(withoutBound) : proposal;
  },
});

export const affinity = optimumAt('the least sum of desirabilities', ({ q, C, groups }) =>
  resolveSettings({ q, C, costs: 'affinity', ...groups }),
);

const NO_LOAD_COSTS = { overload: () => 0, boring: () => 0, veryBoring: () => 0 };

export const ideal: Method = {
  ...optimumAt('the optimum with no tolerance limit and no cost on any load', (settings) => ({
    ...settings,
    ...NO_LOAD_COSTS,
  })),
  ignoresTolerance: true,
};
