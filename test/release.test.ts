// What the first release offered still works, and what it stored still opens.
import { createHash } from 'node:crypto';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { generate } from '../generators/registry.ts';
import { mergeShards } from '../src/sweep/sweep.ts';
import { readRows } from '../src/sweep/tables/read-tables.ts';
import { read, revmatch } from './helpers.ts';
import { copyOfRelease, RELEASE } from './release.ts';

const TABLES = ['runs.csv', 'summary.csv', 'gaps.csv', 'differences.csv', 'loads.csv'];
const oldRows = (table) => readRows(join(RELEASE, 'results'), table);

test('the generators give the same instances for the options that they had', () => {
  for (const [family, options, hash] of JSON.parse(read(RELEASE, 'generators.json'))) {
    const { papers, reviewers, fixed, scores } = generate(family, options);
    const facts = [
      papers.map(({ id, reviews, pcPaper }) => [id, reviews, pcPaper]),
      reviewers.map(({ id, committee, weight, minLoad, maxLoad }) => [
        id,
        committee,
        weight,
        minLoad,
        maxLoad,
      ]),
      fixed,
    ];
    const now = createHash('sha256').update(JSON.stringify(facts)).update(scores).digest('hex');
    expect([family, options, now.slice(0, 16)]).toEqual([family, options, hash]);
  }
});

test('its shards merge into the tables that they gave', async () => {
  const folder = copyOfRelease();
  const results = join(folder, 'results');
  for (const name of TABLES) rmSync(join(results, name));
  await mergeShards([results], { out: results });
  for (const table of TABLES) expect(await readRows(results, table)).toMatchObject(await oldRows(table));
  expect(read(results, 'runs.csv')).toBe(read(RELEASE, 'results/runs.csv'));
});

test('its experiment runs again into its own folder, without --force, and gives the same answers', async () => {
  const folder = copyOfRelease();
  const run = revmatch('sweep experiment.yaml --out results --no-figures --workers 1', folder);
  expect(run).toMatchObject({ status: 0 });
  // Optima may tie, and then differ in everything but their objective and their loads.
  const OF_ANY_OPTIMUM = /^(instance|seed|q|C|costs|solver|method|share|status|objective|load.*|entropy)$/;
  const settled = (row) =>
    row.solver === ''
      ? row
      : Object.fromEntries(Object.entries(row).filter(([name]) => OF_ANY_OPTIMUM.test(name)));
  expect(await readRows(join(folder, 'results'), 'runs.csv')).toMatchObject(
    (await oldRows('runs.csv')).map(settled),
  );
});
