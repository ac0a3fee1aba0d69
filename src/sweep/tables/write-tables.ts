/** The tables of a sweep, streamed from its store: memory holds one setup's seeds at most. */
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { type Cell, csv, writeWhole } from '../../support/write.ts';
import { type Chain, chainGroups, chainOf, type Plan, seedsOf, type Setup, setupsOf } from '../plan.ts';
import type { CellResult } from '../run/cells.ts';
import { count, noCells, type Outcome } from '../run/outcome.ts';
import { manifestFile, writeManifest } from '../store/manifest.ts';
import type { Store } from '../store/store.ts';
import { keyColumns, measuresOf } from './columns.ts';
import {
  differenceAt,
  differenceColumns,
  GAP_COLUMNS,
  GAP_MEASURES,
  gapsOf,
  LOAD_COLUMNS,
  loadsAt,
  type Results,
  summaryAt,
  summaryColumns,
} from './summaries.ts';

/** The manifest goes first and returns last, so it stands only beside a whole set of tables. */
export function writeTables(folder: string, plan: Plan, store: Store, command?: string): Outcome {
  const stored = (chain: Chain) => {
    const cells = store.get(chain);
    if (!cells) throw new Error(`The store in ${folder} has lost a result; run the sweep again`);
    return cells;
  };
  rmSync(manifestFile(folder), { force: true });
  const outcome = writeCells(folder, plan, stored);
  writeSummaries(folder, plan, stored);
  writeManifest(folder, plan, outcome.statuses, command);
  return outcome;
}

function writeCells(folder: string, plan: Plan, stored: (chain: Chain) => CellResult[]): Outcome {
  const key = keyColumns(plan, { withSeed: true });
  const outcome = noCells();
  function* lines(columns: string[], cellsOf: (cell: CellResult) => Cell[]) {
    yield csv([[...key.names, ...columns]]);
    for (const group of chainGroups(plan)) {
      for (const chain of group)
        yield csv(stored(chain).map((cell, step) => [...key.of(chain, chain.C[step]), ...cellsOf(cell)]));
    }
  }
  const values = [...measuresOf(plan), 'missingReviews'];
  const run = (cell: CellResult) => {
    count(outcome, cell);
    return [cell.status, ...values.map((name) => cell.values?.[name]), cell.reason];
  };
  writeWhole(join(folder, 'runs.csv'), lines(['status', ...values, 'reason'], run));
  writeWhole(
    join(folder, 'timings.csv'),
    lines(['solveMs'], ({ solveMs }) => [solveMs && Number(solveMs.toFixed(3))]),
  );
  return outcome;
}

function writeSummaries(folder: string, plan: Plan, stored: (chain: Chain) => CellResult[]): void {
  const key = keyColumns(plan, { withSeed: false });
  const measures = measuresOf(plan);
  const setups = setupsOf(plan);
  const resultsOf = (chain: Chain): Results =>
    seedsOf(chain.instance).map((seed) => stored({ ...chain, seed }));
  /** `rowsOf` gives a list of rows for each C. */
  const write = (
    name: string,
    columns: string[],
    chosen: Setup[],
    rowsOf: (results: Results, chain: Chain) => Cell[][][],
  ) => {
    function* lines() {
      yield csv([[...key.names, ...columns]]);
      for (const instance of plan.instances) {
        for (const chain of chosen.map((setup) => chainOf(plan, instance, null, setup))) {
          yield csv(
            rowsOf(resultsOf(chain), chain).flatMap((rows, step) =>
              rows.map((row) => [...key.of(chain, chain.C[step]), ...row]),
            ),
          );
        }
      }
    }
    writeWhole(join(folder, name), lines());
  };
  const optimal = setups.filter(({ method }) => method === 'optimal');
  write('summary.csv', summaryColumns(measures), setups, (results, { C }) =>
    C.map((_, step) => [summaryAt(results, step, measures)]),
  );
  write('loads.csv', LOAD_COLUMNS, optimal, (results, { C }) => C.map((_, step) => loadsAt(results, step)));
  write(
    'gaps.csv',
    GAP_COLUMNS,
    plan.C[0] === 0 && plan.C.at(-1) === 'inf' ? optimal : [],
    (results, { C }) => {
      const byMeasure = GAP_MEASURES.map((measure) => gapsOf(results, C, measure));
      return C.map((_, step) => byMeasure.map((rows) => rows[step]));
    },
  );

  // Each setup is compared with the first that has its q. Objectives under different costs do not compare.
  const baselines = new Map(optimal.toReversed().map((setup) => [setup.q, setup]));
  const metrics = Object.keys(plan.metrics);
  write(
    'differences.csv',
    differenceColumns(metrics),
    optimal.filter((setup) => baselines.get(setup.q) !== setup),
    (results, chain) => {
      const setup = baselines.get(chain.setup.q) ?? chain.setup;
      const against = Object.keys(setup)
        .filter((name) => setup[name] !== chain.setup[name])
        .map((name) => `${name}=${String(setup[name])}`);
      const baseline = resultsOf({ ...chain, setup });
      return chain.C.map((_, step) => [
        [against.join(' '), ...differenceAt(results, baseline, step, metrics)],
      ]);
    },
  );
}
