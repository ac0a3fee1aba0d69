import { join } from 'node:path';
import type { TopLevelSpec } from 'vega-lite';
import { csv, writeWhole } from '../../support/write.ts';
import { distinct, type Figure, type Layout } from '../figure.ts';
import { latex, markdown, type TextTable } from '../../tables/text-table.ts';
import { type Picture, scaled, toPdf, toPicture, toPng } from './render.ts';

/** In points, by the ending of the file's name: two columns of a paper (7 in), and one (3.33 in). */
const WIDTHS = { '': 504, '-one-column': 240 };

/** What a panel needs beside itself, at a first guess. */
const GUTTER = 36;

function layoutFor({ panels, height }: Figure, width: number, overshoot: number): Layout {
  const columns =
    width < 300 ? (panels > 2 ? 2 : 1) : panels <= 4 ? panels : panels % 3 !== 0 && panels % 4 === 0 ? 4 : 3;
  const panelWidth = Math.max(40, Math.round((width - overshoot) / columns - GUTTER));
  return {
    width,
    columns,
    panelWidth,
    panelHeight: height?.({ width }) ?? Math.round(Math.min(190, 55 + 0.42 * panelWidth)),
  };
}

/** Vega-Lite cannot fit panels to a width, so they are drawn, measured and drawn again. */
async function fitted(figure: Figure, width: number): Promise<{ spec: TopLevelSpec; picture: Picture }> {
  for (let overshoot = 0, tries = 1; ; tries++) {
    const spec = figure.spec(layoutFor(figure, width, overshoot));
    const picture = await toPicture(spec);
    if (Math.abs(picture.width - width) < 0.025 * width || tries === 3)
      return { spec, picture: scaled(picture, width) };
    overshoot += picture.width - width;
  }
}

/** Indented for editing, but with each datum and each list of plain values on one line. */
const specText = (spec: TopLevelSpec): string =>
  `${JSON.stringify(spec, null, 1).replace(/[[{]\n(?: +.*[^[{\n]\n)+? +[\]}]/g, (flat) => flat.replace(/\n +/g, ' '))}\n`;

/** Writes a figure at both widths in every form, and its data. Returns the wide spec. */
export async function saveFigure(folder: string, figure: Figure): Promise<TopLevelSpec> {
  const fields = distinct(figure.data.flatMap(Object.keys));
  writeWhole(
    join(folder, `${figure.name}.csv`),
    csv([fields, ...figure.data.map((datum) => fields.map((field) => datum[field]))]),
  );
  const specs: TopLevelSpec[] = [];
  for (const [ending, width] of Object.entries(WIDTHS)) {
    const { spec, picture } = await fitted(figure, width);
    const [png, pdf] = await Promise.all([toPng(picture), toPdf(picture)]);
    const forms = { 'vl.json': specText(spec), svg: picture.svg, png, pdf };
    for (const [extension, content] of Object.entries(forms))
      writeWhole(join(folder, `${figure.name}${ending}.${extension}`), content);
    specs.push(spec);
  }
  return specs[0];
}

/** The names of the files that `saveFigure` writes. */
export const filesOfFigure = (name: string): string[] => [
  `${name}.csv`,
  ...Object.keys(WIDTHS).flatMap((ending) =>
    ['vl.json', 'svg', 'png', 'pdf'].map((extension) => `${name}${ending}.${extension}`),
  ),
];

export function saveTable(folder: string, table: TextTable): void {
  writeWhole(join(folder, `${table.name}.md`), markdown(table));
  writeWhole(join(folder, `${table.name}.tex`), latex(table));
}
