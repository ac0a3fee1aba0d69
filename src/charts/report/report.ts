/** report.html: one page that needs no other file and no network. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { TopLevelSpec } from 'vega-lite';
import { counted } from '../../support/plurals.ts';
import { distinct, FONT, THEME } from '../figure.ts';
import { metricAxis, seriesView } from '../series-chart.ts';
import { isReference, measured, type SweepResults, toleranceOf } from '../sweep-results.ts';
import type { TextTable } from '../../tables/text-table.ts';
import { type PageData, pageScript } from './page-script.ts';

const MOST_TABLE_ROWS = 300;

const STYLE = `
body { font: 15px/1.5 ${FONT}; color: #1b1b1b; max-width: 62rem; margin: 2rem auto; padding: 0 1rem }
h2 { font-size: 1.15rem; margin-top: 2.5rem }
pre { background: #f4f4f4; padding: .7rem; white-space: pre-wrap; overflow-wrap: anywhere }
form { display: flex; flex-wrap: wrap; gap: .5rem 1.2rem; margin-bottom: 1rem }
label { display: grid; font-size: .85rem; color: #555 } select { font: inherit; padding: .25rem; max-width: 21rem }
.figure, #explorer { display: block } .figure svg, #explorer svg { width: 100%; height: auto }
.table { overflow: auto; max-height: 32rem } table { border-collapse: collapse; font-size: .85rem; white-space: nowrap }
th, td { padding: .15rem .6rem; text-align: left; border-bottom: 1px solid #e4e4e4 } th { position: sticky; top: 0; background: white }
footer { margin-top: 2.5rem; font-size: .85rem; color: #555 }`;

const escaped = (text: string) => text.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);

function library(name: string): string {
  const folder = dirname(createRequire(import.meta.url).resolve(name));
  const source = readFileSync(join(folder, `${name}.min.js`), 'utf8').replace(
    /^\/\/# sourceMappingURL.*$/m,
    '',
  );
  return `<script>${source.replace(/<\/script/gi, '<\\/script')}</script>`;
}

export function reportPage(
  results: SweepResults,
  figures: { caption: string; spec: TopLevelSpec }[],
  tables: TextTable[],
): string {
  const { experiment, command, statuses, node, hardware, package: made } = results.manifest;
  const data: PageData = { figures: figures.map(({ spec }) => spec), ...explorerData(results) };
  const title = escaped(experiment.title ?? 'Load imbalance against assignment quality');
  const cells = Object.entries(statuses).map(([status, count]) => `${counted(count, 'cell')} ${status}`);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${title}</title>
<style>${STYLE}</style>
</head>
<body>
<h1>${title}</h1>
<p>${escaped(cells.join(', '))}. Means and 95% intervals are over the seeds with a complete assignment.
${results.isCut ? 'This page shows the first part of the sweep; the CSV files beside it have all.' : ''}</p>
${command ? `<pre>${escaped(command)}</pre>` : ''}
${data.points.length > 0 ? explorerSection(data) : '<p>No cell has a complete assignment, so there is nothing to draw.</p>'}
${figures.map(({ caption }) => `<h2>${escaped(caption.replace(/\.$/, ''))}</h2>\n<div class="figure"></div>`).join('\n')}
${tables
  .filter(({ rows }) => rows.length > 0)
  .map(tableSection)
  .join('\n')}
<footer>${escaped(`revmatch ${made.version}, commit ${made.commit ?? 'unknown'}; Node ${node}; ${hardware.cpu}, ${counted(hardware.cores, 'core')}.`)}</footer>
${['vega', 'vega-lite', 'vega-embed'].map(library).join('\n')}
<script type="application/json" id="data">${JSON.stringify(data).replaceAll('<', '\\u003c')}</script>
<script>
const __name = (value) => value; // tsx wraps functions in this when run from source
(${pageScript.toString()})(JSON.parse(document.getElementById('data').textContent));
</script>
</body>
</html>
`;
}

function explorerData({ manifest, summary, panelOf, seriesOf }: SweepResults): Omit<PageData, 'figures'> {
  const metrics = {
    ...manifest.experiment.metrics,
    objective: { label: 'Objective, within one cost variant', better: 'lower' as const },
  };
  const points = summary
    .filter(({ runs }) => runs !== '0')
    .map((row) => ({
      panel: panelOf(row),
      series: seriesOf(row),
      C: toleranceOf(row),
      runs: Number(row.runs),
      isReference: isReference(row),
      values: Object.keys(metrics).map((name) => Object.values(measured(row, name)) as (number | null)[]),
    }));
  const [x, y] = ['x', 'y'].map((field) => ({ field, title: field }));
  const shape = distinct(points.map(({ series }) => series)).map((series) => ({
    series,
    C: '',
    runs: 0,
    x: 0,
    x_low: 0,
    x_high: 0,
    y: 0,
    y_low: 0,
    y_high: 0,
  }));
  const layout = { width: 504, columns: 1, panelWidth: 450, panelHeight: 210 };
  const view = seriesView(
    {
      name: '',
      caption: '',
      data: shape,
      x,
      y,
      legend: 'Click to choose, shift-click for more',
      labelled: 'C',
    },
    layout,
  );
  return {
    explorer: {
      ...view,
      width: layout.panelWidth,
      height: layout.panelHeight,
      config: THEME,
    } as unknown as PageData['explorer'],
    axes: Object.fromEntries(Object.entries(metrics).map(([name, info]) => [name, metricAxis(name, info)])),
    points,
  };
}

function explorerSection({ axes, points }: PageData): string {
  const select = (label: string, name: string, choices: [string, string][], first?: string) => {
    const options = choices.map(
      ([value, text]) =>
        `<option value="${escaped(value)}"${value === first ? ' selected' : ''}>${escaped(text)}</option>`,
    );
    return `<label>${label}<select name="${name}">${options.join('')}</select></label>`;
  };
  const metrics = Object.entries(axes).map(([name, { title }]): [string, string] => [name, title]);
  return `<h2>Any metric against any other, labelled with C</h2>
<form>
${select(
  'Instance',
  'panel',
  distinct(points.map(({ panel }) => panel)).map((panel, k) => [String(k), panel]),
)}
${select('Across', 'x', metrics, 'loadStdDev')}
${select('Up', 'y', metrics, 'meanDesirability')}
${
  points.some((point) => point.isReference)
    ? select('Reference points', 'references', [
        ['hidden', 'hidden'],
        ['shown', 'shown'],
      ])
    : ''
}
</form>
<div id="explorer"></div>`;
}

function tableSection({ name, columns, rows }: TextTable): string {
  const line = (tag: string) => (cells: string[]) =>
    `<tr>${cells.map((cell) => `<${tag}>${escaped(cell)}</${tag}>`).join('')}</tr>`;
  const part = rows.length > MOST_TABLE_ROWS ? `, first ${MOST_TABLE_ROWS} rows` : '';
  return `<h2>From ${name}.csv${part}</h2>
<div class="table"><table>${line('th')(columns)}${rows.slice(0, MOST_TABLE_ROWS).map(line('td')).join('\n')}</table></div>`;
}
