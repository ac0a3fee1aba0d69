/** The `figures:` of an experiment: their shape, and the names that they may use. src/charts draws them. */
import { z } from 'zod';
import { InputError, locating, quoted } from '../support/errors.ts';
import type { Plan } from './plan.ts';
import type { Path, PlaceOf } from './planning/yaml.ts';
import { otherAxes } from './tables/columns.ts';

const text = z.union([z.string(), z.number()]);
const value = z.union([z.string(), z.number(), z.literal([Infinity]), z.boolean(), z.array(z.number())]);
const names = z.union([z.string(), z.array(z.string())]);
const selection = z.record(z.string(), z.union([value, z.array(value)]));
const limit = z.number().nullable();

const axisOptions = z.strictObject({
  field: z.string(),
  title: text.optional(),
  show: z.enum(['value', 'change', 'percent-change', 'gap-closed']).optional(),
  scale: z.enum(['linear', 'log', 'zero', 'category']).optional(),
  limits: z.tuple([limit, limit]).optional(),
  rules: z.record(z.string(), z.number()).optional(),
});
const axis = z.union([z.string(), axisOptions]);
const axes = z.union([axis, z.array(axis).min(1)]);

const figureSchema = z.strictObject({
  name: z.string(),
  x: axes,
  y: axes,
  series: names.optional(),
  panels: names.optional(),
  along: z.string().optional(),
  where: selection.optional(),
  relativeTo: z.record(z.string(), value).optional(),
  offScale: selection.optional(),
  names: z.record(z.string(), text).optional(),
  title: text.optional(),
  caption: z.string().optional(),
  legend: text.optional(),
  lines: z.boolean().optional(),
  pointLabels: z.boolean().optional(),
  independent: z.array(z.enum(['x', 'y'])).optional(),
  columns: z.number().int().min(1).optional(),
  width: z.number().optional(),
  height: z.number().optional(),
  spec: z.record(z.string(), z.unknown()).optional(),
});

export type FigureRequest = z.infer<typeof figureSchema>;
export type AxisRequest = z.infer<typeof axisOptions>;
export type Selection = z.infer<typeof selection>;

/** Where x or y is a list of metrics, this name stands for which of them a point shows. */
export const METRIC_AXIS = 'metric';

/** The value of an axis in the cells of a grid that lacks it. */
export const UNSET = 'default';

const INCHES = { least: 1.5, most: 40 };

export const listOf = <T>(given: T | T[] | undefined): T[] =>
  given === undefined ? [] : Array.isArray(given) ? given : [given];

export const axisRequests = (given: FigureRequest['x']): AxisRequest[] =>
  listOf(given).map((axis) => (typeof axis === 'string' ? { field: axis } : axis));

/** A value as runs.csv writes it. */
export const cellText = (given: unknown): string => String(given).replace(/^(Infinity|∞)$/, 'inf');

/** The values that a selection lists for an axis, as runs.csv writes them. `2..4` stands for 2, 3 and 4. */
export function selected(given: Selection[string], known: readonly string[]): string[] {
  if (Array.isArray(given) && given.length !== 1 && known.includes(String(given))) return [String(given)];
  return listOf<unknown>(given).flatMap((item) => {
    const [, from, to] = /^(-?[\d.]+?)\.\.(-?[\d.]+)$/.exec(String(item)) ?? [];
    const inRange = known.filter((each) => Number(each) >= Number(from) && Number(each) <= Number(to));
    return inRange.length > 0 ? inRange : [cellText(item)];
  });
}

/**
 * The axes that tell instances apart, for each instance by its label. The `family` is the label without the
 * options that the experiment varies. A generator's options count as axes even where they have one value.
 */
export function instanceAxes(plan: Plan): Map<string, Record<string, string>> {
  const taken = [
    'instance',
    'family',
    'generator',
    'seed',
    'C',
    'method',
    METRIC_AXIS,
    'runs',
    'status',
    'objective',
  ];
  taken.push(...Object.keys(plan.grid), ...Object.keys(plan.metrics));
  return new Map(
    plan.instances.map((instance) => {
      const options = Object.entries({ ...('options' in instance && instance.options), ...instance.axes });
      const family = Object.entries(instance.axes)
        .reduce((label, [name, value]) => withoutOption(label, `${name}=${value}`), instance.label)
        .replace(/:$/, '');
      const columns = options.map(([name, value]): [string, string] => [
        taken.includes(name) ? `generator.${name}` : name,
        cellText(value),
      ]);
      const generator = 'generator' in instance ? instance.generator : family;
      return [
        instance.label,
        { instance: instance.label, family, generator, ...Object.fromEntries(columns) },
      ];
    }),
  );
}

function withoutOption(label: string, option: string): string {
  const start = label.lastIndexOf(':') + 1;
  const others = label.slice(start).split(',');
  return label.slice(0, start) + others.filter((other) => other !== option).join(',');
}

/** Every axis that a figure may name, with its values in the experiment's order. */
export function axisValues(plan: Plan): Map<string, string[]> {
  const found = new Map<string, Set<string>>();
  const add = (name: string, values: readonly unknown[]) => {
    const known = found.get(name) ?? new Set();
    for (const each of values) known.add(cellText(each));
    found.set(name, known);
  };
  add('C', plan.C);
  add('method', plan.grid.method ?? ['optimal']);
  add('method', plan.references);
  if (plan.ignoringTolerance.some((name) => found.get('method')?.has(name))) add('C', ['inf']);
  for (const name of ['q', 'costs', 'solver', ...otherAxes(plan).settings]) add(name, plan.grid[name] ?? []);
  for (const name of otherAxes(plan).settings.filter((each) => each !== 'method')) {
    if (plan.grids?.some(({ grid }) => !(name in grid))) add(name, [UNSET]);
  }
  for (const own of instanceAxes(plan).values()) {
    for (const [name, each] of Object.entries(own)) add(name, [each]);
  }
  for (const { seeds } of plan.instances) add('seed', seeds);
  return new Map([...found].map(([name, values]) => [name, [...values]]));
}

/** Refuses a figure that could not be drawn from the plan's results. Returns the figures as plain data. */
export function checkFigures(figures: unknown, plan: Plan, placeOf?: PlaceOf): FigureRequest[] {
  const at = <T>(path: Path, action: () => T): T =>
    placeOf ? locating(() => placeOf(['figures', ...path]), action) : action();
  if (figures === undefined || figures === null) return [];
  if (!Array.isArray(figures)) return at([], () => refuse('figures is not a list', SEE_THE_MANUAL));
  const known = { axes: axisValues(plan), metrics: ['objective', ...Object.keys(plan.metrics)] };
  const fileNames = new Set<string>();
  return figures.map((given: unknown, index) => {
    const atKey: At = (path, action) => at([index, ...path], action);
    const figure = parsed(given, atKey);
    atKey(['name'], () => checkName(figure.name, fileNames));
    checkAxes(figure, known, atKey);
    checkSelections(figure, known, atKey);
    checkSize(figure, atKey);
    return JSON.parse(
      JSON.stringify(figure, (_, item: unknown) => (item === Infinity ? 'inf' : item)),
    ) as FigureRequest;
  });
}

type At = <T>(path: Path, action: () => T) => T;

interface Known {
  axes: Map<string, string[]>;
  metrics: string[];
}

const SEE_THE_MANUAL = 'docs/figures.md shows a figure with every key.';

function refuse(problem: string, remedy: string): never {
  throw new InputError(problem, { remedy });
}

function parsed(given: unknown, at: At): FigureRequest {
  const result = figureSchema.safeParse(given);
  if (result.success) return result.data;
  const faults = result.error.issues.map((issue) => innermost(issue));
  const { issue, path } = faults.find(({ issue }) => issue.code === 'unrecognized_keys') ?? faults[0];
  if (issue.code === 'unrecognized_keys') {
    const keys = Object.keys((path.length > 0 ? axisOptions : figureSchema).shape);
    return at([...path, issue.keys[0]], () => unknown('key', issue.keys[0], keys));
  }
  const isMissing = path.length === 1 && !Object.hasOwn(given as object, path[0]);
  const problem = isMissing
    ? `The figure has no ${String(path[0])}`
    : `The figure${path.length > 0 ? `'s ${path.join('.')}` : ''} is not as it should be (${issue.message})`;
  return at(path, () => refuse(problem, SEE_THE_MANUAL));
}

/** Of a value that fits none of its forms, the fault in the form that it was meant to have. */
function innermost(issue: z.core.$ZodIssue, above: Path = []): { issue: z.core.$ZodIssue; path: Path } {
  const path = [...above, ...issue.path];
  const inner =
    issue.code === 'invalid_union' ? issue.errors.flat().map((each) => innermost(each, path)) : [];
  return (
    inner.find((each) => each.issue.code === 'unrecognized_keys') ??
    inner.find((each) => each.path.length > path.length) ?? { issue, path }
  );
}

function unknown(kind: string, name: string, known: readonly string[]): never {
  const alike = mostAlike(name, known);
  const some = known.length > 80 ? [...known.slice(0, 80), '...'] : known;
  return refuse(
    `Unknown ${kind} ${quoted(name)} in a figure`,
    `${alike === undefined ? '' : `Did you mean ${alike}? `}Use one of: ${some.join(', ')}.`,
  );
}

/** The known name that shares the most pairs of letters with a mistyped one, if it shares more than half. */
function mostAlike(name: string, known: readonly string[]): string | undefined {
  const pairsOf = (word: string) => {
    const padded = ` ${word.toLowerCase()} `;
    return new Set(Array.from({ length: padded.length - 1 }, (_, k) => padded.slice(k, k + 2)));
  };
  const own = pairsOf(name);
  const likeness = known.map(pairsOf).map((other) => {
    const shared = [...other].filter((pair) => own.has(pair)).length;
    return (2 * shared) / (own.size + other.size);
  });
  const best = likeness.reduce((most, each) => Math.max(most, each), 0);
  return best > 0.5 ? known[likeness.indexOf(best)] : undefined;
}

function checkName(name: string, taken: Set<string>): void {
  if (!/^[\p{L}\p{N}][\p{L}\p{N}_.-]{0,99}$/u.test(name) || /(-one-column|\.new)$/i.test(name)) {
    refuse(
      `A figure's files cannot be named ${quoted(name)}`,
      'Use letters, digits, - and _, and do not end in -one-column or .new.',
    );
  }
  if (taken.has(name.toLowerCase()))
    refuse(`Two figures are named ${quoted(name)}`, 'Give each its own name.');
  taken.add(name.toLowerCase());
}

function checkAxes(figure: FigureRequest, { axes, metrics }: Known, at: At): void {
  const isMetric = ({ field }: AxisRequest) => metrics.includes(field);
  const [x, y] = [axisRequests(figure.x), axisRequests(figure.y)];
  for (const [key, requests] of Object.entries({ x, y })) {
    at([key], () => {
      for (const request of requests) {
        const { field, show = 'value' } = request;
        if (!isMetric(request) && !axes.has(field))
          unknown('axis or metric', field, [...axes.keys(), ...metrics]);
        if (!isMetric(request) && (requests.length > 1 || show !== 'value'))
          refuse(`${field} is an axis, not a metric`, 'Only metrics can be listed, or shown as changes.');
        if (isMetric(request) && request.scale === 'category')
          refuse(`The metric ${field} has no categories`, 'Use the scale linear, log or zero.');
        if (show.endsWith('change') && !figure.relativeTo)
          refuse(`A ${show} needs a baseline`, 'Add one, such as relativeTo: { C: 0 }.');
        if (show === 'gap-closed' && !['0', 'inf'].every((C) => axes.get('C')?.includes(C)))
          refuse('The gap runs from C = 0 to C = inf', 'Add both to the grid.');
        const [least, most] = request.limits ?? [];
        if ((least ?? -Infinity) >= (most ?? Infinity))
          refuse('The limits are not in order', 'Write [least, most], with null for an open end.');
      }
    });
  }
  at(['y'], () => {
    if (![...x, ...y].some(isMetric))
      refuse('Neither x nor y is a metric', `Put one of these on either: ${metrics.join(', ')}.`);
    if (x.length > 1 && y.length > 1) refuse('Both x and y are lists', 'Make one figure for each x.');
  });
  const groupings = [...axes.keys(), ...(x.length > 1 || y.length > 1 ? [METRIC_AXIS] : [])];
  for (const key of ['series', 'panels', 'along'] as const) {
    for (const name of listOf(figure[key])) {
      if (!(key === 'along' ? axes.has(name) : groupings.includes(name)))
        at([key], () => unknown('axis', name, groupings));
    }
  }
}

function checkSelections(figure: FigureRequest, { axes }: Known, at: At): void {
  for (const key of ['where', 'relativeTo', 'offScale'] as const) {
    for (const [name, given] of Object.entries(figure[key] ?? {})) {
      at([key, name], () => {
        const values = axes.get(name) ?? unknown('axis', name, [...axes.keys()]);
        const chosen = selected(given, values);
        const stray = chosen.find((each) => !values.includes(each));
        if (stray !== undefined) unknown(`value of ${name}`, stray, values);
        if (chosen.length === 0) refuse(`${key} lists no value of ${name}`, 'Give it one, or leave it out.');
        if (key === 'relativeTo' && (chosen.length > 1 || name === 'seed'))
          refuse('A baseline has one value of an axis, and is paired by seed', 'Write it as { C: 0 }.');
      });
    }
  }
}

function checkSize(figure: FigureRequest, at: At): void {
  for (const key of ['width', 'height'] as const) {
    const inches = figure[key] ?? INCHES.least;
    if (inches < INCHES.least || inches > INCHES.most) {
      at([key], () =>
        refuse(`A figure's ${key} is in inches, not ${inches}`, `Use ${INCHES.least} to ${INCHES.most}.`),
      );
    }
  }
}
