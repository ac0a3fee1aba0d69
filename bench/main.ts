/** `npm run bench`. docs/benchmarks.md gives the method. */
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import yargs from 'yargs';
import { filled } from '../scripts/fill.ts';
import { saveFigure } from '../src/charts/render/save.ts';
import { aligned, markdown } from '../src/tables/text-table.ts';
import { reportFailure } from '../src/cli/failure.ts';
import { note, print } from '../src/cli/output.ts';
import { lookUp } from '../src/support/errors.ts';
import { readDimacs } from '../src/formats/dimacs.ts';
import { writeWhole } from '../src/support/write.ts';
import { PACKAGE_ROOT } from '../src/support/package.ts';
import { hardware } from '../src/sweep/store/manifest.ts';
import { type Case, type Contender, nameOf } from './cases.ts';
import { profileChart, ratioChart, scalingChart } from './charts.ts';
import { buildDriver, NO_LEMON } from './lemon.ts';
import { race, type Result, type Rules } from './race.ts';
import { readSuite, writeSuite } from './records.ts';
import { type Suite, suites } from './suites.ts';
import { measureSystem } from './system.ts';
import { duelTable, flowTable, headlineTable, solverTable } from './tables.ts';

const list = (describe: string) =>
  ({ type: 'string', describe, coerce: (text: string) => text.split(',') }) as const;

const flags = await yargs(process.argv.slice(2))
  .usage('npm run bench -- [DIMACS files] [flags]')
  .options({
    full: { type: 'boolean', default: false, describe: 'every family and size; it takes about 50 minutes' },
    suites: list('only these of solve, large, sweep, flow, solvers, scaling, system; "none" only draws'),
    families: list('generator families'),
    sizes: list('such as 200x40,3000x1500'),
    levels: list('40, 4 or both'),
    tolerances: list('values of C'),
    publish: { type: 'boolean', describe: 'write to results/bench and the docs, not to out/bench' },
  })
  .strictOptions()
  .version(false)
  .parseAsync();

const out = join(PACKAGE_ROOT, flags.publish ? 'results' : 'out', 'bench');

async function runSuite(
  name: string,
  { cases, contenders, timeoutSeconds, runs, budgetSeconds }: Suite,
  place: Pick<Rules, 'scratch' | 'driver'>,
) {
  const rules = {
    ...place,
    runs,
    timeoutMs: 1000 * timeoutSeconds,
    budgetMs: 1000 * budgetSeconds,
  };
  const races: [Case, Result[]][] = [];
  for (const problem of cases) {
    // As sizes grow, a contender that could not finish even in proportion to the pairs is not started.
    const isHopeless = (contender: Contender) =>
      name === 'scaling' && expectedMs(races, problem, contender) > 1.5 * rules.timeoutMs;
    const results = await race(
      problem,
      contenders.filter((contender) => !isHopeless(contender)),
      rules,
    );
    races.push([
      problem,
      [
        ...results,
        ...contenders.filter(isHopeless).map((contender) => ({ ...contender, status: 'skipped' as const })),
      ],
    ]);
    writeSuite(out, name, races);
    const faults = results
      .filter(({ status }) => status !== 'ok')
      .map(({ mode, solver, status }) => `; ${mode} ${solver}: ${status}`);
    note(`${name} ${races.length}/${cases.length}: ${nameOf(problem)}${faults.join('')}`);
    if (results.some(({ status }) => status === 'disagrees' || status === 'crashed')) process.exitCode = 1;
  }
}

function expectedMs(races: [Case, Result[]][], problem: Case, { mode, solver }: Contender): number {
  const pairs = (of: Case) => ('family' in of ? of.papers * of.reviewers : NaN);
  const [before, results] = races.findLast(([other]) => pairs(other) < pairs(problem)) ?? [];
  const result = results?.find((each) => each.mode === mode && each.solver === solver);
  return before && result ? ((result.medianMs ?? Infinity) * pairs(problem)) / pairs(before) : 0;
}

async function measure(scratch: string): Promise<void> {
  const { families, sizes, levels, tolerances } = flags;
  const files = flags._.map((file) => resolve(process.env.INIT_CWD ?? '.', String(file)));
  files.forEach(readDimacs);
  const all = {
    ...suites(flags.full, {
      families,
      sizes,
      levels: levels?.map(Number),
      tolerances: tolerances?.map(Number),
      files,
    }),
    system: undefined,
  };
  const chosen = (flags.suites ?? Object.keys(all))
    .filter((name) => name !== 'none')
    .map((name) => [name, lookUp<Suite | undefined>('suite', all, name)] as const);
  if (chosen.length === 0) return;
  const driver = buildDriver(scratch);
  if (!driver) note(NO_LEMON);
  for (const [name, suite] of chosen) {
    if (suite) await runSuite(name, suite, { scratch, driver });
    else writeWhole(join(out, 'system.md'), markdown(measureSystem(scratch, flags.full)));
  }
  const { cpu, cores, memoryGb, platform } = hardware();
  writeWhole(
    join(out, 'machine.md'),
    `${cpu}, ${cores} cores, ${memoryGb} GB, ${platform}, Node ${process.version}`,
  );
}

async function report(): Promise<void> {
  const [solve, large, sweep, flow, solvers, scaling] = await Promise.all(
    ['solve', 'large', 'sweep', 'flow', 'solvers', 'scaling'].map((name) => readSuite(out, name)),
  );
  const duels = [...solve, ...large, ...sweep];
  for (const figure of [scalingChart(scaling), ratioChart(duels), profileChart(solvers)])
    if (figure.data.length > 0) await saveFigure(join(out, 'figures'), figure);
  const tables = [duelTable(duels), flowTable(flow), solverTable(solvers)].filter(
    ({ rows }) => rows.length > 0,
  );
  const stored = ['system', 'machine']
    .filter((name) => existsSync(join(out, `${name}.md`)))
    .map((name) => [name, readFileSync(join(out, `${name}.md`), 'utf8')] as const);
  print(
    ...tables.flatMap((table) => [aligned(table), '']),
    ...stored.map(([, text]) => text),
    `Rows and charts: ${out}`,
  );
  if (!flags.publish) return;
  const quoted = [...tables, headlineTable(duels)].map((table) => [table.name, markdown(table)] as const);
  for (const page of ['docs/benchmarks.md', 'README.md'].map((name) => join(PACKAGE_ROOT, name)))
    writeWhole(page, filled(readFileSync(page, 'utf8'), new Map([...quoted, ...stored])));
}

const scratch = mkdtempSync(join(tmpdir(), 'revmatch-bench-'));
await measure(scratch).then(report).catch(reportFailure);
rmSync(scratch, { recursive: true });
