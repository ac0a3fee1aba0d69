import { extent } from 'simple-statistics';
import { type Datum, FONT_SIZE, type Layout } from './figure.ts';
import { panelsIn } from './panels.ts';

interface Box {
  x: number;
  y: number;
  halfWidth: number;
  halfHeight: number;
}

/** Points closer than this share one label, such as "3–∞". */
const NEAR = 7;
const MARGIN = 11;
const DIRECTIONS = [
  [1, -1],
  [-1, 1],
  [0, -1],
  [0, 1],
  [1, 0],
  [-1, 0],
  [1, 1],
  [-1, -1],
];

/** Gives points a `label`, with the `dx` and `dy` at which it covers least of the other points, lines and labels. */
export function placeLabels(
  data: readonly Datum[],
  fields: Record<'x' | 'y' | 'text', string>,
  layout: Layout,
): Datum[] {
  return panelsIn(data).flatMap((panel) => {
    const own = data.filter((datum) => datum.panel === panel).map((datum) => ({ ...datum }));
    const [xs, ys] = [
      positions(own, fields.x, layout.panelWidth),
      positions(own, fields.y, layout.panelHeight),
    ];
    const points = own.map((_, k): Box => ({
      x: xs[k],
      y: layout.panelHeight - ys[k],
      halfWidth: 2.5,
      halfHeight: 2.5,
    }));
    const isNear = (a: number, b: number) => Math.hypot(xs[a] - xs[b], ys[a] - ys[b]) < NEAR;
    const lines = points.flatMap((point, k) =>
      own[k + 1]?.series === own[k].series ? dotsBetween(point, points[k + 1]) : [],
    );
    const taken = [...lines, ...points.filter((_, k) => own[k][fields.text] !== undefined)];
    const written: number[] = [];
    for (let first = 0, last = 0; first < own.length; first = ++last) {
      if (own[first][fields.text] === undefined) continue;
      while (own[last + 1]?.series === own[first].series && isNear(first, last + 1)) last++;
      const label = [...new Set([first, last].map((k) => own[k][fields.text]))].join('–');
      if (written.some((other) => own[other].label === label && isNear(first, other))) continue;
      const [halfWidth, halfHeight] = [0.28 * FONT_SIZE * label.length, 0.42 * FONT_SIZE];
      const { x, y } = points[first];
      const boxes = DIRECTIONS.map(([right, down]) => {
        const gap = right && down ? 1.5 : 3.5;
        return { x: x + right * (halfWidth + gap), y: y + down * (halfHeight + gap), halfWidth, halfHeight };
      });
      const outside = (box: Box) =>
        Math.max(
          0,
          halfWidth - box.x,
          box.x + halfWidth - layout.panelWidth,
          box.y + halfHeight - layout.panelHeight,
        );
      const costs = boxes.map((box) =>
        taken.reduce((total, other) => total + overlap(box, other), 8 * outside(box)),
      );
      const best = boxes[costs.indexOf(Math.min(...costs))];
      taken.push(best);
      written.push(first);
      Object.assign(own[first], { label, dx: Math.round(best.x - x), dy: Math.round(best.y - y) });
    }
    return own;
  });
}

/** Where a panel's own linear scale puts each datum. */
function positions(data: readonly Datum[], field: string, length: number): number[] {
  const values = data
    .flatMap((datum) => ['', '_low', '_high'].map((end) => Number(datum[field + end] ?? NaN)))
    .filter(Number.isFinite);
  const [least, most] = extent(values);
  return data.map(
    (datum) =>
      MARGIN + (length - 2 * MARGIN) * (most > least ? (Number(datum[field]) - least) / (most - least) : 0.5),
  );
}

function dotsBetween(from: Box, to: Box): Box[] {
  const count = Math.ceil(Math.hypot(to.x - from.x, to.y - from.y) / 2);
  const along = (axis: 'x' | 'y', k: number) => from[axis] + ((to[axis] - from[axis]) * k) / count;
  return Array.from({ length: count }, (_, k) => ({
    x: along('x', k),
    y: along('y', k),
    halfWidth: 0.7,
    halfHeight: 0.7,
  }));
}

const overlap = (a: Box, b: Box): number =>
  Math.max(0, a.halfWidth + b.halfWidth - Math.abs(a.x - b.x)) *
  Math.max(0, a.halfHeight + b.halfHeight - Math.abs(a.y - b.y));
