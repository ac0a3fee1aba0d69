import fc from 'fast-check';
import { expect, test } from 'vitest';
import { poseProblem } from '../../src/model/problem.ts';
import { excesses, violations } from '../../src/model/rules.ts';
import { resolveSettings } from '../../src/model/settings.ts';
import { seeded } from '../oracles/examples.ts';
import {
  groupExamples,
  groupInstanceOf,
  groupSettingsOf,
  rosterInstance,
} from '../oracles/group-examples.ts';
import { brokenRules } from '../oracles/group-rules.ts';

const ROSTER = [
  { attributes: { Institution: 'ETH Zurich', senior: 'no' } },
  { attributes: { Institution: ' eth  zurich', senior: '' } },
  { attributes: { Institution: '', senior: 'X' } },
  {},
];

function messagesFor(reviewers, rules, q = 2) {
  const problem = poseProblem(rosterInstance([[5, 5, 5, 5]], ROSTER), resolveSettings({ q, ...rules }));
  const pairs = reviewers.map((reviewer) => ({ paper: 0, reviewer }));
  return violations(problem, pairs).map(({ message }) => message);
}

test('a paper breaks just the group rules that the oracle says', () => {
  const cases = fc.tuple(groupExamples([1, 1], [6, 6]), fc.subarray([0, 1, 2, 3, 4, 5]));
  const property = fc.property(cases, ([example, members]) => {
    const problem = poseProblem(groupInstanceOf(example), groupSettingsOf(example));
    const pairs = members.map((reviewer) => ({ paper: 0, reviewer }));
    const found = violations(problem, pairs)
      .map(({ rule }) => rule)
      .filter((rule) => /^(at-|apart)/.test(rule));
    expect(new Set(found)).toEqual(new Set(brokenRules(example, problem.demand[0], members)));
  });
  fc.assert(property, seeded(150));
});

test('a violation names the paper, the reviewers and the rule', () => {
  const rules = {
    atMost: { institution: 1 },
    atLeast: { senior: 1 },
    apart: [
      ['r1', 'r0'],
      ['r0', 'r1'],
    ],
  };
  expect(messagesFor([0, 1], rules)).toEqual([
    'Paper p0 has 2 reviewers from ETH Zurich (r0, r1), and the rule is at most 1 per institution.',
    'Paper p0 has both r0 and r1, who are to be kept apart.',
    'Paper p0 has 0 reviewers marked senior, and the rule is at least 1 senior.',
  ]);
});

test('empty cells form no group, and a paper that needs few reviews needs only so many seniors', () => {
  expect(messagesFor([2, 3], { atMost: { Institution: 1 } })).toEqual([]);
  expect(messagesFor([2], { atLeast: { senior: 2 } }, 1)).toEqual([]);
});

test('a senior who is still to come is no excess', () => {
  const problem = poseProblem(
    rosterInstance([[5, 5, 5, 5]], ROSTER),
    resolveSettings({ atLeast: { senior: 1 } }),
  );
  expect(excesses(problem, [{ paper: 0, reviewer: 0 }])).toEqual([]);
});

test.each([
  [
    { atMost: { country: 1 } },
    /column "country", which the reviewers do not have. Use one of: "Institution", "senior"/,
  ],
  [{ atMost: { constructor: 1 } }, /column "constructor"/],
  [{ atLeast: { Institution: 1 } }, /"r0" has "ETH Zurich" in the column "Institution".*yes, no or nothing/],
  [{ apart: [['r0', 'r9']] }, /"r9", who is to be kept apart, is not in the instance/],
  [{ apart: [['r0', 'r0']] }, /two different reviewers/],
])('%j is refused', (rules, message) => {
  expect(() => messagesFor([], rules)).toThrow(message);
});
