/** Measures of the command as a whole: reading, start-up, scale and workers. */
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { median } from 'simple-statistics';
import { fixed, type TextTable } from '../src/tables/text-table.ts';
import { nodeArguments } from '../src/support/package.ts';
import type { Solution } from '../src/api/solve.ts';

/** Makes a process note its peak memory as it exits. */
const probe = (file: string) =>
  `data:text/javascript,${encodeURIComponent(`import fs from 'node:fs'; import { isMainThread } from 'node:worker_threads';
    if (isMainThread) process.on('exit', () => fs.writeFileSync(${JSON.stringify(file)}, fs.readFileSync('/proc/self/status')));`)}`;

export function measureSystem(scratch: string, isFull: boolean): TextTable {
  const status = join(scratch, 'status');
  const node = (args: string[]) => {
    const started = performance.now();
    const run = spawnSync(process.execPath, args, { cwd: scratch, encoding: 'utf8', maxBuffer: 1 << 28 });
    if (run.status !== 0) throw new Error(`${args.join(' ')} failed: ${run.stderr}`);
    return { seconds: (performance.now() - started) / 1000, stdout: run.stdout };
  };
  const command = nodeArguments('src/cli/main');
  const measured = (...args: string[]) => {
    const isLinux = process.platform === 'linux';
    const run = node([...(isLinux ? ['--import', probe(status)] : []), ...command, ...args]);
    return {
      ...run,
      peak: `${fixed(isLinux ? Number(/VmHWM:\s*(\d+)/.exec(readFileSync(status, 'utf8'))?.[1]) / 1024 : NaN, 0)} MB`,
    };
  };
  const timing = ({ stdout }: { stdout: string }) =>
    (JSON.parse(stdout) as Solution & { timing: { readMs: number } }).timing;
  const seconds = (value: number) => `${fixed(value, value < 10 ? 2 : 0)} s`;
  const rows: string[][] = [];

  node([...command, 'generate', 'clustered', '--papers', '50', '--reviewers', '20', '--out', 'small']);
  const extra = Array.from(
    { length: 9 },
    () => node([...command, 'solve', 'small']).seconds - node(['-e', '0']).seconds,
  );
  rows.push(["solve of a 50 × 20 file, less Node's own start (median of 9)", seconds(median(extra)), '']);

  for (const papers of isFull ? [1500, 3000] : [300]) {
    node([
      ...command,
      'generate',
      'clustered',
      '--papers',
      String(papers),
      '--reviewers',
      '1500',
      '--out',
      'big',
      '--force',
    ]);
    const run = measured('solve', 'big', '--json');
    rows.push([
      `reading a bids.csv of ${fixed(papers * 1500, 0)} rows (the peak includes the solve)`,
      seconds(timing(run).readMs / 1000),
      run.peak,
    ]);
  }
  if (!isFull) return { name: 'system', columns: COLUMNS, rows };

  for (const family of ['clustered', 'skewed-expertise']) {
    const run = measured('solve', `${family}:papers=20000,reviewers=20000`, '-C', '0', '--json');
    rows.push([
      `solve of ${family} 20,000 × 20,000 at C = 0, certified`,
      `${seconds(timing(run).solveMs / 1000)}; ${seconds(run.seconds)} with generating`,
      run.peak,
    ]);
  }

  let folders = 0;
  const sweep = (experiment: object, workers: number) => {
    writeFileSync(join(scratch, 'experiment.json'), JSON.stringify(experiment));
    return measured(
      'sweep',
      'experiment.json',
      '--out',
      `sweep-${folders++}`,
      '--workers',
      String(workers),
      '--no-figures',
    );
  };
  const manySeeds = { instances: ['skewed-expertise:papers=1000,reviewers=300'], seeds: 240 };
  const turns = Array.from({ length: 3 }, () => [sweep(manySeeds, 1), sweep(manySeeds, 2)]);
  const [one, two] = [0, 1].map((k) => seconds(median(turns.map((turn) => turn[k].seconds))));
  const [least, middle, most] = turns
    .map(([alone, together]) => alone.seconds / together.seconds)
    .sort((a, b) => a - b)
    .map((ratio) => fixed(ratio, 2));
  rows.push(['sweep of 240 seeds at 1,000 × 300, one worker (median of 3)', one, turns[0][0].peak]);
  rows.push([
    'the same with two workers',
    `${two}; ${middle}× as fast (${least} to ${most})`,
    turns[0][1].peak,
  ]);
  for (const seeds of [1250, 12_500]) {
    const run = sweep({ instances: ['uniform:papers=12,reviewers=6'], seeds }, 2);
    rows.push([`sweep of ${fixed(8 * seeds, 0)} small cells, two workers`, seconds(run.seconds), run.peak]);
  }
  return { name: 'system', columns: COLUMNS, rows };
}

const COLUMNS = ['Work', 'Time', 'Peak memory'];
