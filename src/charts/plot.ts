import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { writeWhole } from '../support/write.ts';
import { filesOfFigure, saveFigure, saveTable } from './render/save.ts';
import { reportPage } from './report/report.ts';
import { sweepFigures } from './sweep-figures.ts';
import { readResults } from './sweep-results.ts';
import { gapTable, summaryTable } from './sweep-tables.ts';

/** Draws a sweep's figures, tables and report from its stored results. */
export async function plot(folder: string): Promise<void> {
  const results = await readResults(folder);
  const drawn = [];
  for (const figure of sweepFigures(results)) {
    // A figure with nothing to show must not stay behind from an earlier run.
    if (figure.data.length === 0)
      for (const file of filesOfFigure(figure.name)) rmSync(join(folder, 'figures', file), { force: true });
    else drawn.push({ caption: figure.caption, spec: await saveFigure(join(folder, 'figures'), figure) });
  }
  const tables = [gapTable(results), summaryTable(results)];
  for (const table of tables) saveTable(join(folder, 'tables'), table);
  writeWhole(join(folder, 'report.html'), reportPage(results, drawn, tables));
}
