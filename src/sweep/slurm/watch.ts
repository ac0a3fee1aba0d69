/** Waits for a job, and for its results to show on this machine. */
import { setTimeout as sleep } from 'node:timers/promises';
import { type Plan, sharded, sizeOf } from '../plan.ts';
import { shardsLacking } from '../store/shards.ts';
import type { Store } from '../store/store.ts';
import { hasEnded, type Job, type States, taskStates } from './commands.ts';

/** The controller is asked ever less often, to spare it. */
const POLL_MS = { first: 1000, growth: 1.1, longest: 30_000 };

/** So many failures in a row take a few minutes. */
const MOST_FAILURES = 30;

export interface Watched {
  /** The last known state of each task. One that left the queue before it was seen to end has none. */
  states: States;
  /** The shards whose tasks had not yet ended when the wait began. */
  waitedFor: Set<number>;
}

export async function waitFor(job: Job, onStates: (states: States) => void): Promise<Watched> {
  const seen: States = new Map();
  const waitedFor = new Set<number>();
  let failures = 0;
  for (let pause = POLL_MS.first; ; pause = Math.min(POLL_MS.growth * pause, POLL_MS.longest)) {
    const states = await taskStates(job).catch((error: unknown) => {
      failures++;
      if (failures > MOST_FAILURES) throw error;
    });
    if (states) {
      failures = 0;
      for (const [shard, state] of states) {
        if (hasEnded(state)) seen.set(shard, state);
        else waitedFor.add(shard);
      }
      onStates(states);
      if ([...states.values()].every(hasEnded)) return { states: seen, waitedFor };
    }
    await sleep(pause);
  }
}

/**
 * Seconds for which the results of a task may still appear, by how it ended. An NFS client remembers for up to
 * a minute that a file was absent. A task with a failed cell stores its results, and then fails.
 */
function graceFor(state?: string): number {
  if (state === 'COMPLETED') return 65;
  return state === undefined || state === 'FAILED' ? 15 : 0;
}

/** Of some shards whose tasks have ended, those whose results do not appear. */
export async function unfinishedAmong(
  shards: ReadonlySet<number>,
  states: States,
  { plan, store, count }: Split,
  onNote?: (note: string) => void,
): Promise<number[]> {
  for (let seconds = 0; ; seconds++) {
    const lacking = shardsLacking(plan, count, (chain) => store.get(chain)).filter((shard) =>
      shards.has(shard),
    );
    if (lacking.every((shard) => seconds >= graceFor(states.get(shard)))) return lacking;
    if (seconds === 1) onNote?.('The job has ended. Waiting for its results to appear in the folder.');
    await sleep(1000);
  }
}

/** A plan in `count` shards, and where its results go. */
export interface Split {
  plan: Plan;
  store: Store;
  count: number;
}

/** Counts the stored cells, and looks again only at shards whose tasks have begun. */
export function progressCounter({ plan, store, count }: Split): (states: States) => number {
  const isCounted = new Uint8Array(sizeOf(plan).chains);
  let done = 0;
  return (states) => {
    let index = -1;
    for (const { shard, chains } of sharded(plan, count)) {
      for (const chain of chains) {
        index++;
        if (isCounted[index] || states.get(shard) === 'PENDING' || !store.get(chain)) continue;
        isCounted[index] = 1;
        done += chain.C.length;
      }
    }
    return done;
  };
}
