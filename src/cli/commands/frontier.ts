import { join } from 'node:path';
import { sweptPoints } from '../../analysis/frontier/swept-points.ts';
import { aligned } from '../../tables/text-table.ts';
import { csv, json, writeWhole } from '../../support/write.ts';
import { resolveSettings } from '../../model/settings.ts';
import { frontier } from '../../api/solve.ts';
import { command, SETTING_FLAGS, text, withInstance } from '../flags.ts';
import { loadInstance } from '../instance.ts';
import { exitFor, explanationOf, note, print, printJson } from '../output.ts';

const MOST_LINES = 20;

export const frontierCommand = command({
  command: 'frontier <instance>',
  describe: 'Trace the exact frontier of total overload against cost',
  builder: (yargs) =>
    withInstance(yargs)
      .options({
        C: text(SETTING_FLAGS.C.describe.replace('default: 1', 'default: inf')),
        out: text('a folder for the JSON, the CSV and the chart; or one .csv or .json file'),
      })
      .example('$0 frontier bids.csv -q 3 --out frontier', ''),
  async handler(flags) {
    const { out } = flags;
    const { instance, options, readMs } = await loadInstance(flags, [out]);
    const report = frontier(instance, options);
    const { status, points } = report;
    if (out !== undefined && points.length > 0) {
      const forms = {
        csv: csv([
          ['overload', 'objective'],
          ...points.map(({ overload, objective }) => [overload, objective]),
        ]),
        json: json({ status, points }),
      };
      const single = Object.entries(forms).find(([extension]) => out.toLowerCase().endsWith(`.${extension}`));
      if (single) writeWhole(out, single[1]);
      else {
        for (const [extension, content] of Object.entries(forms))
          writeWhole(join(out, `frontier.${extension}`), content);
        const [{ frontierChart }, { saveFigure }] = await Promise.all([
          import('../../charts/frontier-chart.ts'),
          import('../../charts/render/save.ts'),
        ]);
        const swept = sweptPoints(instance, resolveSettings({ ...options, C: options.C ?? 'inf' }));
        await saveFigure(
          join(out, 'figures'),
          frontierChart([{ title: status === 'partial' ? 'Some reviews are missing' : '', points, swept }]),
        );
      }
      note(`Wrote the frontier to ${out}.`);
    }
    exitFor(status);
    if (flags.json) return printJson({ ...report, timing: { readMs, ...report.timing } });

    const stride = Math.ceil(points.length / MOST_LINES);
    const rows = points
      .map(({ overload, objective }, k) =>
        [overload, objective, objective - (points[k + 1]?.objective ?? objective)].map(String),
      )
      .filter((_, k) => k % stride === 0 || k === points.length - 1);
    print(
      `${status}: ${points.length} points${rows.length < points.length ? `, of which ${rows.length} follow; --json and --out give all` : ''}.`,
    );
    print(
      ...(rows.length > 0
        ? [aligned({ name: '', columns: ['overload', 'objective', 'the next paper saves'], rows })]
        : []),
      ...explanationOf(report),
    );
  },
});
