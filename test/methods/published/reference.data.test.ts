// The values that the methods' authors published, or that their code or an LP solver gives. See docs/methods.md.
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readInstance } from '../../../src/index.ts';
import { withChanges } from '../../../src/model/instance.ts';
import { publicData } from '../../helpers.ts';
import { run } from './cases.ts';

const scores = async (name) =>
  (await readInstance(join(publicData(), `openreview/${name}-scores.csv`))).instance;

async function measured(method, instance, C, set = {}) {
  const result = await run(method, { instance, q: 3, C }, { set });
  expect(result.violations).toEqual([]);
  return result.measured;
}

describe('MIDL, at most four papers to a reviewer', async () => {
  const midl = await scores('midl');

  test('tpms', async () => {
    const { totalAffinity, minPaperScore } = await measured('tpms', midl, 2);
    expect(totalAffinity).toBeCloseTo(201.88488, 5);
    expect(minPaperScore).toBeCloseTo(0.9033, 4);
    expect((await measured('tpms', midl, 0)).totalAffinity).toBeCloseTo(150.04313, 5);
    const reviewers = midl.reviewers.map((reviewer) => ({ ...reviewer, minLoad: 1 }));
    expect((await measured('tpms', withChanges(midl, { reviewers }), 2)).totalAffinity).toBeCloseTo(
      186.45993,
      5,
    );
  });

  // Where the total depends on ties, it has a range.
  test.each([
    ['peerreview4all', [197, 198], 0.917521, 6],
    ['fairflow', [197, 202], 0.944839, 6],
    ['fairir', [201.825, 201.835], 0.928, 3],
    ['fairsequence', [198.65, 198.95], 0.87, 2],
  ])('%s', async (method, [low, high], least, digits) => {
    const { totalAffinity, minPaperScore, ef1Violations } = await measured(method, midl, 2);
    expect(totalAffinity).toBeGreaterThan(low);
    expect(totalAffinity).toBeLessThan(high);
    expect(minPaperScore).toBeCloseTo(least, digits);
    if (method === 'fairsequence') expect(ef1Violations).toBe(0);
  });

  test.each([
    [0.5, 171.0785],
    [0.1, 107.72654],
  ])('plra at a cap of %d', async (cap, expected) => {
    const metrics = await measured('plra', midl, 2, { 'probability.cap': cap });
    expect(metrics.expectedAffinity).toBeCloseTo(expected, 5);
    expect(metrics.maxProbability).toBe(cap);
  });
});

describe("Xu and others' data", () => {
  // The target loads are 10 and 4, so that C = 2 gives their maximum loads of 12 and 6.
  test.each([
    ['xu-aamas2015', 1406.25, 0.8046875, 0.9501028],
    ['xu-preflib3', 454.25, 0.7626953125, 0.9500072],
  ])('tpms and plra on %s', async (name, greatest, cap, share) => {
    const instance = await scores(name);
    expect((await measured('tpms', instance, 2)).totalAffinity).toBe(greatest);
    expect(
      (await measured('plra', instance, 2, { 'probability.cap': cap })).expectedAffinityShare,
    ).toBeCloseTo(share, 7);
  });

  test('perturbed-max on xu-aamas2015', async () => {
    const set = { 'probability.cap': 0.8046875, perturbation: 0.1181640625 };
    const metrics = await measured('perturbed-max', await scores('xu-aamas2015'), 2, set);
    expect(metrics.expectedAffinityShare).toBeCloseTo(0.9499107, 7);
    expect(metrics.entropy).toBeCloseTo(1953.5, 1);
    expect(metrics.meanMaxProbability).toBeCloseTo(0.7404, 4);
  });
});
