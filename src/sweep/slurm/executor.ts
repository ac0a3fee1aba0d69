/** Runs the missing shards of a sweep as one job array, over a folder that all nodes share. */
import { rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { json, writeWhole } from '../../support/write.ts';
import { shellWords } from '../../support/shell.ts';
import { nodeArguments } from '../../support/package.ts';
import type { Written } from '../experiment.ts';
import { dealt, type Plan, sizeOf } from '../plan.ts';
import type { RunOptions } from '../run/execute.ts';
import { ranges, shardsLacking } from '../store/shards.ts';
import { readStored, type Store, storeFolder } from '../store/store.ts';
import { arrayLimit, hasEnded, submit, taskStates } from './commands.ts';

/** As sbatch takes them. */
export interface SlurmOptions {
  partition?: string;
  time?: string;
  memory?: string;
  account?: string;
  /** Tasks in the array, within the cluster's limit. Default 100. */
  shards?: number;
  /** The most tasks that run at once. */
  maxParallel?: number;
}

const JOB_NAME = 'revmatch';

export async function runOnSlurm(
  folder: string,
  written: Written,
  plan: Plan,
  store: Store,
  options: RunOptions & SlurmOptions,
): Promise<void> {
  const { onNote, onProgress, partition, time, memory, account, maxParallel, workers = 1 } = options;
  const home = resolve(storeFolder(folder), 'slurm');
  const jobFile = join(home, 'job.json');
  const { chains, cells } = sizeOf(plan);
  const count = Math.min(options.shards ?? 100, chains, await arrayLimit());
  const progress = progressWatcher(plan, store, count);
  const watch = (job: string) => waitFor(job, (states) => onProgress?.(progress(states), cells));

  const earlier = readStored<string>(jobFile);
  if (earlier !== undefined) {
    onNote?.(`Waiting for job ${earlier}, which an earlier run submitted.`);
    await watch(earlier);
  }
  const missing = shardsLacking(plan, count, (chain) => store.isDone(chain));
  let states = new Map<number, string>();
  if (missing.length > 0) {
    const script = writeScript(home, resolve(folder), written, count, options);
    const array = ranges(missing.map((shard) => shard - 1)) + (maxParallel ? `%${maxParallel}` : '');
    // The script opens its own log, as sbatch would read a % in the path as a pattern.
    const job = await submit(script, {
      'job-name': JOB_NAME,
      array,
      'cpus-per-task': String(workers),
      output: '/dev/null',
      partition,
      time,
      mem: memory,
      account,
    });
    writeWhole(jobFile, json(job));
    onNote?.(
      `Submitted job ${job}: shards ${ranges(missing)} of ${count}. If you stop waiting, it goes on, and the same command picks it up.`,
    );
    states = await watch(job);
  }
  rmSync(jobFile, { force: true });

  const unfinished = shardsLacking(plan, count, (chain) => store.get(chain) !== undefined);
  if (unfinished.length === 0) return;
  const listed = unfinished
    .slice(0, 20)
    .map((shard) => `${shard}/${count} (${states.get(shard - 1) ?? 'ended'})`);
  throw new Error(
    `Shards did not finish: ${listed.join(', ')}. Their logs are in ${home}. Run the same command to resubmit them.`,
  );
}

function writeScript(
  home: string,
  folder: string,
  written: Written,
  count: number,
  { workers = 1, timeout, workerMemory }: RunOptions,
): string {
  // The tasks get a copy of the experiment, so that the user may go on editing theirs.
  const experiment = join(home, 'experiment.json');
  writeWhole(experiment, json(written.experiment));
  const flags = Object.entries({
    out: folder,
    'relative-to': resolve(written.folder),
    workers,
    timeout,
    'worker-memory': workerMemory,
  });
  const command = [process.execPath, ...nodeArguments('src/cli/main'), 'sweep', experiment, '--force'];
  const script = join(home, 'task.sh');
  writeWhole(script, [
    '#!/bin/sh\n',
    'shard=$((SLURM_ARRAY_TASK_ID + 1))\n',
    `exec >${shellWords([home])}/"shard-$shard.log" 2>&1\n`,
    `exec ${shellWords([...command, ...flags.flatMap(([name, value]) => (value === undefined ? [] : `--${name}=${value}`))])} --shard="$shard/${count}"\n`,
  ]);
  return script;
}

/** Counts the stored cells, and looks again only at shards whose tasks have begun. */
function progressWatcher(plan: Plan, store: Store, count: number): (states: Map<number, string>) => number {
  const isCounted = new Uint8Array(sizeOf(plan).chains);
  let done = 0;
  return (states) => {
    let index = -1;
    for (const { shard, chains } of dealt(plan, count)) {
      for (const chain of chains) {
        if (isCounted[++index] || states.get(shard - 1) === 'PENDING' || !store.get(chain)) continue;
        isCounted[index] = 1;
        done += chain.C.length;
      }
    }
    return done;
  };
}

/** Asks ever less often, to spare the controller, and outlasts a few minutes without an answer. */
async function waitFor(
  job: string,
  onStates: (states: Map<number, string>) => void,
): Promise<Map<number, string>> {
  const seen = new Map<number, string>();
  for (let pause = 1000, failures = 0; ; pause = Math.min(1.1 * pause, 30_000)) {
    const states = await taskStates(job, JOB_NAME).catch((error: unknown) => {
      if (++failures > 30) throw error;
    });
    if (states) {
      failures = 0;
      for (const [task, state] of states) seen.set(task, state);
      onStates(states);
      if ([...states.values()].every(hasEnded)) return seen;
    }
    await sleep(pause);
  }
}
