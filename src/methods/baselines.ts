/** Assignments without optimisation, as points of reference. They keep every maximum, but may fall short. */
import type { Pair } from '../model/instance.ts';
import type { Problem } from '../model/problem.ts';
import { CONFLICT, hundredthsOf } from '../model/score.ts';
import type { Method } from './method.ts';
import { Reduction } from './khuller-mccutchen/reduction/reduction.ts';
import { PartialAssignment } from '../model/partial-assignment.ts';

/**
 * Papers take turns, in a random order, to add one reviewer each: one of those with room who rank lowest.
 * Ties fall at random, in proportion to the room left.
 */
function inTurns(problem: Problem, random: () => number, rank: (score: number) => number): Pair[] {
  const reduction = new Reduction(problem);
  const { papers, reviewers, scores, capacity } = reduction;
  const partial = new PartialAssignment(reduction.problem);
  const keys = Array.from({ length: papers }, random);
  let waiting = [...keys.keys()].sort((a, b) => keys[a] - keys[b]);
  while (waiting.length > 0) {
    waiting = waiting.filter((paper) => {
      let [chosen, least, weight] = [-1, Infinity, 0];
      for (let reviewer = 0; reviewer < reviewers; reviewer++) {
        const score = scores[paper * reviewers + reviewer];
        if (score === CONFLICT || rank(score) > least || !partial.allows({ paper, reviewer })) continue;
        const room = capacity[reviewer] - partial.load[reviewer];
        weight = rank(score) < least ? room : weight + room;
        least = rank(score);
        if (random() * weight < room) chosen = reviewer;
      }
      return chosen >= 0 ? partial.offer({ paper, reviewer: chosen }) : swapIn(partial, reduction, paper);
    });
  }
  return partial.pairs;
}

/** For a paper that nobody with room may review: takes a reviewer from a paper that one of them may. */
function swapIn(partial: PartialAssignment, { capacity, need, problem }: Reduction, paper: number): boolean {
  if (partial.reviewersOf[paper].length >= need[paper]) return false;
  const spare = [...capacity.keys()].filter((i) => partial.load[i] < capacity[i]);
  for (
    let left = partial.pairs.length - problem.instance.fixed.length;
    left > 0 && spare.length > 0;
    left--
  ) {
    const taken = partial.withdraw(problem.instance.fixed.length + left - 1);
    const standIn = spare.find(
      (reviewer) => reviewer !== taken.reviewer && partial.allows({ paper: taken.paper, reviewer }),
    );
    if (
      standIn !== undefined &&
      taken.paper !== paper &&
      partial.offer({ paper, reviewer: taken.reviewer })
    ) {
      return partial.offer({ paper: taken.paper, reviewer: standIn });
    }
    partial.offer(taken);
  }
  return false;
}

export const random: Method = {
  describe: 'papers take turns to draw a reviewer who has room',
  assign: (problem, context) => ({ pairs: inTurns(problem, context.random, () => 0) }),
};

export const greedy: Method = {
  describe: 'papers take turns to pick the best reviewer who has room',
  assign: (problem, context) => ({ pairs: inTurns(problem, context.random, hundredthsOf) }),
};
