import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { generate, GENERATORS } from '../../generators/registry.ts';
import { certificateFault } from '../../src/certify/check.ts';
import { MethodRunner } from '../../src/methods/run.ts';
import { wholeNetwork } from '../../src/methods/khuller-mccutchen/reduction/whole-network.ts';
import { solveFlow } from '../../src/flow/solve.ts';
import { SOLVERS } from '../../src/flow/solvers.ts';
import { resolveSettings } from '../../src/model/settings.ts';
import { bruteForce } from '../oracles/brute-force.ts';
import {
  essentials,
  examples,
  instanceOf,
  repairs,
  seeded,
  settings,
  settingsOf,
  sparseExamples,
  sparseInstanceOf,
} from '../oracles/examples.ts';
import { solveByProgramme } from '../oracles/integer-programme.ts';

const METHODS = Object.keys(SOLVERS).flatMap((solver) => [{ solver }, { solver, priced: false }]);

function everyMethodAgreesWith(oracle, arbitrary, runs) {
  const statuses = new Set();
  fc.assert(
    fc.property(arbitrary, (example) => {
      const expected = oracle(example);
      statuses.add(expected.status);
      for (const method of METHODS) {
        const instance = (example.unlisted ? sparseInstanceOf : instanceOf)(example);
        const result = new MethodRunner(instance, method).runSync(settingsOf(example));
        expect(essentials(result)).toEqual(expected);
        expect(result.certified).toBe(true);
      }
    }),
    seeded(runs),
  );
  expect([...statuses].sort()).toEqual(['infeasible', 'optimal', 'partial']);
}

test('every solver agrees with brute force on tiny instances', () => {
  everyMethodAgreesWith(bruteForce, examples([1, 3], [1, 4]), 150);
});

test('every solver agrees with an integer programme on larger ones', () => {
  everyMethodAgreesWith(solveByProgramme, examples([6, 16], [4, 18]), 40);
});

test('a repair agrees with brute force, and with an integer programme', () => {
  everyMethodAgreesWith(bruteForce, repairs(examples([1, 3], [1, 4])), 100);
  everyMethodAgreesWith(solveByProgramme, repairs(examples([5, 12], [4, 12])), 30);
});

test('a sparse instance agrees with an integer programme over all pairs, in a repair too', () => {
  const drawn = examples([4, 14], [4, 14]);
  everyMethodAgreesWith(solveByProgramme, sparseExamples(fc.oneof(drawn, repairs(drawn))), 50);
});

test('a warm start gives what a cold one does, whatever was solved before', () => {
  fc.assert(
    fc.property(
      examples([5, 25], [4, 30]),
      fc.array(settings, { maxLength: 3 }),
      fc.constantFrom(...METHODS),
      (example, chain, method) => {
        const instance = instanceOf(example);
        const warm = new MethodRunner(instance, method);
        for (const step of chain.flatMap((first) =>
          [0, 1, 2].map((more) => settingsOf({ ...first, C: first.C + more })),
        )) {
          expect(essentials(warm.runSync(step))).toEqual(
            essentials(new MethodRunner(instance).runSync(step)),
          );
        }
      },
    ),
    seeded(40),
  );
});

test("the whole network's optimum is the objective", () => {
  fc.assert(
    fc.property(examples([2, 12], [2, 12]), (example) => {
      const result = new MethodRunner(instanceOf(example)).runSync(settingsOf(example));
      fc.pre(result.status !== 'infeasible');
      expect(solveFlow(wholeNetwork(result.problem, result.pairs.length).network).cost).toBe(
        result.objective,
      );
    }),
    seeded(60),
  );
});

test("a sparse instance's network has the objective for its optimum, and with a hub no more than that", () => {
  fc.assert(
    fc.property(sparseExamples(examples([2, 12], [2, 12])), (example) => {
      const { problem, pairs, objective } = new MethodRunner(sparseInstanceOf(example)).runSync(
        settingsOf(example),
      );
      fc.pre(pairs !== null);
      const optimumWith = (unlisted) => solveFlow(wholeNetwork(problem, pairs.length, unlisted).network);
      expect(optimumWith('all').cost).toBe(objective);
      expect(optimumWith(pairs).cost).toBe(objective);
      expect(optimumWith('hub').cost).toBeLessThanOrEqual(objective);
    }),
    seeded(40),
  );
});

describe.each(Object.keys(GENERATORS).filter((family) => 'levels' in GENERATORS[family].options))(
  'on %s',
  (family) => {
    test.each([40, 4])('pricing loses nothing at %i levels, and needs few of the pairs', (levels) => {
      const instance = generate(family, { papers: 160, reviewers: 120, levels });
      const step = resolveSettings({ C: 0 });
      const whole = new MethodRunner(instance, { priced: false }).runSync(step);
      for (const solver of Object.keys(SOLVERS)) {
        const priced = new MethodRunner(instance, { solver }).runSync(step);
        expect(essentials(priced)).toEqual(essentials(whole));
        expect(priced.counts.arcs).toBeLessThan(0.7 * whole.counts.arcs);
      }
    });
  },
);

test('loads far apart are still evened, and never at a cost', () => {
  // 300 papers that only two of 40 reviewers want: the first scale for the even-load step is too small.
  const cells = Array.from({ length: 300 }, () =>
    Array.from({ length: 40 }, (_, i) => ({ d: i < 2 ? 1 : 1.05, expertise: 'general' })),
  );
  const instance = instanceOf({ papers: cells.map(() => ({})), reviewers: cells[0].map(() => ({})), cells });
  const result = new MethodRunner(instance).runSync(resolveSettings({ q: 1, C: 'inf', costs: 'cap-only' }));
  expect(essentials(result)).toMatchObject({ objective: 300 * 121, loadMinusTarget: { '-8': 38, 142: 2 } });
});

test('a review is never given up because it is dear', () => {
  const cells = [0, 1, 2].map(() => [{ d: 1 }, { conflict: true }, { conflict: true }]);
  const instance = instanceOf({ papers: [{}, {}, {}], reviewers: [{}, {}, {}], cells });
  const result = new MethodRunner(instance).runSync(
    resolveSettings({ q: 1, C: 2, set: { 'overload.price': 1e9 } }),
  );
  expect(result).toMatchObject({ status: 'optimal', objective: 3e9 + 3 * (121 - 1000) });
});

test('a huge C or q costs no more memory than a modest one', () => {
  const instance = generate('committee', { papers: 20, reviewers: 10 });
  const huge = new MethodRunner(instance).runSync(resolveSettings({ q: 1e9, C: 1e15 }));
  const modest = new MethodRunner(instance).runSync(resolveSettings({ q: 10, C: 'inf' }));
  expect(huge.pairs.length).toBe(modest.pairs.length);
  expect(huge.counts.arcs).toBeLessThan(1500);
});

test.each([
  { set: { 'overload.exponent': 6 } },
  { set: { 'overload.exponent': 40 } },
  { costs: { 'overload.price': 0, review: (d) => (d > 39 ? 1e30 : d) } },
  { set: { 'erc.price': 1e12 } },
])('a steep cost that is never paid is no reason to refuse: %j', (costs) => {
  const instance = generate('clustered', { papers: 1000, reviewers: 30 });
  const free = new MethodRunner(instance).runSync(resolveSettings({ ...costs, C: 'inf' }));
  const C = Math.max(...Object.keys(essentials(free).loadMinusTarget).map(Number));
  expect(essentials(free)).toEqual(
    essentials(new MethodRunner(instance).runSync(resolveSettings({ ...costs, C }))),
  );
  expect(free).toMatchObject({ status: 'optimal', certified: true });
});

test('a cost past exact arithmetic that must be paid is refused', () => {
  const cells = [0, 1, 2].map(() => [{ d: 1 }, { conflict: true }, { conflict: true }]);
  const instance = instanceOf({ papers: [{}, {}, {}], reviewers: [{}, {}, {}], cells });
  const step = resolveSettings({ q: 1, C: 9, set: { 'overload.price': 1e12, 'overload.exponent': 40 } });
  expect(() => new MethodRunner(instance).runSync(step)).toThrow(/too large for exact arithmetic/);
});

test.each([
  ['boring.price', { d: 20, expertise: 'general' }, {}, 900],
  ['erc.price', { d: 5, expertise: 'expert' }, { committee: 'erc' }, 225 - 1000],
])('a steep %s is paid in full, and only where it must be', (price, cell, reviewer, rest) => {
  const instance = instanceOf({ papers: [{}], reviewers: [reviewer], cells: [[cell]] });
  const result = new MethodRunner(instance).runSync(resolveSettings({ q: 1, set: { [price]: 1e10 } }));
  expect(result).toMatchObject({ status: 'optimal', objective: 1e10 + rest });
});

test('a minimum load is met at the lesser of two costs that are both above the first ceiling', () => {
  const cells = [
    [{ d: 30 }, { d: 1 }],
    [{ d: 20 }, { d: 1 }],
    [{ d: 31 }, { d: 1 }],
  ];
  const instance = instanceOf({ papers: [{}, {}, {}], reviewers: [{ minLoad: 1 }, {}], cells });
  const review = (d) => (d > 1 && d < 40 ? 1e6 * d : 0);
  const result = new MethodRunner(instance).runSync(resolveSettings({ q: 1, costs: { review } }));
  expect(result.costs.review).toBe(2e7);
});

test('a solver that stops early is caught', () => {
  const lazy = (_, start) => ({ ...start, feasible: true, counts: {} });
  const runner = new MethodRunner(generate('skewed-expertise', { papers: 40, reviewers: 12 }), {
    solver: lazy,
  });
  expect(() => runner.runSync(resolveSettings())).toThrow(/failed its check/);
});

test('an answer that is carried over to a wider tolerance has a certificate that holds there', () => {
  const runner = new MethodRunner(generate('skewed-expertise', { papers: 60, reviewers: 20 }));
  const results = [0, 1, 2, 3, 4, 6, 9, 'inf'].map((C) => runner.runSync(resolveSettings({ C })));
  expect(results.map(({ counts }) => counts.rounds === 0)).toContain(true);
  for (const { problem, pairs, proof } of results) {
    expect(proof.settings).toEqual(problem.settings);
    expect(certificateFault(problem, pairs, proof.certificate)).toBeUndefined();
  }
});
