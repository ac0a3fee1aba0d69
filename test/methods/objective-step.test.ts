import fc from 'fast-check';
import { expect, test } from 'vitest';
import { objectiveStep } from '../../src/methods/group-rules/objective-step.ts';
import { costTerms, objectiveOf } from '../../src/model/objective.ts';
import { poseProblem } from '../../src/model/problem.ts';
import { resolveSettings } from '../../src/model/settings.ts';
import { seeded } from '../oracles/examples.ts';
import { rosterInstance } from '../oracles/group-examples.ts';

const [PAPERS, REVIEWERS] = [4, 2];

const problemOf = (rows, options) =>
  poseProblem(rosterInstance(rows, [{}, {}]), resolveSettings({ q: 1, ...options }));

/** The objective of every way to give each paper one reviewer, within the maximum loads. */
function objectives(problem) {
  return Array.from({ length: REVIEWERS ** PAPERS }, (_, choice) =>
    Array.from({ length: PAPERS }, (_, paper) => ({ paper, reviewer: (choice >> paper) & 1 })),
  )
    .filter((pairs) =>
      problem.mostLoad.every((most, i) => pairs.filter(({ reviewer }) => reviewer === i).length <= most),
    )
    .map((pairs) => objectiveOf(costTerms(problem, pairs)));
}

test('any two objectives differ by a multiple of the step', () => {
  const row = fc.array(fc.constantFrom(5, 15, 25, 35), { minLength: REVIEWERS, maxLength: REVIEWERS });
  const price = fc.constantFrom(0, 30, 100, 125, 200);
  const exponent = fc.constantFrom(0, 0.5, 1, 2);
  const options = fc.record({
    C: fc.constantFrom(0, 1, 2),
    set: fc.record({
      'overload.price': price,
      'overload.exponent': exponent,
      'boring.price': price,
      'boring.exponent': exponent,
      'veryBoring.price': price,
    }),
  });
  const property = fc.property(
    fc.array(row, { minLength: PAPERS, maxLength: PAPERS }),
    options,
    (rows, own) => {
      const problem = problemOf(rows, own);
      const [first, ...others] = objectives(problem);
      const step = objectiveStep(problem);
      expect(others.filter((objective) => (objective - first) % step !== 0)).toEqual([]);
    },
  );
  fc.assert(property, seeded(300));
});

test('for bid words at the default costs, the step is 100', () => {
  const rows = [5, 15, 25, 35].map((bid) => [bid, bid]);
  expect(objectiveStep(problemOf(rows, {}))).toBe(100);
});
