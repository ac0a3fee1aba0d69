/**
 * One of our contenders on one case, in a process of its own, so that its memory and its compiled code are
 * its own. It speaks as lemon-driver.cpp does: "ready", and then a line of JSON for each line of input.
 */
import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { MethodRunner } from '../src/methods/run.ts';
import { tuneEngine } from '../src/cli/engine.ts';
import type { Counts } from '../src/flow/graph/network.ts';
import { solveFlow } from '../src/flow/solve.ts';
import { resolveSettings } from '../src/model/settings.ts';
import { type Case, type Contender, instanceOf, networksOf } from './cases.ts';

export interface Run {
  ms: number;
  /** For a sweep, the sum of its optima. */
  optimum: number | null;
  peakMb: number;
  counts?: Counts;
}

/** Below this many milliseconds one run is too short to time, and benny times many. */
const SHORT = 10;

const [problem, { solver, mode }] = JSON.parse(process.argv[2]) as [Case, Contender];
tuneEngine();

/** Does what is not timed, and returns what is. */
function prepare(): () => Omit<Run, 'peakMb'> {
  if (mode === 'flow' || !('family' in problem)) {
    const [network] = networksOf(problem);
    return () => {
      const { solveMs, cost, counts } = solveFlow(network, solver);
      return { ms: solveMs, optimum: cost, counts };
    };
  }
  const instance = instanceOf(problem);
  const steps = problem.C.map((C) => resolveSettings({ C }));
  return () => {
    const runner = new MethodRunner(instance, { solver, priced: mode.startsWith('priced') });
    if (mode.endsWith('warm')) runner.runSync(resolveSettings({ C: problem.C[0] === 0 ? 1 : 0 }));
    const results = steps.map((settings) => runner.runSync(settings));
    const total = (of: (result: (typeof results)[0]) => number | null | undefined) =>
      results.reduce((sum, result) => sum + (of(result) ?? 0), 0);
    const counts = Object.fromEntries(
      Object.keys(results[0].counts).map((name) => [name, total((result) => result.counts[name])]),
    );
    return { ms: total(({ solveMs }) => solveMs), optimum: total(({ objective }) => objective), counts };
  };
}

async function byBenny(run: () => unknown): Promise<number> {
  const { default: benny } = await import('benny');
  const { results } = await benny.suite(
    '',
    benny.add('', run, { minSamples: 3, minTime: 0.015, maxTime: 0.03, delay: 0, initCount: 1 }),
  );
  return 1000 * results[0].details.median;
}

/** On Linux, `resourceUsage` would count the memory of the process that started this one. */
const peakMb = () =>
  (process.platform === 'linux'
    ? Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))?.[1])
    : process.resourceUsage().maxRSS) / 1024;

const run = prepare();
console.log('ready');
let peak: number | undefined;
for await (const request of createInterface({ input: process.stdin })) {
  const result = run();
  peak ??= Math.round(peakMb());
  // benny cannot repeat the set-up of a warm solve.
  const ms =
    request === 'sample' && result.ms < SHORT && !mode.endsWith('warm') ? await byBenny(run) : result.ms;
  console.log(`\n${JSON.stringify({ ...result, ms, peakMb: peak } satisfies Run)}`);
}
