/** An experiment with every default filled in and every input hashed, as plain data; and its cells. */
import type { InstanceFiles } from '../formats/instance-files.ts';
import type { MetricInfo } from '../model/metrics.ts';
import type { BidScores } from '../model/score.ts';
import type { CostSettings } from '../model/settings.ts';
import type { Reference } from './experiment.ts';
import { hashOf } from './hash.ts';

export type Tolerance = number | 'inf';
export type AxisValue = number | string | boolean | readonly number[];

export type InstancePlan = {
  label: string;
  /** The values of its options that are axes. */
  axes: Record<string, number>;
  /** Empty for a file. */
  seeds: number[];
} & (
  | { generator: string; options: Record<string, number> }
  | { path: string; files: InstanceFiles; hashes: Record<string, string>; format?: string; bids: BidScores }
);

export interface Plan {
  title?: string;
  code: string;
  instances: InstancePlan[];
  /** Ascending. */
  C: Tolerance[];
  /** q, costs and solver, and then the other axes. */
  grid: Record<string, AxisValue[]>;
  variants: Record<string, Partial<CostSettings>>;
  references: Reference[];
  plugins: { file: string; hash: string }[];
  metrics: Record<string, MetricInfo>;
}

/** One value of every axis but C. A reference point has only q, costs, solver and its `method`. */
export type Setup = Record<string, AxisValue>;

/** The unit of work: an instance and a setup, solved for each C in turn from the answer before. */
export interface Chain {
  instance: InstancePlan;
  seed: number | null;
  setup: Setup;
  C: Tolerance[];
}

/** Every way to take one value of each axis. The last axis changes fastest. */
export const combinations = <T>(axes: Record<string, readonly T[]>): Record<string, T>[] =>
  Object.entries(axes).reduce<Record<string, T>[]>(
    (partial, [name, values]) =>
      partial.flatMap((chosen) => values.map((value) => ({ ...chosen, [name]: value }))),
    [{}],
  );

export function setupsOf({ grid, references }: Plan): Setup[] {
  const points = combinations<AxisValue>({ q: grid.q, method: references }).map((point) => ({
    ...point,
    costs: point.method === 'affinity' ? 'affinity' : 'default',
    solver: point.method === 'random' || point.method === 'greedy' ? '' : grid.solver[0],
  }));
  return [...combinations(grid).map((setup) => ({ ...setup, method: 'optimal' })), ...points];
}

export const seedsOf = ({ seeds }: InstancePlan): (number | null)[] => (seeds.length > 0 ? seeds : [null]);

export const chainOf = (plan: Plan, instance: InstancePlan, seed: number | null, setup: Setup): Chain => ({
  instance,
  seed,
  setup,
  C: setup.method === 'ideal' ? ['inf'] : plan.C,
});

/** The chains in the order of runs.csv, in one list for each instance that has to be made or read. */
export function* chainGroups(plan: Plan): Generator<Chain[]> {
  const setups = setupsOf(plan);
  for (const instance of plan.instances) {
    for (const seed of seedsOf(instance)) yield setups.map((setup) => chainOf(plan, instance, seed, setup));
  }
}

export function sizeOf(plan: Plan): { groups: number; chains: number; cells: number } {
  const groups = plan.instances.reduce((total, instance) => total + seedsOf(instance).length, 0);
  const [first] = chainGroups(plan);
  return {
    groups,
    chains: groups * first.length,
    cells: groups * first.reduce((total, { C }) => total + C.length, 0),
  };
}

/** One of `count` parts of a plan, numbered from 1. */
export interface Shard {
  index: number;
  count: number;
}

export const WHOLE: Shard = { index: 1, count: 1 };

/** Deals the work out for `count` takers. An instance's chains stay together if that leaves enough to go round. */
export function* dealt(plan: Plan, count: number): Generator<{ shard: number; chains: Chain[] }> {
  const keepsGroups = sizeOf(plan).groups >= count;
  let turn = 0;
  for (const group of chainGroups(plan)) {
    for (const chains of keepsGroups ? [group] : group.map((chain) => [chain]))
      yield { shard: 1 + (turn++ % count), chains };
  }
}

/** What an instance is, apart from its name and where its files lie. */
export const contentOf = (instance: InstancePlan): unknown =>
  'generator' in instance
    ? [instance.generator, instance.options]
    : [instance.hashes, instance.format, instance.bids];

/** Everything that a chain's rows depend on. */
export function keyOf(plan: Plan, { instance, seed, setup, C }: Chain): string {
  const variant = Object.hasOwn(plan.variants, String(setup.costs))
    ? plan.variants[String(setup.costs)]
    : null;
  const axes = Object.keys(setup)
    .sort()
    .map((name) => [name, setup[name]]);
  return hashOf([
    plan.code,
    plan.plugins.map(({ hash }) => hash),
    contentOf(instance),
    seed,
    axes,
    variant,
    C,
  ]).slice(0, 32);
}
