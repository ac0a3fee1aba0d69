/** From an entry of `figures:` and a sweep's runs to a figure. The standard figures are such entries too. */
import {
  axisRequests,
  type AxisRequest,
  axisValues,
  type FigureRequest,
  listOf,
  METRIC_AXIS,
} from '../../sweep/figures.ts';
import type { Plan } from '../../sweep/plan.ts';
import { type Datum, distinct, type Figure, POINTS_PER_INCH, SERIES_STYLES } from '../figure.ts';
import { type Axis, seriesChart } from '../series-chart.ts';
import { INFINITY } from '../series/scales.ts';
import { captionOf } from './caption.ts';
import { type Cell, type Cells, type Coordinates, readCells } from './cells.ts';
import type { Measure } from './estimates.ts';
import {
  type BaselineOf,
  baselineValues,
  isMetric,
  matcher,
  measuresOf,
  numberIn,
  type Point,
  type Points,
  pointsOf,
} from './points.ts';
import { metricInfo, Wording } from './wording.ts';

export const CUT_WARNING = 'This is the first part of the sweep; the CSV files have all of it.';

/** More would not be legible. */
const MOST = { cells: 20_000, points: 3000, panel: 24, series: SERIES_STYLES.color.length + 4 };

/** Columns of a figure's data, which a metric or an axis of the same name must not replace. */
const OWN_FIELDS = ['panel', 'series', 'runs', 'order', 'place', 'label', 'mark', 'offScale', 'turn'];
const fieldFor = (name: string) => (OWN_FIELDS.includes(name) ? `${name}_value` : name);

/** Beyond what `figures:` can ask for. */
export interface Refinements {
  baseline?: { of: BaselineOf; name: string };
  heading?: string;
  /** A value that the y axis reaches, whatever the data. */
  reaches?: number;
}

export async function readFigure(folder: string, plan: Plan, request: FigureRequest): Promise<Figure> {
  const measures = measuresOf(request, plan);
  const named = [...axisRequests(request.x), ...axisRequests(request.y)].map(({ field }) => field);
  named.push(...listOf(request.series), ...listOf(request.panels), ...listOf(request.along));
  // A baseline is read whether or not it is shown.
  const free = [
    ...Object.keys(request.relativeTo ?? {}),
    ...(measures.some(({ show }) => show === 'gap-closed') ? ['C'] : []),
  ];
  const changesInstance = free.some((axis) => axis !== 'C' && axis !== 'method' && !(axis in plan.grid));
  const isNeeded = (axis: string) =>
    axis === 'seed' || (!free.includes(axis) && !changesInstance && !free.includes('method'));
  const cells = await readCells(folder, plan, {
    metrics: measures.map(({ metric }) => metric),
    keeps: matcher(
      plan,
      Object.fromEntries(Object.entries(request.where ?? {}).filter(([axis]) => isNeeded(axis))),
    ),
    bySeed: named.includes('seed'),
    most: MOST.cells,
  });
  return figureOf(request, plan, cells);
}

export function figureOf(
  request: FigureRequest,
  plan: Plan,
  cells: Cells,
  refinements: Refinements = {},
): Figure {
  const words = new Wording(plan, request.names);
  const found = pointsOf(request, plan, cells, refinements.baseline?.of);
  const relativeTo = baselineValues(request);
  const baseline = refinements.baseline?.name ?? words.values(Object.keys(relativeTo), relativeTo);
  const drawing: Drawing = { request, plan, words, found, baseline };
  const { x, y, rowsOf } = axesOf(drawing);
  const { seriesOf, legend } = seriesNames(drawing);
  const isOffScale = request.offScale ? matcher(plan, request.offScale, false) : () => false;
  const isLabelled =
    request.pointLabels ?? distinct(found.points.map(({ cell }) => cell.at[found.along ?? ''])).length > 1;
  const labelled = isLabelled ? found.along : undefined;

  const solvedSeries = new Set<string>();
  const all = found.points.flatMap((point) =>
    rowsOf(point).map(({ metric, ...values }): Datum => {
      const { at, isReference, tried } = point.cell;
      const runs = Math.max(...point.estimates.map((each) => each.runs));
      const series = [seriesOf(point.cell), metric].filter(Boolean).join(', ');
      if (!isReference) solvedSeries.add(series);
      return {
        panel: words.values(found.panels, at),
        series,
        ...(found.along && { [fieldFor(found.along)]: words.value(found.along, at[found.along]) }),
        ...values,
        runs,
        ...(labelled && { mark: words.value(labelled, at[labelled]) + (runs < tried ? '*' : '') }),
        ...(isOffScale(at) && { offScale: 1 }),
      };
    }),
  );
  const data = legible(all);
  const isCategory = [...x, ...y].some(({ scale }) => scale === 'category');
  const hasLines = request.lines ?? (!isCategory && (x[0].isChosen === true || found.along !== undefined));
  // Reference points are grey, unless the figure is about the methods.
  const hasYardsticks = solvedSeries.size > 0 && !listOf(request.series).includes('method');
  const inPoints = (inches?: number) => inches && Math.round(100 * inches * POINTS_PER_INCH) / 100;
  return seriesChart({
    name: request.name,
    title: request.title?.toString(),
    heading: refinements.heading ?? request.title?.toString() ?? request.name,
    caption: captionOf(drawing, {
      labelled,
      hasArrows: request.offScale !== undefined || [...x, ...y].some(({ limits }) => limits),
    }),
    warning: cells.isCut || data.length < all.length ? CUT_WARNING : undefined,
    data,
    x,
    y: y.map((axis) => ({ ...axis, reaches: refinements.reaches })),
    legend,
    order: seriesOrder(drawing),
    yardsticks: hasYardsticks
      ? distinct(data.map(({ series }) => String(series))).filter((name) => !solvedSeries.has(name))
      : [],
    joined: hasLines ? 'line' : 'no',
    labelled: labelled && 'mark',
    labelPrefix:
      labelled && Number.isFinite(parseFloat(found.order.get(labelled)?.[0] ?? '')) ? `${labelled} = ` : '',
    independent: request.independent,
    columns: request.columns,
    size: { width: inPoints(request.width), height: inPoints(request.height) },
    overrides: request.spec,
  });
}

export interface Drawing {
  request: FigureRequest;
  plan: Plan;
  words: Wording;
  found: Points;
  /** What changes are measured from, in words. */
  baseline: string;
}

function legible(all: Datum[]): Datum[] {
  const fewer = (['panel', 'series'] as const).reduce((kept, field) => {
    const values = new Set(distinct(kept.map((datum) => datum[field])).slice(0, MOST[field]));
    return kept.filter((datum) => values.has(datum[field]));
  }, all);
  return fewer.slice(0, MOST.points);
}

function seriesNames({ request, words, found }: Drawing) {
  const { series, panels, along } = found;
  const placed = [...panels, along, ...[request.x, request.y].map((axis) => axisRequests(axis)[0].field)];
  const solved = found.points.find(({ cell }) => !cell.isReference)?.cell;
  const hasReferences = !placed.includes('method') && found.points.some(({ cell }) => cell.isReference);
  const others = series.filter((axis) => axis !== 'method');
  const seriesOf = ({ at, isReference }: Cell) => {
    if (isReference && hasReferences) return words.values(['method', ...others], at);
    if (isReference && others.length > 0) return words.values(others, at) || 'reference point';
    return words.values(series.length === 0 && hasReferences && solved ? ['method'] : series, at);
  };
  const [only] = series.length === 1 && (!hasReferences || others.length === 0) ? series : [];
  const isBare = only !== undefined && !words.values([only], solved?.at ?? {}).includes(' = ');
  return { seriesOf, legend: String(request.legend ?? (isBare ? words.axis(only) : '')) };
}

/** These are blue and orange in every sweep. */
const USUAL_VARIANTS = ['default', 'cap-only'];

/** Colours follow the experiment's order, not the figure's, so that a method has one colour in all its figures. */
function seriesOrder({ plan, words, found: { series } }: Drawing): string[] {
  if (series.length !== 1) return [];
  const [axis] = series;
  const values = axisValues(plan).get(axis) ?? [];
  const usual =
    axis === 'costs'
      ? USUAL_VARIANTS.slice(0, USUAL_VARIANTS.findLastIndex((name) => values.includes(name)) + 1)
      : [];
  return distinct([...usual, ...values]).map((value) => words.values([axis], { [axis]: value }));
}

const rounded = (value: number) =>
  !Number.isFinite(value) ? null : Number.isInteger(value) ? value : Number(value.toPrecision(6));

/** The figure's axes, and a point's values along them. With `series: metric`, a point has a row for each metric. */
function axesOf(drawing: Drawing): { x: Axis[]; y: Axis[]; rowsOf: (point: Point) => Datum[] } {
  const { request, plan, words, found } = drawing;
  const columns: { field: string; measure: number; metric?: string }[] = [];
  const positions: ((at: Coordinates) => Datum)[] = [];
  const [x, y] = (['x', 'y'] as const).map((direction) => {
    const requests = axisRequests(request[direction]);
    if (!isMetric(plan, requests[0].field)) {
      const { axis, valueAt } = chosenAxis(requests[0], direction, drawing);
      positions.push((at) => ({ [axis.field]: valueAt(at) }));
      return [axis];
    }
    const areSeries = requests.length > 1 && listOf(request.series).includes(METRIC_AXIS);
    const axes = requests.map((own) => {
      const measure = found.measures[columns.length];
      const isTaken = columns.some(({ field }) => field === fieldFor(own.field));
      const field = areSeries ? 'value' : fieldFor(own.field) + (isTaken ? `_${columns.length}` : '');
      columns.push({
        field,
        measure: columns.length,
        metric: areSeries ? words.metric(own.field) : undefined,
      });
      return { ...measuredAxis(own, measure, drawing), field };
    });
    const sharedTitle = requests[0].title ?? (request.relativeTo ? `Change from ${drawing.baseline}` : '');
    return areSeries ? [{ ...axes[0], title: String(sharedTitle) }] : axes;
  });
  const metrics = distinct(columns.flatMap(({ metric }) => metric ?? []));
  const rowsOf = ({ cell, estimates }: Point) =>
    (metrics.length > 0 ? metrics : [undefined]).map((metric) => {
      const row: Datum = Object.assign(
        { metric },
        ...positions.map((position) => position(cell.at)),
      ) as Datum;
      for (const { field, measure } of columns.filter((column) => (column.metric ?? metric) === metric)) {
        const { mean, low, high } = estimates[measure];
        Object.assign(row, {
          [field]: rounded(mean),
          [`${field}_low`]: rounded(low),
          [`${field}_high`]: rounded(high),
        });
      }
      return row;
    });
  return { x, y, rowsOf };
}

const SCALES = { linear: undefined, log: 'log', zero: 'from zero', category: 'category' } as const;

function measuredAxis(own: AxisRequest, measure: Measure, { plan, words, baseline }: Drawing): Axis {
  const { show, metric } = measure;
  const isShare =
    metricInfo(plan, metric).share === true || show === 'percent-change' || show === 'gap-closed';
  return {
    field: own.field,
    title: String(own.title ?? words.title(measure, baseline)),
    scale: own.scale && SCALES[own.scale],
    format: isShare ? '~%' : undefined,
    rule: show.endsWith('change') && own.scale !== 'log' ? 0 : undefined,
    rules: own.rules,
    limits: own.limits,
  };
}

/** An axis of the experiment. Numbers on x are spaced by their values, and all else is a category. */
function chosenAxis(own: AxisRequest, direction: 'x' | 'y', { words, found }: Drawing) {
  const values = distinct(found.points.map(({ cell }) => cell.at[own.field]));
  const numbers = values.map(numberIn);
  const areNumbers = !numbers.some(Number.isNaN);
  const isSpaced =
    direction === 'x' && own.scale !== 'category' && areNumbers && numbers.filter(Number.isFinite).length > 1;
  const ordered = (found.order.get(own.field) ?? []).filter((value) => values.includes(value));
  const axis: Axis = {
    field: fieldFor(own.field),
    title: String(
      own.title ?? (areNumbers || !NEEDS_NO_TITLE.includes(own.field) ? words.axis(own.field) : ''),
    ),
    ...(isSpaced
      ? { isChosen: true, scale: own.scale && SCALES[own.scale], rules: own.rules, limits: own.limits }
      : { scale: 'category', categories: ordered.map((value) => words.value(own.field, value)) }),
  };
  const valueAt = (at: Coordinates) => {
    const value = at[own.field];
    if (!isSpaced) return words.value(own.field, value);
    return value === 'inf' ? INFINITY : Number(value);
  };
  return { axis, valueAt };
}

const NEEDS_NO_TITLE = ['method', 'costs', 'solver', 'instance', 'family', 'generator'];
