/** From an experiment to its tables: whole, in shards, or on Slurm. */
import type { Written } from './experiment.ts';
import { type Plan, type Shard, WHOLE } from './plan.ts';
import { planOf } from './planner.ts';
import { execute, inspectInputs, type RunOptions } from './run/execute.ts';
import type { Outcome } from './run/outcome.ts';
import { runOnSlurm, type SlurmOptions } from './slurm/executor.ts';
import { checkClaim, claim } from './store/claim.ts';
import { withLock } from './store/lock.ts';
import { gather, noteShard, surveyShards } from './store/shards.ts';
import { Store } from './store/store.ts';
import { writeTables } from './tables/write-tables.ts';

export interface FolderOptions {
  out: string;
  /** Overwrite the results of another experiment. */
  force?: boolean;
  /** For the manifest and the report. */
  command?: string;
  /** Runs once the tables are written, while the folder is still locked. */
  afterwards?: () => Promise<unknown>;
}

export type SweepOptions = FolderOptions & RunOptions & { slurm?: SlurmOptions };

export async function checkedPlan(
  written: Written,
  onNote: RunOptions['onNote'],
): Promise<{ plan: Plan; workerMb: number }> {
  const plan = await planOf(written);
  return { plan, workerMb: await inspectInputs(plan, onNote) };
}

export async function runSweep(written: Written, options: SweepOptions): Promise<Outcome> {
  const { plan, workerMb } = await checkedPlan(written, options.onNote);
  return intoFolder(plan, options, (store) =>
    options.slurm
      ? runOnSlurm(options.out, written, plan, store, { ...options, ...options.slurm })
      : execute(plan, store, WHOLE, workerMb, options),
  );
}

/** Stores a shard's results and writes no table, so it needs no lock. */
export async function runShard(
  written: Written,
  shard: Shard,
  options: FolderOptions & RunOptions,
): Promise<Outcome> {
  const { out, force, command } = options;
  const { plan, workerMb } = await checkedPlan(written, options.onNote);
  if (!force) checkClaim(out, plan);
  claim(out, plan);
  noteShard(out, { ...shard, plan, command });
  return execute(plan, new Store(out, plan), shard, workerMb, options);
}

export function mergeShards(folders: readonly string[], options: FolderOptions): Promise<Outcome> {
  const { plan, command } = surveyShards(folders);
  const commands = [command, options.command].filter(Boolean).join('\n');
  return intoFolder(plan, { ...options, command: commands }, (store) => gather(plan, folders, store));
}

function intoFolder(
  plan: Plan,
  { out, force, command, afterwards }: FolderOptions,
  fill: (store: Store) => unknown,
): Promise<Outcome> {
  const check = () => force || checkClaim(out, plan);
  // Once so that a refusal leaves no trace, and again in case another sweep ended in between.
  check();
  return withLock(out, async () => {
    check();
    claim(out, plan);
    const store = new Store(out, plan);
    await fill(store);
    const outcome = writeTables(out, plan, store, command);
    await afterwards?.();
    return outcome;
  });
}
