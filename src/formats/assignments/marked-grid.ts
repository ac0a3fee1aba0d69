/** Reads an assignment from a grid of papers and reviewers, with a mark such as x or 1 for each review. */
import { InputError, quoted } from '../../support/errors.ts';
import { isNumeral, isTotal } from '../io/cells.ts';
import type { Row, Table } from '../io/table.ts';
import { pairOf } from './cells.ts';
import { type Collector, type Kind, otherKind, someOf } from './collector.ts';

const ASSIGNED = /^(x|y|yes|true|1([.,]0)?|[✓✔☑]\ufe0f?)$/i;
/** A sheet that was filled in by hand often shows the conflicts too. */
const NOT_ASSIGNED = /^(|-|n|no|false|0([.,]0)?|c|coi|conflict)$/i;

const isMark = (text: string): boolean => ASSIGNED.test(text) || NOT_ASSIGNED.test(text);
const isCount = (header: string): boolean => isTotal(header) || /^(count|load|reviews|papers)$/i.test(header);

const CORNER = { paper: /^(paper|submission)/i, reviewer: /^(reviewer|e-?mail|member)/i };

/** Returns false if the table is no such grid. */
export function readMarkedGrid(table: Table, collector: Collector): boolean {
  const header = table.sample.find(({ cells }) => cells.length > 2);
  if (!header) return false;
  const body = table.sample.filter(({ line, cells }) => line > header.line && !isTotal(cells[0]));
  const [corner, ...labels] = header.cells;
  const holdsMarks = (column: number) => body.every(({ cells }) => isMark(cells.at(column) ?? ''));
  const fits = (down: Kind) => {
    const across = collector.rosters[otherKind(down)];
    const known = [...header.cells.keys()].filter(
      (column) => column > 0 && across.knows(header.cells[column]),
    );
    const namesRows = body.some(({ cells }) => collector.rosters[down].knows(cells[0]));
    const isCorner = !collector.rosters[down].knows(corner) && !CORNER[otherKind(down)].test(corner);
    return isCorner && namesRows && 2 * known.length >= labels.length && known.every(holdsMarks);
  };
  const [down, alternative] = (['paper', 'reviewer'] as const).filter(fits);
  if (down === undefined) return false;
  if (alternative !== undefined) {
    throw new InputError('The rows of this grid could be papers or reviewers', {
      file: table.file,
      line: header.line,
      remedy: 'Write "paper" or "reviewer" in its top left cell, for what runs down.',
    });
  }
  const columns = [...header.cells.keys()].slice(1);
  const holdsWords = (column: number) =>
    body.some(({ cells }) => !isMark(cells.at(column) ?? '') && !isNumeral(cells[column]));
  const across = collector.rosters[otherKind(down)];
  const marked = columns.filter(
    (column) => across.knows(header.cells[column]) || !(holdsWords(column) || isCount(header.cells[column])),
  );
  const unused = columns.filter((column) => !marked.includes(column)).map((column) => header.cells[column]);
  if (unused.length > 0) collector.warnings.push(`Columns not used in ${table.file}: ${someOf(unused)}.`);
  addMarks(table, collector, header, down, marked);
  return true;
}

function addMarks(table: Table, collector: Collector, header: Row, down: Kind, columns: number[]): void {
  table.forEachRow(header.line, (cells) => {
    if (isTotal(cells[0]) && !collector.rosters[down].knows(cells[0])) return;
    if (cells.length > header.cells.length)
      throw new InputError('This row is wider than the header', { remedy: 'Name every column.' });
    for (const column of columns) {
      const text = cells.at(column) ?? '';
      if (!isMark(text))
        throw new InputError(`Unknown mark ${quoted(text)}`, {
          remedy: 'Use x or 1 for a review, and else 0 or nothing.',
        });
      if (ASSIGNED.test(text)) collector.add(pairOf(down, cells[0], header.cells[column]));
    }
  });
}
