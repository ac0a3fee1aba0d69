import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { certificateFault } from '../../src/certify/check.ts';
import { reviewCutFault } from '../../src/certify/cuts.ts';
import { MethodRunner } from '../../src/methods/run.ts';
import { poseProblem } from '../../src/model/problem.ts';
import { resolveSettings } from '../../src/model/settings.ts';
import {
  essentials,
  examples,
  instanceOf,
  repairs,
  seeded,
  settingsOf,
  sparseExamples,
  sparseInstanceOf,
} from '../oracles/examples.ts';

const general = (d, more) => ({ d, expertise: 'general', ...more });
const expert = (d) => ({ d, expertise: 'expert' });
const CONFLICT = { conflict: true };

/** A review costs its desirability, and nothing else costs or earns anything unless `costs` says so. */
function problemOf({ cells, reviewers = cells[0].map(() => ({})), costs, unlisted, ...options }) {
  const example = { papers: cells.map(() => ({})), reviewers, cells, unlisted };
  const free = {
    'overload.price': 0,
    'boring.price': 0,
    'veryBoring.price': 0,
    'erc.price': 0,
    'bonus.knowledgeable': [],
    'bonus.expert': [],
  };
  return poseProblem(
    (unlisted ? sparseInstanceOf : instanceOf)(example),
    resolveSettings({ q: 1, C: 0, ...options, costs: { ...free, review: (d) => d, ...costs } }),
  );
}

const OBJECTIVE = { kept: 0, objective: 1, evenness: 0 };

/** A number stands for the same potential at all of a reviewer's or paper's nodes. */
const potentials = (reviewers, papers, more) => ({
  weights: OBJECTIVE,
  reviewers: reviewers.flatMap((value) => (Array.isArray(value) ? value : [value, value, value])),
  papers: papers.flatMap((value) => (Array.isArray(value) ? value : [value, value, value, value])),
  missingReview: 0,
  ...more,
});

/** `teams` gives each paper's reviewers. */
const pairsOf = (teams) =>
  teams?.flatMap((team, paper) => team.map((reviewer) => ({ paper, reviewer }))) ?? null;

const faultOf = (given, teams, certificate, evenLoads = false) =>
  certificateFault(problemOf(given), pairsOf(teams), certificate, { evenLoads });

const TWO_REVIEWERS = { cells: [[general(2), general(5)]] };

test('potentials worked out by hand prove the optimum', () => {
  expect(faultOf(TWO_REVIEWERS, [[0]], { objective: potentials([0, 0], [2]) })).toBeUndefined();
});

describe('a wrong answer whose certificate passes every check but one', () => {
  const lone = [general(2), CONFLICT];
  const overloaded = {
    cells: [0, 1].map(() => [general(2), general(5)]),
    C: 1,
    costs: { 'overload.price': 10 },
  };
  const bonus = { cells: [[general(2), expert(5)]], costs: { 'bonus.expert': [10] } };
  const erc = (d, price) => ({
    cells: [[expert(5), expert(d)]],
    reviewers: [{}, { committee: 'erc' }],
    costs: { 'erc.price': price },
  });
  const scarce = { cells: [[general(2)], [general(5)]], reviewers: [{ maxLoad: 1 }] };
  const unlisted = { ...general(2), isUnlisted: true };

  test.each([
    ['would be assigned at a gain', TWO_REVIEWERS, [[1]], potentials([0, 0], [5])],
    ['is assigned at a loss', TWO_REVIEWERS, [[1]], potentials([0, 0], [2])],
    ['r0 would gain by one more paper', TWO_REVIEWERS, [[1]], potentials([3, 0], [5])],
    ['r1 would gain by one paper fewer', TWO_REVIEWERS, [[1]], potentials([0, -3], [2])],
    ['r0 would gain by one paper fewer', overloaded, [[0], [0]], potentials([0, 0], [2, 2])],
    [
      'r0 would gain by one more boring paper',
      { cells: [[general(20), general(22)]] },
      [[1]],
      potentials([[0, 2, 2], 0], [22]),
    ],
    [
      'r1 would gain by one very boring paper fewer',
      { cells: [[general(30), general(32)]] },
      [[1]],
      potentials([0, [0, 0, -2]], [30]),
    ],
    ['would gain by reviews of other expertise', bonus, [[0]], potentials([0, 0], [2])],
    [
      'would gain by reviews of other expertise',
      { cells: [[general(2), expert(5)]] },
      [[1]],
      potentials([0, 0], [[2, 2, 5, 2]]),
    ],
    [
      'credits more expertise with less',
      { cells: [[general(5), expert(2)]] },
      [[0]],
      potentials([0, 0], [[5, 5, 2, 5]]),
    ],
    [
      'credits more expertise with less',
      { cells: [[general(5), { d: 2, expertise: 'knowledgeable' }]] },
      [[0]],
      potentials([0, 0], [[5, 2, 5, 2]]),
    ],
    ['would gain by giving up its ERC review', erc(2, 10), [[1]], potentials([0, 0], [2])],
    ['would gain by an ERC review', erc(2, 1), [[0]], potentials([0, 0], [[5, 5, 5, 2]])],
    [
      'p1 would gain by going without a review',
      scarce,
      [[], [0]],
      potentials([0], [2, 5], { missingReview: 2 }),
    ],
    ['p0 would gain by one more review', scarce, [[], [0]], potentials([0], [2, 5], { missingReview: 5 })],
    [
      'p0 and reviewer r0 would be assigned at a gain',
      { cells: [[unlisted, general(5)]], unlisted },
      [[1]],
      potentials([0, 0], [5]),
    ],
    [
      'those of another aim',
      TWO_REVIEWERS,
      [[1]],
      potentials([0, 0], [0], { weights: { ...OBJECTIVE, objective: 0 } }),
    ],
    [
      'those of another aim',
      TWO_REVIEWERS,
      [[1]],
      potentials([0, 0], [-5], { weights: { ...OBJECTIVE, objective: -1 } }),
    ],
    [
      'those of another aim',
      { ...TWO_REVIEWERS, C: 9, reviewers: [{ weight: 1e-3 }, {}] },
      [[1]],
      potentials([0, 0], [5], { weights: { ...OBJECTIVE, evenness: 1 } }),
    ],
    ['NaN is not a whole number', TWO_REVIEWERS, [[1]], potentials([0, 0], [NaN])],
    ['within exact arithmetic', TWO_REVIEWERS, [[1]], potentials([0, 0], [2 ** 60])],
    ['another size', TWO_REVIEWERS, [[1]], potentials([0, 0], [])],
    ['another size', TWO_REVIEWERS, [[1]], potentials([], [5])],
    ['has a conflict with', { cells: [lone] }, [[1]], potentials([0, 0], [2])],
    ['is fixed to', { cells: [[general(2), general(5, { fixed: true })]] }, [[0]], potentials([0, 0], [2])],
    ['and may take 1', { cells: [lone, [general(2), general(5)]] }, [[0], [0]], potentials([0, 0], [2, 2])],
    [
      'and must take 1',
      { ...TWO_REVIEWERS, reviewers: [{}, { minLoad: 1 }] },
      [[0]],
      potentials([0, 0], [2]),
    ],
    ['outside the instance', TWO_REVIEWERS, [[2]], potentials([0, 0], [2])],
  ])('%s', (fault, given, teams, objective) => {
    expect(faultOf(given, teams, { objective, reviewCut: [0] })).toContain(fault);
  });

  test('no potentials', () => {
    expect(faultOf(TWO_REVIEWERS, [[1]], {})).toContain('no potentials for the least objective');
  });

  test('a review given up because it is dear', () => {
    const objective = potentials([0, 0], [1], { missingReview: 1 });
    expect(faultOf(TWO_REVIEWERS, [[]], { objective })).toContain('Reviews are missing');
    for (const reviewCut of [[], [0], [0, 1]])
      expect(faultOf(TWO_REVIEWERS, [[]], { objective, reviewCut })).toContain('leaves room for');
    expect(faultOf(TWO_REVIEWERS, [[]], { objective, reviewCut: [7] })).toContain('Reviews are missing');
  });

  test('infeasible, where the minimum loads can just be met', () => {
    const tight = { ...TWO_REVIEWERS, reviewers: [{ minLoad: 1 }, {}] };
    expect(faultOf(tight, null, {})).toContain('no set of reviewers');
    expect(faultOf(tight, null, { leastLoadCut: [0, 0] })).toContain('need 1 papers, and could get 1');
    const over = { ...TWO_REVIEWERS, reviewers: [{ minLoad: 1 }, { minLoad: 1 }] };
    expect(faultOf(over, null, { leastLoadCut: [0, 1] })).toBeUndefined();
  });

  test('uneven loads', () => {
    const tied = { cells: [0, 1].map(() => [general(2), general(2)]), C: 1 };
    const objective = potentials([0, 0], [2, 2]);
    const weighted = (weights) => ({ objective, evenness: potentials([0, 0], [2, 2], { weights }) });
    const even = weighted({ ...OBJECTIVE, evenness: 1 });
    expect(faultOf(tied, [[0], [1]], even, true)).toBeUndefined();
    expect(faultOf(tied, [[0], [0]], even, true)).toContain('the most even loads: reviewer r0');
    expect(faultOf(tied, [[0], [0]], weighted(OBJECTIVE), true)).toContain('another aim');
    expect(faultOf(tied, [[0], [0]], weighted({ kept: 0, objective: -1, evenness: 1 }), true)).toContain(
      'another aim',
    );
    expect(faultOf(tied, [[0], [0]], { objective }, true)).toContain('no potentials for the most even');
  });

  test('a repair that changes more than it must', () => {
    const repair = { ...TWO_REVIEWERS, keep: [{ paper: 'p0', reviewer: 'r1' }] };
    const objective = potentials([0, 0], [2]);
    const keeping = (weights, credit = 0) =>
      potentials([0, 0], [credit], { weights: { kept: 1, objective: 0, evenness: 0, ...weights } });
    expect(faultOf(repair, [[0]], { objective })).toContain('no potentials for the most old pairs');
    expect(faultOf(repair, [[0]], { objective, kept: keeping() })).toContain('would be kept at a gain');
    expect(faultOf(repair, [[0]], { objective, kept: keeping({ kept: 0 }) })).toContain('another aim');
    expect(faultOf(repair, [[0]], { objective, kept: keeping({ objective: 1 }, 2) })).toContain(
      'another aim',
    );
    const rewarded = potentials([0, 0], [2], { weights: { ...OBJECTIVE, kept: 3 } });
    expect(faultOf(repair, [[1]], { objective: rewarded, kept: keeping() })).toBeUndefined();
  });

  test('a cost that falls beyond the loads assigned', () => {
    const cells = [0, 1, 2, 3, 4, 5].map(() => [general(2), general(2)]);
    const falling = { cells, C: 3, costs: { overload: (l) => (l < 3 ? 1 : -100) } };
    const objective = potentials([0, 0], [2, 2, 2, 2, 2, 2]);
    expect(() => faultOf(falling, [[0], [0], [0], [1], [1], [1]], { objective })).toThrow('cost falls');
  });
});

test("the optimum's certificate proves a nearby assignment exactly when that is an optimum too", () => {
  const drawn = examples([2, 6], [2, 7]);
  const verdicts = new Set();
  fc.assert(
    fc.property(fc.oneof(drawn, repairs(drawn), sparseExamples(drawn)), (example) => {
      const instance = (example.unlisted ? sparseInstanceOf : instanceOf)(example);
      const best = new MethodRunner(instance).runSync(settingsOf(example));
      fc.pre(best.pairs !== null);
      const others = best.pairs.flatMap((pair, place) => [
        best.pairs.toSpliced(place, 1),
        ...instance.reviewers.map((_, reviewer) => best.pairs.with(place, { ...pair, reviewer })),
        ...instance.papers.map((_, paper) => best.pairs.with(place, { ...pair, paper })),
      ]);
      for (const pairs of others) {
        const isProved = certificateFault(best.problem, pairs, best.proof.certificate) === undefined;
        const method = { repairs: true, assign: () => ({ pairs, optimal: true }) };
        const other = new MethodRunner(instance, { method }).runSync(settingsOf(example));
        const keepsRules = other.violations.every(({ rule }) => rule === 'too-few-reviews');
        expect(isProved).toBe(
          keepsRules && JSON.stringify(essentials(other)) === JSON.stringify(essentials(best)),
        );
        verdicts.add(isProved);
      }
    }),
    seeded(40),
  );
  expect(verdicts.size).toBe(2);
});

test('no set of reviewers proves a shortage or infeasibility that is not there', () => {
  const drawn = examples([2, 6], [2, 5]);
  fc.assert(
    fc.property(fc.oneof(drawn, sparseExamples(drawn)), (example) => {
      const instance = (example.unlisted ? sparseInstanceOf : instanceOf)(example);
      const { pairs, problem } = new MethodRunner(instance).runSync(settingsOf(example));
      fc.pre(pairs !== null);
      for (let mask = 0; mask < 2 ** instance.reviewers.length; mask++) {
        const cut = [...instance.reviewers.keys()].filter((i) => (mask >> i) & 1);
        expect(certificateFault(problem, null, { leastLoadCut: cut })).toContain('could get');
        if (pairs.length > 0) expect(reviewCutFault(problem, pairs.length - 1, cut)).toContain('leaves room');
      }
    }),
    seeded(60),
  );
});
