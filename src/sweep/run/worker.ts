/** A worker thread: it takes one chain at a time and reports each cell as it ends. */
import { parentPort, workerData } from 'node:worker_threads';
import type { Instance } from '../../model/instance.ts';
import type { Chain, Plan } from '../plan.ts';
import { loadRegistries } from '../plugins.ts';
import { type CellResult, cellsOf, load } from './cells.ts';

export type WorkerPlan = Pick<Plan, 'variants' | 'plugins'>;

/** `ready` comes once; then, for each chain, `loaded` and a result for each C. A fault ends the thread. */
export type Report = 'ready' | 'loaded' | CellResult;

const plan = workerData as WorkerPlan;
const registries = await loadRegistries(plan.plugins.map(({ file }) => file));
const report = (message: Report) => parentPort?.postMessage(message);
let latest: { name: string; instance: Instance } | undefined;

async function work(chain: Chain): Promise<void> {
  const name = `${chain.seed} ${chain.instance.label}`;
  if (latest?.name !== name) {
    latest = undefined;
    latest = { name, instance: (await load(chain.instance, chain.seed, registries)).instance };
  }
  report('loaded');
  for (const cell of cellsOf(plan, registries, latest.instance, chain)) report(cell);
}

parentPort?.on('message', (chain: Chain) => void work(chain));
report('ready');
