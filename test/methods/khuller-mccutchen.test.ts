import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { generate, GENERATORS } from '../../generators/registry.ts';
import { Assigner } from '../../src/methods/khuller-mccutchen/assigner.ts';
import { wholeNetwork } from '../../src/methods/khuller-mccutchen/reduction/whole-network.ts';
import { solveFlow } from '../../src/flow/solve.ts';
import { SOLVERS } from '../../src/flow/solvers.ts';
import { resolveSettings } from '../../src/model/settings.ts';
import { bruteForce } from '../oracles/brute-force.ts';
import { essentials, examples, instanceOf, seeded, settings, settingsOf } from '../oracles/examples.ts';
import { solveByProgramme } from '../oracles/integer-programme.ts';

const METHODS = Object.keys(SOLVERS).flatMap((solver) => [{ solver }, { solver, priced: false }]);

function everyMethodAgreesWith(oracle, arbitrary, runs) {
  const statuses = new Set();
  fc.assert(
    fc.property(arbitrary, (example) => {
      const expected = oracle(example);
      statuses.add(expected.status);
      for (const method of METHODS) {
        expect(essentials(new Assigner(instanceOf(example), method).solve(settingsOf(example)))).toEqual(
          expected,
        );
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

test('a warm start gives what a cold one does, whatever was solved before', () => {
  fc.assert(
    fc.property(
      examples([5, 25], [4, 30]),
      fc.array(settings, { maxLength: 3 }),
      fc.constantFrom(...METHODS),
      (example, chain, method) => {
        const instance = instanceOf(example);
        const warm = new Assigner(instance, method);
        for (const step of chain.flatMap((first) =>
          [0, 1, 2].map((more) => settingsOf({ ...first, C: first.C + more })),
        )) {
          expect(essentials(warm.solve(step))).toEqual(essentials(new Assigner(instance).solve(step)));
        }
      },
    ),
    seeded(40),
  );
});

test("the whole network's optimum is the objective", () => {
  fc.assert(
    fc.property(examples([2, 12], [2, 12]), (example) => {
      const result = new Assigner(instanceOf(example)).solve(settingsOf(example));
      fc.pre(result.status !== 'infeasible');
      expect(solveFlow(wholeNetwork(result.problem, result.pairs.length).network).cost).toBe(
        result.objective,
      );
    }),
    seeded(60),
  );
});

describe.each(Object.keys(GENERATORS).filter((family) => 'levels' in GENERATORS[family].options))(
  'on %s',
  (family) => {
    test.each([40, 4])('pricing loses nothing at %i levels, and needs few of the pairs', (levels) => {
      const instance = generate(family, { papers: 160, reviewers: 120, levels });
      const step = resolveSettings({ C: 0 });
      const whole = new Assigner(instance, { priced: false }).solve(step);
      for (const solver of Object.keys(SOLVERS)) {
        const priced = new Assigner(instance, { solver }).solve(step);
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
  const result = new Assigner(instance).solve(resolveSettings({ q: 1, C: 'inf', costs: 'cap-only' }));
  expect(essentials(result)).toMatchObject({ objective: 300 * 121, loadMinusTarget: { '-8': 38, 142: 2 } });
});

test('a review is never given up because it is dear', () => {
  const cells = [0, 1, 2].map(() => [{ d: 1 }, { conflict: true }, { conflict: true }]);
  const instance = instanceOf({ papers: [{}, {}, {}], reviewers: [{}, {}, {}], cells });
  const result = new Assigner(instance).solve(
    resolveSettings({ q: 1, C: 2, set: { 'overload.price': 1e9 } }),
  );
  expect(result).toMatchObject({ status: 'optimal', objective: 3e9 + 3 * (121 - 1000) });
});

test('a huge C or q costs no more memory than a modest one', () => {
  const instance = generate('committee', { papers: 20, reviewers: 10 });
  const huge = new Assigner(instance).solve(resolveSettings({ q: 1e9, C: 1e15 }));
  const modest = new Assigner(instance).solve(resolveSettings({ q: 10, C: 'inf' }));
  expect(huge.pairs.length).toBe(modest.pairs.length);
  expect(huge.counts.arcs).toBeLessThan(1500);
});

test('costs past exact arithmetic are refused', () => {
  const step = resolveSettings({ C: 9, set: { 'overload.price': 1e12, 'overload.exponent': 40 } });
  expect(() => new Assigner(generate('uniform')).solve(step)).toThrow(/too large for exact arithmetic/);
});

test('a solver that stops early is caught', () => {
  const lazy = (_, start) => ({ ...start, feasible: true, counts: {} });
  const assigner = new Assigner(generate('skewed-expertise', { papers: 40, reviewers: 12 }), {
    solver: lazy,
  });
  expect(() => assigner.solve(resolveSettings())).toThrow(/failed its check/);
});
