import fc from 'fast-check';
import { expect, test } from 'vitest';
import { generate, GENERATORS } from '../../generators/registry.ts';
import { MethodRunner } from '../../src/methods/run.ts';
import { frontier } from '../../src/analysis/frontier/frontier.ts';
import { resolveSettings } from '../../src/model/settings.ts';
import { examples, instanceOf, seeded, settingsOf } from '../oracles/examples.ts';
import { frontierByProgramme } from '../oracles/integer-programme.ts';

test('every point agrees with an integer programme under that budget', () => {
  let longest = 0;
  fc.assert(
    fc.property(examples([4, 14], [3, 14]), fc.constantFrom(1, Infinity), (drawn, C) => {
      const example = { ...drawn, C };
      const { points } = frontier(instanceOf(example), settingsOf(example));
      longest = Math.max(longest, points.length);
      expect(points).toEqual(frontierByProgramme(example));
    }),
    seeded(30),
  );
  expect(longest).toBeGreaterThan(4);
});

test.each(
  Object.entries(GENERATORS).flatMap(([family, { options }]) =>
    ('levels' in options ? [{ levels: 40 }, { levels: 4 }] : [{}]).map((own) => [family, own]),
  ),
)('on %s with %j, the optimum at any one price of overload touches the frontier', (family, own) => {
  const instance = generate(family, { papers: 200, reviewers: 100, ...own });
  const { points } = frontier(instance, resolveSettings({ C: 'inf' }));
  for (const price of [1, 10, 30, 100, 250, 600, 1500]) {
    const step = resolveSettings({ C: 'inf', set: { 'overload.price': price, 'overload.exponent': 0 } });
    const touching = Math.min(...points.map(({ overload, objective }) => objective + price * overload));
    expect(touching).toBe(new MethodRunner(instance).runSync(step).objective);
  }
});

// Few instances show this: the clock must stop short of the time for which a row was last priced.
test('a pair that starts to pay between two pricings of its row is not missed', () => {
  const instance = generate('skewed-expertise', { papers: 40, reviewers: 60, seed: 5 });
  const { points } = frontier(instance, resolveSettings({ q: 1, C: 'inf' }));
  const savings = points.slice(1).map(({ objective }, k) => points[k].objective - objective);
  expect(savings.length).toBeGreaterThan(5);
  for (const price of savings) {
    const step = resolveSettings({
      q: 1,
      C: 'inf',
      set: { 'overload.price': price, 'overload.exponent': 0 },
    });
    const touching = Math.min(...points.map(({ overload, objective }) => objective + price * overload));
    expect(touching).toBe(new MethodRunner(instance).runSync(step).objective);
  }
});
