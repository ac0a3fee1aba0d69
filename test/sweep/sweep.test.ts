import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { generate, plot, solve, sweep } from '../../src/index.ts';
import { readRows } from '../../src/sweep/tables/read-tables.ts';
import { folderWith, read, revmatch, ROOT } from '../helpers.ts';
import { column, SMALL, sweptHere } from './experiments.ts';

async function swept(experiment, options) {
  const out = folderWith();
  await sweep(experiment, { out, figures: false, ...options });
  return out;
}

test('each row is what solve gives, and the summaries are of the rows', async () => {
  const out = await sweptHere({ ...SMALL, grid: { ...SMALL.grid, 'bonus.expert': [[500], [700, 700]] } });
  expect(read(out, 'runs.csv')).toMatch(
    /^instance,seed,q,C,costs,solver,bonus.expert,skew,status,objective,maxLoad,/,
  );
  const runs = await readRows(out, 'runs.csv');
  expect(runs).toHaveLength(2 * 3 * 3 * 2 * 2);
  for (const { seed, skew, C, costs, objective, loadStdDev, 'bonus.expert': bonus } of runs) {
    const instance = generate('skewed-expertise', { papers: 24, reviewers: 8, levels: 4, skew, seed });
    const alone = solve(instance, { C, costs, set: { 'bonus.expert': bonus } });
    expect([Number(objective), Number(loadStdDev)]).toEqual([alone.objective, alone.metrics.loadStdDev]);
  }

  const cell = (costs) => (row) =>
    row.skew === '1.5' && row.C === 'inf' && row.costs === costs && row['bonus.expert'] === '500';
  const [priced, capped] = ['default', 'cap-only'].map((costs) =>
    runs.filter(cell(costs)).map((row) => Number(row.loadStdDev)),
  );
  for (const [table, values] of [
    ['summary.csv', capped],
    ['differences.csv', capped.map((value, k) => value - priced[k])],
  ]) {
    const row = (await readRows(out, table)).find(cell('cap-only'));
    const mean = (values[0] + values[1] + values[2]) / 3;
    const error = Math.sqrt(values.reduce((total, value) => total + (value - mean) ** 2, 0) / 2 / 3);
    expect(row.runs).toBe('3');
    expect(Number(row.loadStdDev_high)).toBeCloseTo(mean + 4.302653 * error, 4);
  }
});

test('runs.csv has the same bytes for any number of workers', async () => {
  const experiment = { ...SMALL, references: ['random', 'greedy'] };
  const [one, three] = [await swept(experiment, { workers: 1 }), await swept(experiment, { workers: 3 })];
  expect(read(three, 'runs.csv')).toBe(read(one, 'runs.csv'));
});

test('the reference points come in their order of quality', async () => {
  const references = ['random', 'greedy', 'affinity', 'ideal'];
  const out = await sweptHere({
    instances: ['skewed-expertise:papers=60,reviewers=20'],
    seeds: 5,
    grid: { C: 0 },
    references,
  });
  const rows = (await readRows(out, 'summary.csv')).slice(1);
  expect(rows.map(({ method, runs }) => [method, runs])).toEqual(references.map((method) => [method, '5']));
  const scores = rows.map((row) => Number(row.meanDesirability_mean));
  expect(scores).toEqual(scores.toSorted((a, b) => b - a));
});

test('a partial or infeasible cell is a row, and is in no mean and no chart', async () => {
  const instances = ['two-tracks', 'over-fixed'].map((name) => ({
    file: join(ROOT, 'test/cases', name),
    name,
  }));
  const out = await swept({ instances, grid: { q: 1, C: [0, 2] } }, { figures: true });
  expect(await column(out, 'runs.csv', 'status')).toEqual(['partial', 'optimal', 'infeasible', 'optimal']);
  expect(await column(out, 'summary.csv', 'runs')).toEqual(['0', '1', '0', '1']);
  expect(await column(join(out, 'figures'), 'trade-off.csv', 'C')).toEqual(['2', '2']);
});

test('a dry run counts the cells and writes nothing', () => {
  const folder = folderWith({ 'e.json': SMALL });
  expect(revmatch('sweep e.json --out out --dry-run -q 2,3', folder).stdout).toMatch(
    /^72 cells in 24 chains/,
  );
  expect(readdirSync(folder)).toEqual(['e.json']);
});

test('a folder of results in format 1 is drawn as it stands', async () => {
  const out = folderWith();
  cpSync(join(ROOT, 'test/fixtures/results-format-1'), out, { recursive: true });
  await plot(out);
  expect(await column(join(out, 'figures'), 'trade-off.csv', 'C')).toEqual(['0', '1', '∞', '0', '1', '∞']);
  expect(read(out, 'report.html')).toContain('12 runs optimal');
});
