/** The chart behind nearly every figure: series of points with intervals, in panels. */
import type { MetricInfo } from '../model/metrics.ts';
import {
  type Datum,
  distinct,
  type Figure,
  FONT_SIZE,
  type Layout,
  SERIES_STYLES,
  toleranceOrder,
} from './figure.ts';
import { placeLabels } from './labels.ts';
import { inPanels, type PanelOptions, panelsIn } from './panels.ts';

/** A field's interval, if it has one, is in `<field>_low` and `<field>_high`. */
export interface Axis {
  field: string;
  title: string;
  /** `category` keeps the order of the data, or for C that of its values. */
  scale?: 'category' | 'log' | 'from zero';
  format?: string;
  isWhole?: boolean;
  /** Marks a value with a line across the panel. */
  rule?: number;
}

export interface SeriesOptions extends Omit<PanelOptions, 'xTitle' | 'yTitle'> {
  name: string;
  x: Axis;
  y: Axis;
  legend: string;
  /** How a series' points are joined, in the order of the data. */
  joined?: 'line' | 'steps' | 'no';
  /** The field to write beside each point. */
  labelled?: string;
  /** The order of the series' styles, so that figures which lack one still match. By default, that of the data. */
  order?: string[];
  /** Series that are drawn as a plain line. */
  curves?: string[];
}

export function metricAxis(field: string, { label, better, share }: MetricInfo): Axis {
  return {
    field,
    title: better ? `${label} (${better} is better)` : label,
    format: share ? '~%' : undefined,
  };
}

/** Each datum has a `panel` and a `series`. */
export function seriesChart(options: SeriesOptions): Figure {
  const { name, caption, data, x, y, labelled } = options;
  const spec = (layout: Layout) => {
    const ordered = data.map((datum, order): Datum => ({ ...datum, order }));
    const placed = labelled
      ? placeLabels(ordered, { x: x.field, y: y.field, text: labelled }, layout)
      : ordered;
    return inPanels(
      seriesView(options, layout),
      { ...options, data: placed, xTitle: x.title, yTitle: y.title },
      layout,
    );
  };
  const rows = distinct(data.map((datum) => datum[y.field])).length;
  return {
    name,
    caption,
    data,
    panels: panelsIn(data).length,
    spec,
    height: y.scale === 'category' ? () => 15 * rows : undefined,
  };
}

export function seriesView(
  { data, x, y, legend, joined = 'line', labelled, curves = [], order = [] }: SeriesOptions,
  layout: Layout,
) {
  const present = distinct(data.map((datum) => String(datum.series)));
  const series = distinct([...order.filter((name) => present.includes(name)), ...present]);
  const widest = Math.max(...series.map((label) => label.length)) * FONT_SIZE * 0.52 + 24;
  const guide = series.some(Boolean)
    ? { columns: Math.max(1, Math.min(series.length, Math.floor((layout.width - 50) / widest))) }
    : null;
  const styled = (channel: keyof typeof SERIES_STYLES) => ({
    field: 'series',
    type: 'nominal',
    title: legend || null,
    scale: { domain: series, range: SERIES_STYLES[channel] },
    legend: guide,
  });
  // Side by side within a category, unless lines join them.
  const isShared = ({ field, scale }: Axis) =>
    scale === 'category' &&
    distinct(data.map((datum) => `${datum.panel} ${datum[field]}`)).length < data.length;
  const dodged = joined === 'no' && [x, y].find(isShared);
  const position = {
    x: channelFor(x, data, layout.panelWidth),
    y: channelFor(y, data, layout.panelHeight),
    ...(dodged && { [dodged === x ? 'xOffset' : 'yOffset']: { field: 'series', sort: series } }),
  };
  const base = {
    ...position,
    color: styled('color'),
    opacity: { condition: { param: 'chosen', value: 1 }, value: 0.08 },
  };
  const hasInterval = ({ field }: Axis) => data.some((datum) => Number.isFinite(datum[`${field}_low`]));
  const axes = Object.entries({ x, y }) as ['x' | 'y', Axis][];
  const tooltip = distinct(data.flatMap(Object.keys)).map((field) => ({ field }));
  const layer = [
    ...axes.flatMap(([channel, { rule }]) =>
      rule === undefined
        ? []
        : {
            transform: [{ sample: 1 }],
            mark: { type: 'rule', color: '#777', strokeWidth: 0.6, strokeDash: [2, 2] },
            encoding: { [channel]: { datum: rule } },
          },
    ),
    ...axes
      .filter(([, axis]) => hasInterval(axis))
      .map(([channel, { field }]) => ({
        mark: { type: 'rule', strokeWidth: 0.6, strokeOpacity: joined === 'no' ? 1 : 0.35 },
        encoding: {
          ...base,
          [channel]: { ...position[channel], field: `${field}_low` },
          [`${channel}2`]: { field: `${field}_high` },
        },
      })),
    ...(joined === 'no'
      ? []
      : [
          {
            ...(curves.length > 0 && { transform: [{ filter: { field: 'series', oneOf: curves } }] }),
            mark: { type: 'line', strokeWidth: 1, interpolate: joined === 'steps' ? 'step-after' : 'linear' },
            encoding: { ...base, strokeDash: styled('strokeDash'), order: { field: 'order' } },
          },
        ]),
    {
      ...(curves.length > 0 && { transform: [{ filter: { not: { field: 'series', oneOf: curves } } }] }),
      mark: { type: 'point', filled: true, size: joined === 'steps' ? 8 : 20 },
      encoding: { ...base, shape: styled('shape'), tooltip },
    },
    ...(labelled
      ? [
          {
            transform: [{ filter: 'datum.label' }],
            mark: { type: 'text', dx: { expr: 'datum.dx' }, dy: { expr: 'datum.dy' } },
            encoding: { ...base, text: { field: 'label' } },
          },
        ]
      : []),
  ];
  // Only the first layer with a legend can make it clickable.
  const first = layer.findIndex(({ encoding }) => 'color' in encoding);
  const params = [{ name: 'chosen', select: { type: 'point', fields: ['series'] }, bind: 'legend' }];
  return { layer: layer.map((each, at) => (at === first ? { ...each, params } : each)) };
}

function channelFor({ field, title, scale, format, isWhole }: Axis, data: readonly Datum[], length: number) {
  if (scale === 'category') {
    return {
      field,
      title,
      type: 'ordinal',
      sort: field === 'C' ? toleranceOrder(data) : distinct(data.map((datum) => datum[field])),
      axis: { title: null, labelAngle: 0, labelLimit: 130, labelOverlap: true },
    };
  }
  const range =
    scale === 'log'
      ? { type: 'log', nice: false, padding: 6 }
      : scale === 'from zero'
        ? { zero: true }
        : { zero: false, nice: false, padding: 11 };
  const tickCount = Math.max(3, Math.round(length / 40));
  return {
    field,
    title,
    type: 'quantitative',
    scale: range,
    axis: {
      title: null,
      tickCount,
      tickMinStep: isWhole ? 1 : undefined,
      format: format ?? ',~r',
      labelOverlap: true,
      labelSeparation: 3,
    },
  };
}
