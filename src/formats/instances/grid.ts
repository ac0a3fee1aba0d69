/** A spreadsheet with papers down and reviewers across. */
import { median } from 'simple-statistics';
import { InputError, quoted } from '../../errors.ts';
import { checkSize } from '../../model/instance.ts';
import { CONFLICT, score } from '../../model/score.ts';
import { Ids } from '../ids.ts';
import { columnKey } from '../io/header.ts';
import type { Row, Table } from '../io/table.ts';
import { CONFLICTED, describeBids, desirabilityReader } from './bid-words.ts';
import type { InstanceFormat } from './format.ts';
import { PAPER_NAMES, REVIEWER_NAMES } from './rosters.ts';

const isOneOf = (names: string[]) => (cell: string) => names.map(columnKey).includes(columnKey(cell));
const namesPapers = isOneOf([...PAPER_NAMES, 'papers', 'id']);
const namesReviewers = isOneOf([...REVIEWER_NAMES, 'reviewers']);
const describesPapers = isOneOf([
  'title',
  'authors',
  'author',
  'abstract',
  'track',
  'topic',
  'topics',
  'keywords',
  'note',
  'notes',
  'comment',
  'comments',
  'total',
  'average',
  'mean',
]);

/** The first row that is as wide as the table; a title is narrower, or has one cell. */
function headerOf({ sample }: Table): Row | undefined {
  const width = median(sample.map(({ cells }) => cells.length));
  const filled = ({ cells }: Row) => cells.filter((cell, at) => cell !== '' || at === 0).length;
  return sample.find(
    (row) =>
      filled(row) >= Math.max(2, Math.min(width, 3)) || (row.cells.length > 1 && row.cells.some(namesPapers)),
  );
}

export const grid: InstanceFormat = {
  title: 'a score grid',
  recognises: (table) => headerOf(table) !== undefined,
  read(table, { bids }) {
    const { file } = table;
    const { line, cells: names } = headerOf(table) ?? table.sample[0];
    refuseOtherTables(names, { file, line });
    const idAt = Math.max(0, names.findIndex(namesPapers));
    const places = [...names.keys()].filter(
      (at) => at !== idAt && names[at] !== '' && !describesPapers(names[at]),
    );
    const unused = names.filter(describesPapers);
    if (unused.length > 0) table.notes.push(`Columns not used in ${file}: ${unused.map(quoted).join(', ')}.`);

    const [papers, reviewers] = [new Ids('paper'), new Ids('reviewer')];
    const desirability = desirabilityReader(table, bids);
    const rows: Uint16Array[] = [];
    table.forEachRow(line - 1, (cells, own) => {
      checkSize(rows.length + 1, places.length);
      if (own === line)
        return places.forEach((at, index) =>
          refuseRepeat(reviewers, names[at], reviewers.add(names[at]) < index),
        );
      const stray = cells.find((cell, at) => cell !== '' && at !== idAt && (names[at] ?? '') === '');
      if (stray !== undefined) {
        throw new InputError(`The cell ${quoted(stray)} is under no reviewer`, {
          remedy: 'Name its column, or put quotes around a number with a decimal comma.',
        });
      }
      const id = cells[idAt] ?? '';
      const row = Uint16Array.from(places, (at) =>
        desirability(cells[at] ?? '') === CONFLICTED ? CONFLICT : score(desirability(cells[at] ?? '')),
      );
      const first = (rows[papers.add(id)] ??= row);
      refuseRepeat(
        papers,
        id,
        first.some((value, at) => value !== row[at]),
      );
    });

    const scores = new Uint16Array(rows.length * places.length);
    rows.forEach((row, paper) => scores.set(row, paper * places.length));
    const named = ({ list }: Ids) => list.map((id) => ({ id }));
    return {
      instance: { papers: named(papers), reviewers: named(reviewers), scores, fixed: [] },
      mapping: `1 is best and 40 worst; ${describeBids(bids)}`,
    };
  },
};

function refuseRepeat({ kind }: Ids, id: string, isRepeat: boolean): void {
  if (isRepeat)
    throw new InputError(`The ${kind} ${quoted(id)} is listed twice`, {
      remedy: `Give each ${kind} one ${kind === 'paper' ? 'row' : 'column'}.`,
    });
}

/** The grid is the last format tried, so a list with a wrong header or a grid on its side ends up here. */
function refuseOtherTables(names: string[], place: { file: string; line: number }): void {
  if (!names.some(namesReviewers)) return;
  if (!names.some(namesPapers)) {
    throw new InputError('The header names reviewers, but no papers', {
      ...place,
      remedy:
        'A grid has papers down and reviewers across; a list has the columns paper, reviewer and desirability.',
    });
  }
  throw new InputError('There is no column "desirability" or "bid"', {
    ...place,
    remedy:
      'Call the scores desirability if 1 is best and 40 worst. If higher is better, use --format openreview.',
  });
}
