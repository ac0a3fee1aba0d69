/** Computes the cells of a chain. */
import { generate } from '../../../generators/registry.ts';
import { MethodRunner, type Status } from '../../methods/run.ts';
import { InputError } from '../../support/errors.ts';
import { readInstance, type Source } from '../../formats/read-instance.ts';
import type { Instance } from '../../model/instance.ts';
import { loadMinusTarget, measure } from '../../model/metrics.ts';
import { DEFAULT_COSTS, resolveSettings, type Settings } from '../../model/settings.ts';
import { fileHash } from '../hash.ts';
import type { Chain, InstancePlan, Plan, Setup, Tolerance } from '../plan.ts';
import type { Registries } from '../plugins.ts';

export const FAILURES = ['error', 'timeout', 'out-of-memory'] as const;
export type Failure = (typeof FAILURES)[number];

export interface CellResult {
  status: Status | Failure;
  reason?: string;
  solveMs?: number;
  /** The objective, the missing reviews and the metrics. A NaN is stored as null. */
  values?: Record<string, number | null>;
  /** Reviewers at each value of load − L_i. */
  loads?: Record<string, number>;
}

export const hasFailed = ({ status }: CellResult): boolean => FAILURES.some((failure) => failure === status);

/** With no limit and no price on any load, each paper gets the reviewers who are best for it. */
const IDEAL = { 'overload.price': 0, 'boring.price': 0, 'veryBoring.price': 0 };

export function settingsFor(
  { variants }: Pick<Plan, 'variants'>,
  registries: Registries,
  setup: Setup,
  C: Tolerance,
): Settings {
  const set =
    setup.method === 'ideal'
      ? IDEAL
      : Object.fromEntries(Object.entries(setup).filter(([key]) => key in DEFAULT_COSTS));
  return resolveSettings({
    q: Number(setup.q),
    C,
    costs: { ...registries.costs, ...variants }[String(setup.costs)],
    set,
  });
}

export async function load(
  instance: InstancePlan,
  seed: number | null,
  { generators }: Registries,
): Promise<Pick<Source, 'instance' | 'notes'>> {
  if ('generator' in instance)
    return { instance: generate(instance.generator, { ...instance.options, seed }, generators), notes: [] };
  const { path, files, hashes, format, bids } = instance;
  const source = await readInstance(path, {
    format,
    bids,
    constraints: files.constraints,
    maxPapers: files.maxPapers,
  });
  const changed = source.files.find((file) => !Object.values(hashes).includes(fileHash(file)));
  if (changed !== undefined)
    throw new InputError('The file changed during the sweep', {
      file: changed,
      remedy: 'Run the sweep again.',
    });
  return source;
}

export function* cellsOf(
  plan: Pick<Plan, 'variants'>,
  registries: Registries,
  instance: Instance,
  { seed, setup, C }: Chain,
): Generator<CellResult> {
  const runner = new MethodRunner(instance, {
    method: String(setup.method),
    solver: registries.solvers[String(setup.solver)],
    seed: seed ?? 0,
    evenLoads: setup.evenLoads !== false,
    priced: setup.priced !== false,
  });
  for (const tolerance of C) {
    const result = runner.runSync(settingsFor(plan, registries, setup, tolerance));
    const { status, problem, pairs, objective, solveMs } = result;
    if (!pairs) {
      yield { status, solveMs };
      continue;
    }
    const values: CellResult['values'] = {
      objective,
      missingReviews: problem.totalDemand - pairs.length,
      ...measure(problem, pairs),
    };
    for (const [name, metric] of Object.entries(registries.metrics))
      values[name] = Number(metric.measure(problem, pairs));
    yield { status, solveMs, values, loads: loadMinusTarget(problem, pairs) };
  }
}
