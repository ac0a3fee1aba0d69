import { availableParallelism, freemem } from 'node:os';
import { type Chain, dealt, type Plan, type Shard, sizeOf } from '../plan.ts';
import { loadRegistries } from '../plugins.ts';
import type { Store } from '../store/store.ts';
import { load } from './cells.ts';
import { Lane } from './lane.ts';
import { count, noCells, type Outcome } from './outcome.ts';

export interface RunOptions {
  /** Threads. By default one for each core, as far as memory allows. */
  workers?: number;
  /** Seconds for one cell. */
  timeout?: number;
  /** Megabytes of JavaScript heap for each worker. By default they share the free memory. */
  workerMemory?: number;
  onNote?: (note: string) => void;
  onProgress?: (cellsDone: number, cells: number) => void;
}

const MB = 2 ** 20;

/** What a worker needs: two score matrices, as the last may not be freed yet, a network, and its own code. */
export const megabytesFor = (papers: number, reviewers: number): number =>
  100 + (4 * papers * reviewers + 8000 * (papers + reviewers)) / MB;

export const workersFor = (wanted: number, freeMb: number, eachMb: number): number =>
  Math.max(1, Math.min(wanted, Math.floor(freeMb / eachMb)));

/** Reads every file once, so that a fault in one stops the sweep before it begins. Returns a worker's megabytes. */
export async function inspectInputs(plan: Plan, onNote: RunOptions['onNote']): Promise<number> {
  const registries = await loadRegistries([]);
  let most = 0;
  for (const entry of plan.instances) {
    if ('generator' in entry)
      most = Math.max(most, megabytesFor(entry.options.papers ?? 1, entry.options.reviewers ?? 1));
    else {
      const { instance, notes } = await load(entry, null, registries);
      for (const note of notes) onNote?.(note);
      const [papers, reviewers] = [instance.papers.length, instance.reviewers.length];
      most = Math.max(most, megabytesFor(papers, reviewers) + (24 * papers * reviewers) / MB);
    }
  }
  return most;
}

/** Computes and stores the chains of a shard that the store lacks. */
export async function execute(
  plan: Plan,
  store: Store,
  shard: Shard,
  eachMb: number,
  options: RunOptions,
): Promise<Outcome> {
  const { onNote, onProgress } = options;
  function* own(): Generator<Chain[]> {
    for (const { shard: index, chains } of dealt(plan, shard.count)) if (index === shard.index) yield chains;
  }
  const outcome = noCells();
  let [cells, done, chainsLeft] = [0, 0, 0];
  for (const group of own()) {
    for (const chain of group) {
      cells += chain.C.length;
      const stored = store.isDone(chain) ? store.get(chain) : undefined;
      if (!stored) chainsLeft++;
      for (const cell of stored ?? []) count(outcome, cell);
      done += stored?.length ?? 0;
    }
  }
  if (done > 0) onNote?.(`Reusing ${done} of ${cells} cells.`);
  onProgress?.(done, cells);

  const freeMb = Math.min(freemem(), process.constrainedMemory() || Infinity) / MB;
  const wanted = Math.min(options.workers ?? availableParallelism(), chainsLeft);
  const workers = workersFor(wanted, freeMb, eachMb);
  if (workers < wanted)
    onNote?.(`Using ${workers} of ${wanted} workers: each needs about ${Math.round(eachMb)} MB.`);

  // With instances to spare, a worker keeps each to itself and so makes it only once.
  const keepsGroups = sizeOf(plan).groups >= 4 * workers * shard.count;
  function* batches(): Generator<Chain[]> {
    for (const group of own()) yield* keepsGroups ? [group] : group.map((chain) => [chain]);
  }
  const queue = batches();
  const limits = {
    timeoutSeconds: options.timeout,
    heapMb: options.workerMemory ?? Math.max(256, Math.floor(freeMb / workers)),
  };
  const lanes = Array.from({ length: workers }, () => new Lane(plan, limits));
  const drain = async (lane: Lane) => {
    for (let next; !(next = queue.next()).done;) {
      for (const chain of next.value.filter((each) => !store.isDone(each))) {
        const results = await lane.run(chain, () => onProgress?.(++done, cells));
        for (const cell of results) count(outcome, cell);
        store.put(chain, results);
      }
    }
  };
  try {
    await Promise.all(lanes.map(drain));
  } finally {
    queue.return(undefined);
    await Promise.all(lanes.map((lane) => lane.close()));
  }
  return outcome;
}
