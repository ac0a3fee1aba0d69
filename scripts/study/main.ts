/** `npm run reproduce`: runs the bundled experiments, and rebuilds results/study and the numbers in the notebook. */
import { cpSync, readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import yargs from 'yargs';
import { saveFigure, saveTable } from '../../src/charts/render/save.ts';
import { markdown } from '../../src/tables/text-table.ts';
import { reportFailure } from '../../src/cli/failure.ts';
import { note, print } from '../../src/cli/output.ts';
import { csv, writeWhole } from '../../src/support/write.ts';
import { sweepWritten } from '../../src/api/sweep.ts';
import { PACKAGE_ROOT } from '../../src/support/package.ts';
import { bundledExperiments, findExperiment } from '../../src/sweep/experiment.ts';
import { loadRegistries } from '../../src/sweep/plugins.ts';
import { load } from '../../src/sweep/run/load.ts';
import { planOf } from '../../src/sweep/planner.ts';
import { readRows } from '../../src/sweep/tables/read-tables.ts';
import { filled, markersIn } from '../fill.ts';
import type { Evidence } from './answer.ts';
import { profileOf } from './bid-profile.ts';
import { differingFiles } from './compare.ts';
import { constructionFigure } from './construction-figure.ts';
import { bonuses, erc, evenLoads, fairness } from './questions/construction-parts.ts';
import { preferences } from './questions/preferences.ts';
import { realBids } from './questions/real-bids.ts';
import { sensitivity } from './questions/sensitivity.ts';
import { byGenerator, bySizeAndQ, bySlack } from './questions/tolerance.ts';

const QUESTIONS = [
  byGenerator,
  bySizeAndQ,
  bySlack,
  preferences,
  fairness,
  bonuses,
  sensitivity,
  erc,
  evenLoads,
  realBids,
];
const PAGES = ['notebooks.md', 'README.md'];
const REAL = 'real-bids';

const { check, data } = await yargs(process.argv.slice(2))
  .usage('npm run reproduce -- [flags]')
  .options({
    check: { type: 'boolean', describe: 'change nothing, and fail if anything would change' },
    data: { type: 'string', describe: 'the folder of public bids; without it, their stored tables are used' },
  })
  .strict()
  .version(false)
  .parseAsync();

const published = join(PACKAGE_ROOT, 'results/study');
const work = join(PACKAGE_ROOT, 'out/study');
const rebuilt = join(work, 'rebuilt');

const evidence: Evidence = {
  rows: (experiment, table) => readRows(join(rebuilt, 'data', experiment), `${table}.csv`),
  folderOf: (experiment) => join(work, experiment),
};

async function runExperiment(name: string, folder?: string): Promise<void> {
  note(`Running ${name}`);
  const [written, out] = [findExperiment(name), evidence.folderOf(name)];
  const { failed, firstReason } = await sweepWritten(
    { ...written, folder: folder ?? written.folder },
    { out, force: true, figures: false },
  );
  if (failed > 0) throw new Error(`${name} has failed cells: ${firstReason}`);
  for (const table of ['summary.csv', 'gaps.csv', 'differences.csv']) {
    if ((await readRows(out, table)).length > 0) cpSync(join(out, table), join(rebuilt, 'data', name, table));
  }
}

async function runOnRealBids(folder: string): Promise<void> {
  await runExperiment(REAL, folder);
  const rows = [];
  for (const entry of (await planOf({ ...findExperiment(REAL), folder })).instances) {
    rows.push({
      instance: entry.label,
      ...profileOf((await load(entry, null, await loadRegistries([]))).instance),
    });
  }
  writeWhole(
    join(rebuilt, 'data', REAL, 'profiles.csv'),
    csv([Object.keys(rows[0]), ...rows.map((row) => Object.values(row))]),
  );
}

/** Draws and tabulates, and returns what the pages can quote. */
async function answerQuestions(): Promise<Map<string, string>> {
  note('Drawing');
  const parts = new Map<string, string>();
  await saveFigure(join(rebuilt, 'figures'), constructionFigure());
  for (const question of QUESTIONS) {
    const { figures, tables } = await question(evidence);
    for (const figure of figures) await saveFigure(join(rebuilt, 'figures'), figure);
    for (const table of tables) {
      saveTable(join(rebuilt, 'tables'), table);
      for (const [name, text] of [[table.name, markdown(table)], ...table.facts]) parts.set(name, text);
    }
  }
  return parts;
}

async function reproduce(): Promise<void> {
  rmSync(rebuilt, { recursive: true, force: true });
  if (data === undefined)
    cpSync(join(published, 'data', REAL), join(rebuilt, 'data', REAL), { recursive: true });
  else await runOnRealBids(resolve(process.env.INIT_CWD ?? '.', data));
  for (const name of bundledExperiments().filter((each) => each !== REAL)) await runExperiment(name);

  const parts = await answerQuestions();
  const pages = PAGES.map((name) => {
    const text = readFileSync(join(PACKAGE_ROOT, name), 'utf8');
    const unknown = markersIn(text).filter((marker) => !parts.has(marker) && !marker.startsWith('bench.'));
    if (unknown.length > 0)
      throw new Error(`${name} quotes what the study does not have: ${unknown.join(', ')}`);
    return { name, text, fresh: filled(text, parts) };
  });
  const changes = [
    ...differingFiles(published, rebuilt).map((name) => join('results/study', name)),
    ...pages.filter(({ text, fresh }) => text !== fresh).map(({ name }) => name),
  ];
  if (changes.length === 0) return print('results/study and the notebook are reproduced exactly.');
  if (check)
    throw new Error(`These differ from what the code gives, which is in ${rebuilt}:\n${changes.join('\n')}`);
  rmSync(published, { recursive: true, force: true });
  cpSync(rebuilt, published, { recursive: true });
  for (const { name, fresh } of pages) writeWhole(join(PACKAGE_ROOT, name), fresh);
  print(`Rewrote ${changes.length} files, in results/study and the pages that quote it.`);
}

await reproduce().catch(reportFailure);
