/**
 * Group rules on top of an exact flow method. They cut across the paper's expertise classes, so they are not a
 * flow; but the flow without them is a relaxation, and if its optimum keeps them it is the answer.
 */
import { groupRulesOf } from '../../model/group-rules.ts';
import type { Pair } from '../../model/instance.ts';
import { poseProblem, type Problem } from '../../model/problem.ts';
import { groupViolations } from '../../model/rules.ts';
import { InputError } from '../../support/errors.ts';
import { loadHighs } from '../highs.ts';
import type { MethodContext, Proposal } from '../method.ts';
import { type Aim, type Candidate, candidateOf } from './aims.ts';
import { whyInfeasible, whyShort } from './explanation.ts';
import { greedyStart } from './greedy-start.ts';
import { type Outcome, search } from './search.ts';

/** Solves a problem that has no group rules, exactly. */
export type FlowMethod = (problem: Problem, context: MethodContext) => Proposal;

/** The answer is a promise only if HiGHS is needed. */
export function keepingGroupRules(
  solveFlow: FlowMethod,
  problem: Problem,
  context: MethodContext,
): Proposal | Promise<Proposal> {
  const { groups, ...withoutGroups } = problem.settings;
  if (!groups) return solveFlow(problem, context);
  // A mistyped rule is refused before any solving.
  groupRulesOf(problem);
  const relaxed = solveFlow(poseProblem(problem.instance, withoutGroups), context);
  const { pairs, proof } = relaxed;
  if (!pairs || groupViolations(problem, pairs).length === 0)
    return { ...relaxed, proof: proof && { ...proof, settings: { ...proof.settings, groups } } };

  // A repair's objective bounds nothing that keeps fewer old pairs, so a time limit calls for the plain optimum.
  const needsPlainOptimum = problem.kept !== undefined && Number.isFinite(context.deadline);
  const plain = needsPlainOptimum
    ? solveFlow(poseProblem(problem.instance, { ...withoutGroups, keep: undefined }), {
        ...context,
        previous: undefined,
      })
    : undefined;
  return solveByProgramme(problem, { ...relaxed, pairs }, plain?.pairs ?? undefined, context);
}

async function solveByProgramme(
  problem: Problem,
  relaxed: Proposal & { pairs: readonly Pair[] },
  plainOptimum: readonly Pair[] | undefined,
  context: MethodContext,
): Promise<Proposal> {
  const highs = await loadHighs();
  const flow = candidateOf(problem, relaxed.pairs);
  const incumbent = candidateOf(problem, greedyStart(problem, relaxed.pairs));
  const potentials = relaxed.proof?.certificate.objective;
  const { best, stopped, counts } = search(highs, problem, { flow, potentials, incumbent }, context);
  const common = { counts: { ...relaxed.counts, ...counts }, state: relaxed.state };

  if (best.shortfall > 0) {
    if (!stopped) return { ...common, pairs: null, notes: whyInfeasible(problem, best.pairs) };
    throw (
      stopped.timeout ??
      new InputError('HiGHS could neither keep the group rules nor show that they cannot be kept', {
        remedy: 'Loosen a rule, or split the instance into tracks.',
      })
    );
  }
  const lost = best.missingReviews - flow.missingReviews;
  const notes = lost > 0 && stopped?.aim !== 'missingReviews' ? [whyShort(problem, best.pairs, lost)] : [];
  if (!stopped) return { ...common, pairs: best.pairs, optimal: true, notes };
  const lowerBound = objectiveBound(best, stopped, flow, plainOptimum && candidateOf(problem, plainOptimum));
  return {
    ...common,
    pairs: best.pairs,
    lowerBound,
    notes: [...notes, whyUnproved(best, stopped, lowerBound)],
  };
}

type Stop = NonNullable<Outcome['stopped']>;

/** No assignment under the rules that has as many reviews as `best`, and keeps as many old pairs, costs less. */
function objectiveBound(best: Candidate, stop: Stop, flow: Candidate, plain?: Candidate): number | undefined {
  if (stop.aim === 'unevenness') return best.objective;
  const bounds = [stop.aim === 'objective' ? stop.bound : -Infinity];
  if (best.missingReviews === flow.missingReviews) {
    if (best.droppedPairs === flow.droppedPairs) bounds.push(flow.objective);
    if (plain) bounds.push(plain.objective);
  }
  const highest = Math.max(...bounds);
  return Number.isFinite(highest) ? highest : undefined;
}

function whyUnproved(best: Candidate, { aim, timeout }: Stop, lowerBound?: number): string {
  const saving = lowerBound === undefined ? '' : `, by ${best.objective - lowerBound} at most`;
  const doubts: Record<Aim, string> = {
    shortfall: 'it is not proved best',
    missingReviews: 'another may have more reviews',
    droppedPairs: 'another may keep more of the old pairs',
    objective: `another may cost less${saving}`,
    unevenness: 'another of the same cost may have more even loads',
  };
  const cause = timeout ? 'The time limit stopped the search' : 'The search is beyond what HiGHS can finish';
  return `${cause}. This assignment keeps the group rules, but ${doubts[aim]}.`;
}
