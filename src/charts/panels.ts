import type { TopLevelSpec } from 'vega-lite';
import { type Datum, distinct, FONT_SIZE, type Layout, SCHEMA, THEME, wrap } from './figure.ts';

export interface PanelOptions {
  caption: string;
  /** Each datum has a `panel`. */
  data: Datum[];
  xTitle: string;
  yTitle: string;
  /** Small print under the figure. */
  note?: string;
  /** The axes on which each panel has its own scale. */
  independent?: ('x' | 'y')[];
}

export const panelsIn = (data: readonly Datum[]): string[] =>
  distinct(data.map(({ panel }) => String(panel)));

/** A title that is too long breaks before its brackets. */
const titleLines = (title: string, width: number) =>
  wrap(title, width).length === 1 ? [title] : title.split(/ (?=\()/).flatMap((part) => wrap(part, width));

/** Repeats a view for each panel, with each axis title once for all. */
export function inPanels(
  view: object,
  { caption, data, xTitle, yTitle, note, independent = [] }: PanelOptions,
  layout: Layout,
): TopLevelSpec {
  const { width, columns, panelWidth, panelHeight } = layout;
  const panels = panelsIn(data);
  const headings = panels.map((panel) =>
    wrap(panel, panelWidth + 8, FONT_SIZE + 1.5)
      .slice(0, 4)
      .join('\n'),
  );
  const height = Math.ceil(panels.length / columns) * (panelHeight + 25);
  const faceted = {
    title: {
      text: titleLines(xTitle, width - 40),
      subtitle: note ? wrap(note, width - 50, FONT_SIZE - 0.5) : undefined,
      orient: 'bottom',
    },
    facet: {
      field: 'place',
      type: 'ordinal',
      title: null,
      header: {
        labels: panels.some(Boolean),
        labelExpr: "split(headings[datum.value], '\\n')",
        labelLimit: panelWidth + 20,
      },
    },
    columns,
    spacing: 9,
    align: 'all',
    spec: { width: panelWidth, height: panelHeight, ...view },
    resolve: {
      scale: Object.fromEntries(independent.map((axis) => [axis, 'independent'])),
      axis: { x: 'independent' },
    },
  };
  return {
    $schema: SCHEMA,
    description: caption,
    // The user's names travel as data, never inside an expression.
    params: [{ name: 'headings', value: headings }],
    data: { values: data.map((datum) => ({ ...datum, place: panels.indexOf(String(datum.panel)) })) },
    title: { text: titleLines(yTitle, height), orient: 'left' },
    vconcat: [faceted],
    config: THEME,
  } as TopLevelSpec;
}
