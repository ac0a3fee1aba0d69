// What all the published methods owe. The model judges each result, and a linear programme says what was possible.
import { describe, expect, test } from 'vitest';
import { generate } from '../../../generators/registry.ts';
import { withChanges } from '../../../src/model/instance.ts';
import { poseProblem } from '../../../src/model/problem.ts';
import { score } from '../../../src/model/score.ts';
import { matrixOf, ScoreMatrix, withScores } from '../../../src/model/score-matrix.ts';
import { resolveSettings } from '../../../src/model/settings.ts';
import { TimeoutError } from '../../../src/support/errors.ts';
import { affinityCase, seeds } from '../../oracles/affinities.ts';
import { bestTotal } from '../../oracles/affinity-programme.ts';
import { run } from './cases.ts';

const PUBLISHED = ['tpms', 'peerreview4all', 'fairflow', 'fairir', 'fairsequence', 'plra', 'perturbed-max'];

const examples = seeds(30).map((seed) => {
  const example = affinityCase(seed, { leastLoads: seed % 3 === 0 });
  const problem = poseProblem(example.instance, resolveSettings({ q: example.q, C: example.C }));
  return {
    ...example,
    seed,
    problem,
    isSparse: Boolean(matrixOf(example.instance).arrays.sparse),
    best: bestTotal(example.cells, problem),
  };
});

const withErc = (members) => {
  const { instance } = affinityCase(3, { papers: 6, reviewers: 8, rules: false, conflicts: 0, sparse: true });
  const reviewers = instance.reviewers.map((reviewer, i) => ({
    ...reviewer,
    committee: i < members ? 'erc' : 'pc',
  }));
  const papers = instance.papers.map((paper, j) =>
    j === 0 ? { ...paper, pcPaper: true, reviews: 1 } : paper,
  );
  return { instance: withChanges(instance, { papers, reviewers }), q: 2, C: 2 };
};

describe.each(PUBLISHED)('%s', (method) => {
  const set = { 'probability.cap': 1 };

  test('keeps every rule, places the most reviews, and leaves a sparse instance sparse', async () => {
    for (const example of examples) {
      const { seed, problem, best, instance, isSparse } = example;
      if (method === 'peerreview4all' && problem.leastLoad.some((least) => least > 0)) continue;
      const { pairs, violations } = await run(method, example, { set });
      expect(pairs?.length, `seed ${seed}`).toBe(best?.reviews);
      expect(
        violations.filter(({ rule }) => rule !== 'too-few-reviews'),
        `seed ${seed}`,
      ).toEqual([]);
      expect(Boolean(matrixOf(instance).arrays.sparse)).toBe(isSparse);
    }
  });

  test('keeps the rules of an ERC of one, and refuses the limit of a larger one', async () => {
    const { violations } = await run(method, withErc(1), { set });
    expect(violations.filter(({ rule }) => rule !== 'too-few-reviews')).toEqual([]);
    await expect(run(method, withErc(2))).rejects.toThrow(
      `${method} cannot keep the limit of one ERC review`,
    );
  });

  test('shows progress, and stops when the time is up', async () => {
    const example = { instance: generate('affinity', { papers: 20, reviewers: 15 }), q: 3, C: 0 };
    const activities = [];
    await run(method, example, { onProgress: ({ activity }) => activities.push(activity) });
    expect(activities.length).toBeGreaterThan(0);
    await expect(run(method, example, { timeout: 1e-9 })).rejects.toThrow(TimeoutError);
  });
});

test.each([
  ['peerreview4all', 4000, {}, 'peerreview4all.rounds=1'],
  ['fairflow', 20_001, {}, 'at most 20,000 papers'],
  ['fairsequence', 20_001, {}, 'at most 20,000 papers'],
  ['fairir', 7000, {}, 'at most 20,000 reviews'],
  ['plra', 20_000, { 'probability.cap': 0.01 }, 'Raise probability.cap'],
])('%s refuses at once what is past its size', async (method, papers, set, message) => {
  const named = (length) => Array.from({ length }, (_, k) => ({ id: String(k) }));
  const sparse = { start: new Int32Array(papers + 1), reviewer: new Int32Array(), unlisted: score(25) };
  const matrix = new ScoreMatrix({ papers, reviewers: 1000, score: new Uint16Array(), sparse });
  const instance = withScores({ papers: named(papers), reviewers: named(1000), fixed: [] }, matrix);
  const onProgress = () => expect.unreachable();
  await expect(run(method, { instance, q: 3, C: 1 }, { set, onProgress })).rejects.toThrow(message);
});
