import { expect, test } from 'vitest';
import { SOLVERS } from '../../../src/flow/solvers.ts';
import { matrixOf } from '../../../src/model/score-matrix.ts';
import { affinityCase, seeds } from '../../oracles/affinities.ts';
import { bestTotal, completeAssignments } from '../../oracles/affinity-programme.ts';
import { expectWithin, run, scoresOf, total } from './cases.ts';

test('the total is that of a linear programme over all pairs, with any solver', async () => {
  const solvers = Object.keys(SOLVERS);
  for (const seed of seeds(45)) {
    const size = seed % 11 === 0 ? { papers: 25, reviewers: 30 } : {};
    const example = affinityCase(seed, { leastLoads: true, ...size });
    const result = await run('tpms', example, { solver: solvers[seed % 4], priced: seed % 5 > 0 });
    const best = bestTotal(example.cells, result.problem);
    expect(result.pairs?.length, `seed ${seed}`).toBe(best?.reviews);
    if (!best) continue;
    expect(result.status).toBe(best.reviews === result.problem.totalDemand ? 'optimal' : 'partial');
    expectWithin(1e-7, result.measured.totalAffinity, best.total, `seed ${seed}`);
  }
});

test.each([1e12, -1e12, -1e30])('one affinity of %d does not blur the others', async (outlier) => {
  const options = { papers: 12, reviewers: 20, scale: 'uniform', sparse: false, rules: false, conflicts: 0 };
  const example = { ...affinityCase(1, options), q: 2, C: 0 };
  matrixOf(example.instance).arrays.affinity[0] = outlier;
  // A reviewer who may take nothing leaves even a great affinity out of the total.
  if (outlier > 0) example.instance.reviewers[0].maxLoad = 0;
  example.cells[0][0].conflict = true;
  const result = await run('tpms', example);
  expectWithin(1e-8, result.measured.totalAffinity, bestTotal(example.cells, result.problem).total);
});

test('of the assignments with the greatest total, it has the most even loads', async () => {
  let mattered = 0;
  for (const seed of seeds(60)) {
    const options = { papers: 4, reviewers: 4, scale: seed % 2 ? 'bids' : 'tied', leastLoads: true };
    const example = { ...affinityCase(seed, options), q: 1 + (seed % 3 === 0), C: Infinity };
    const { status, pairs, problem, measured } = await run('tpms', example);
    if (status !== 'optimal') continue;
    const unevenness = (reviewers) =>
      total(problem.target.map((L, i) => (reviewers.filter((r) => r === i).length - L) ** 2));
    const ties = [...completeAssignments(example.cells, problem)]
      .filter((teams) => total(scoresOf(example.cells, teams)) > measured.totalAffinity - 1e-9)
      .map((teams) => unevenness(teams.flat()));
    expect(unevenness(pairs.map(({ reviewer }) => reviewer)), `seed ${seed}`).toBe(Math.min(...ties));
    if (Math.min(...ties) < Math.max(...ties)) mattered++;
  }
  expect(mattered).toBeGreaterThan(15);
});
