/** Turns what the user wrote into a plan, and checks every value before any work begins. */
import { resolve } from 'node:path';
import { parseSeed, resolveOptions } from '../../generators/registry.ts';
import { InputError, locating, lookUp, quoted } from '../support/errors.ts';
import { DEFAULT_SOLVER } from '../flow/solvers.ts';
import { resolveBids } from '../formats/instances/bid-words.ts';
import { filesOf, INSTANCE_FORMATS } from '../formats/read-instance.ts';
import { checkSize } from '../model/instance.ts';
import { type MetricInfo, METRICS } from '../model/metrics.ts';
import { DEFAULT_COSTS, parseC, parseQ, parseSetting } from '../model/settings.ts';
import { parseNumber } from '../support/numbers.ts';
import { entryAt, type FileEntry, type GeneratorEntry, type Path, type Written } from './experiment.ts';
import { codeHash, fileHash } from './hash.ts';
import { type AxisValue, combinations, type InstancePlan, type Plan, setupsOf, sizeOf } from './plan.ts';
import { loadRegistries, type Registries } from './plugins.ts';
import { settingsFor } from './run/cells.ts';

const DEFAULT_SEEDS = 20;
const DEFAULT_GRID = { C: [0, 1, 2, 3, 4, 6, 8, 'inf'], q: 3, costs: 'default', solver: DEFAULT_SOLVER };
const LIMITS = { seeds: 1_000_000, combinations: 100_000, cells: 100_000_000 };

export async function planOf(written: Written): Promise<Plan> {
  const { experiment, folder, placeOf } = written;
  const at = <T>(path: Path, action: () => T): T =>
    placeOf ? locating(() => placeOf(path), action) : action();
  const plugins = (experiment.plugins ?? [])
    .map((name) => resolve(folder, name))
    .map((file) => ({ file, hash: fileHash(file) }));
  const registries = await loadRegistries(plugins.map(({ file }) => file));

  const variants = mapValues(experiment.variants ?? {}, (settings, name) =>
    at(['variants', name], () => {
      if (Object.hasOwn(registries.costs, name))
        throw new InputError(`The variant name ${quoted(name)} is taken`, { remedy: 'Choose another.' });
      return mapValues(settings, (value, key) => parseSetting(key, value));
    }),
  );
  const parsers = axisParsers({ ...registries, costs: { ...registries.costs, ...variants } });
  const { C, ...grid } = mapValues({ ...DEFAULT_GRID, ...experiment.grid }, (given, name) =>
    at(['grid', name], () => axis(name, given, lookUp('axis', parsers, name))),
  );
  const seeds = at(['seeds'], () => seedsIn(experiment.seeds ?? DEFAULT_SEEDS));
  const instances = experiment.instances.flatMap((_, index) =>
    at(['instances', index], () => {
      const entry = entryAt(written, index);
      return 'generator' in entry ? generated(entry, seeds, registries) : [fromFile(entry, folder)];
    }),
  );
  const own = mapValues(registries.metrics, ({ label, better, share }): MetricInfo => ({
    label,
    better,
    share,
  }));
  const plan: Plan = {
    title: experiment.title,
    code: codeHash(),
    instances,
    C: (C as number[]).toSorted((a, b) => a - b).map((value) => (value === Infinity ? 'inf' : value)),
    grid,
    variants,
    references: [...new Set(experiment.references)],
    plugins,
    metrics: { ...METRICS, ...own },
  };
  at(['instances'], () =>
    refuseRepeats(
      'instance',
      instances.map(({ label }) => label),
      'Give each its own name.',
    ),
  );
  at(['grid'], () => {
    refuseMany(
      Object.values(grid).reduce((total, values) => total * values.length, C.length),
      LIMITS.combinations,
      'combinations',
    );
    refuseMany(sizeOf(plan).cells, LIMITS.cells, 'cells');
    for (const setup of setupsOf(plan)) settingsFor(plan, registries, setup, 0);
  });
  return plan;
}

const mapValues = <A, B>(
  record: Record<string, A>,
  change: (value: A, key: string) => B,
): Record<string, B> =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value, key)]));

function axisParsers({ costs, solvers }: Registries): Record<string, (value: unknown) => AxisValue> {
  const nameIn = (kind: string, registry: Record<string, unknown>) => (value: unknown) => (
    lookUp(kind, registry, String(value)),
    String(value)
  );
  const truth = (value: unknown) => lookUp('value', { true: true, false: false }, String(value));
  return {
    C: parseC,
    q: parseQ,
    costs: nameIn('cost variant', costs),
    solver: nameIn('solver', solvers),
    evenLoads: truth,
    priced: truth,
    ...mapValues<unknown, (value: unknown) => AxisValue>(
      DEFAULT_COSTS,
      (_, key) => (value) => parseSetting(key, value),
    ),
  };
}

function axis<T>(name: string, given: unknown, parse: (value: unknown) => T): T[] {
  const values = (Array.isArray(given) ? given : [given]).map((value) => parse(value));
  if (values.length === 0)
    throw new InputError(`${name} has no values`, {
      remedy: 'Give it one, or leave it out. No bonus is written [[]].',
    });
  refuseRepeats(`value of ${name}`, values.map(String), 'Keep one.');
  return values;
}

function seedsIn(given: unknown): number[] {
  if (Array.isArray(given)) return axis('seeds', given, parseSeed);
  return Array.from(
    { length: parseNumber('seeds', given, { least: 1, most: LIMITS.seeds, whole: true }) },
    (_, k) => k + 1,
  );
}

function generated(
  { generator, name, seed, ...given }: GeneratorEntry,
  seeds: number[],
  registries: Registries,
): InstancePlan[] {
  const family = lookUp('generator', registries.generators, generator);
  const lists = mapValues(given, (values, option) => axis(option, values, (value) => value));
  refuseMany(
    Object.values(lists).reduce((total, values) => total * values.length, 1),
    LIMITS.combinations,
    'combinations',
  );
  return combinations(lists).map((chosen) => {
    const options = resolveOptions(family, chosen);
    checkSize(options.papers ?? 1, options.reviewers ?? 1);
    const axes = Object.fromEntries(
      Object.keys(chosen)
        .filter((option) => Array.isArray(given[option]))
        .map((option) => [option, Number(chosen[option])]),
    );
    const shown = Object.entries(name === undefined ? chosen : axes).map(
      ([option, value]) => `${option}=${Number(value)}`,
    );
    const label = (name ?? generator) + (shown.length > 0 ? `:${shown.join(',')}` : '');
    return {
      label,
      axes,
      seeds: seed === undefined ? seeds : axis('seed', seed, parseSeed),
      generator,
      options,
    };
  });
}

function fromFile(
  { file, name = file, format, bids, constraints, maxPapers }: FileEntry,
  folder: string,
): InstancePlan {
  if (format !== undefined) lookUp('format', INSTANCE_FORMATS, format);
  const path = resolve(folder, file);
  const files = filesOf(path, {
    constraints: constraints && resolve(folder, constraints),
    maxPapers: maxPapers && resolve(folder, maxPapers),
  });
  const present = (Object.entries(files) as [string, string?][]).flatMap(([role, own]) =>
    own ? [[role, fileHash(own)] as const] : [],
  );
  return {
    label: name,
    axes: {},
    seeds: [],
    path,
    files,
    hashes: Object.fromEntries(present),
    format,
    bids: resolveBids(bids),
  };
}

function refuseRepeats(what: string, values: string[], remedy: string): void {
  const seen = new Set<string>();
  const repeat = values.find((value) => seen.size === seen.add(value).size);
  if (repeat !== undefined) throw new InputError(`The ${what} ${quoted(repeat)} appears twice`, { remedy });
}

function refuseMany(count: number, most: number, what: string): void {
  if (count <= most) return;
  throw new InputError(`That makes ${count.toLocaleString('en-US')} ${what}`, {
    remedy: `The limit is ${most.toLocaleString('en-US')}: split the experiment.`,
  });
}
