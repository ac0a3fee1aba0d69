/// <reference lib="dom" />
import type { TopLevelSpec } from 'vega-lite';

export interface PageData {
  figures: TopLevelSpec[];
  /** A chart of the fields x and y, without data. */
  explorer: {
    title?: unknown;
    data?: unknown;
    layer: { encoding: Record<string, { title?: string; axis?: object }> }[];
  };
  axes: Record<string, { title: string; format?: string }>;
  /** Each has a mean, a low and a high for every axis, in their order. */
  points: {
    panel: string;
    series: string;
    C: string;
    runs: number;
    isReference: boolean;
    values: (number | null)[][];
  }[];
}

declare const vegaEmbed: (place: Element, spec: unknown, options: object) => Promise<unknown>;

/** Runs in the browser. Its source is copied into the page, so it may use nothing from outside itself. */
export function pageScript({ figures, explorer, axes, points }: PageData): void {
  const options = { renderer: 'svg', actions: false, defaultStyle: false };
  document.querySelectorAll('.figure').forEach((place, k) => void vegaEmbed(place, figures[k], options));

  const [form, place] = [document.querySelector('form'), document.querySelector('#explorer')];
  if (!form || !place) return;
  const draw = () => {
    const chosen = (name: string) => (form.elements.namedItem(name) as HTMLSelectElement).value;
    const spec = structuredClone(explorer);
    const panel = [...new Set(points.map((point) => point.panel))][Number(chosen('panel'))];
    const rows = points
      .filter((point) => point.panel === panel && (!point.isReference || chosen('references') === 'shown'))
      .map(({ series, C, runs, values }, order) => {
        const [[x, x_low, x_high], [y, y_low, y_high]] = ['x', 'y'].map(
          (axis) => values[Object.keys(axes).indexOf(chosen(axis))],
        );
        return { series, C, runs, order, x, x_low, x_high, y, y_low, y_high, dx: 6, dy: -6 };
      });
    // Of points that lie on one another, the first gets the label.
    const span = (axis: 'x' | 'y') =>
      Math.max(...rows.map((row) => row[axis] ?? -Infinity)) -
      Math.min(...rows.map((row) => row[axis] ?? Infinity));
    const isNear = (a: (typeof rows)[0], b: typeof a) =>
      (['x', 'y'] as const).every((axis) => Math.abs(Number(a[axis]) - Number(b[axis])) <= span(axis) / 50);
    const labelled: typeof rows = [];
    const isLabelled = (row: (typeof rows)[0]) =>
      !labelled.some((other) => isNear(row, other)) && labelled.push(row);
    spec.data = { values: rows.map((row) => ({ ...row, label: isLabelled(row) ? row.C : '' })) };
    for (const { encoding } of spec.layer) {
      for (const axis of ['x', 'y']) {
        const { title, format = ',~r' } = axes[chosen(axis)];
        Object.assign(encoding[axis], { title, axis: { ...encoding[axis].axis, title, format } });
      }
    }
    void vegaEmbed(place, spec, options);
  };
  form.addEventListener('change', draw);
  draw();
}
