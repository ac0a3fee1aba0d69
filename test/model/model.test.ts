import { expect, test } from 'vitest';
import { reviewCost } from '../../src/model/costs.ts';
import { checkSize } from '../../src/model/instance.ts';
import { poseProblem } from '../../src/model/problem.ts';
import { violations } from '../../src/model/rules.ts';
import { resolveSettings } from '../../src/model/settings.ts';
import { instanceOf } from '../oracles/examples.ts';

const pairsOf = (...pairs) => pairs.map(([paper, reviewer]) => ({ paper, reviewer }));
const problemOf = (cells, settings, parts) =>
  poseProblem(
    instanceOf({ cells, papers: cells.map(() => ({})), reviewers: cells[0].map(() => ({})), ...parts }),
    resolveSettings(settings),
  );
const rows = (...scores) => scores.map((row) => row.map((d) => (typeof d === 'number' ? { d } : d)));

test('the review cost is (10 + d)² by default, and every exponent has the same ends', () => {
  for (let d = 1; d <= 40; d++) expect(reviewCost(resolveSettings(), 100 * d)).toBe((10 + d) ** 2);
  for (const costs of ['linear', 'cubic'])
    expect([100, 4000].map((d) => reviewCost(resolveSettings({ costs }), d))).toEqual([121, 2500]);
  // 121 + 61 · 0.5 is a half, and goes up.
  expect(reviewCost(resolveSettings({ costs: 'linear' }), 150)).toBe(152);
});

test('targets follow the weights, and floating point does not move them', () => {
  const targets = (weights, papers) =>
    problemOf(
      rows(...Array(papers).fill(weights.map(() => 5))),
      { q: 1 },
      { reviewers: weights.map((weight) => ({ weight })) },
    ).target;
  expect(targets([1, 2, 0], 7)).toEqual([3, 5, 0]);
  for (let count = 1; count <= 60; count++)
    expect(new Set(targets(Array(count).fill(0.1), 3 * count))).toEqual(new Set([3]));
});

test('each broken rule is found', () => {
  const cells = rows([{ conflict: true }, 5, 5, 5], [5, { d: 5, fixed: true }, 30, 5], [5, 5, 5, 5]);
  const parts = {
    papers: [{}, {}, { pcPaper: true }],
    reviewers: [{ maxLoad: 1 }, { minLoad: 1 }, { committee: 'erc' }, { committee: 'erc' }],
  };
  const found = violations(
    problemOf(cells, { q: 2, C: 5 }, parts),
    pairsOf([0, 0], [0, 2], [0, 3], [1, 2], [2, 0], [2, 0]),
  );
  expect(new Set(found.map(({ rule }) => rule))).toEqual(
    new Set([
      'conflict',
      'erc-expertise',
      'pc-paper',
      'duplicate',
      'fixed',
      'too-many-reviews',
      'erc-limit',
      'too-few-reviews',
      'most-load',
      'least-load',
    ]),
  );
});

test.each([
  [{ set: { 'overload.price': -1 } }, /overload.price cannot be -1/],
  [{ set: { 'boring.exponent': '-1' } }, /boring.exponent/],
  [{ set: { 'bonus.expert': '100,200' } }, /rises/],
  [{ set: { 'overlord.price': 1 } }, /Unknown setting/],
  [{ costs: 'constructor' }, /Unknown cost variant/],
  [{ q: '' }, /q cannot be/],
  [{ C: 1.5 }, /whole number/],
])('%j is refused', (options, message) => {
  expect(() => resolveSettings(options)).toThrow(message);
});

test('20,000 × 20,000 is within the limits, and a million squared is not', () => {
  expect(() => checkSize(20_000, 20_000)).not.toThrow();
  expect(() => checkSize(1e6, 1e6)).toThrow(/too large/);
});
