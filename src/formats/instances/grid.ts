/** A spreadsheet with papers down and reviewers across. */
import { median } from 'simple-statistics';
import { InputError, quoted } from '../../support/errors.ts';
import { checkSize, stacked } from '../../model/instance.ts';
import { CONFLICT, score } from '../../model/score.ts';
import { Ids } from '../ids.ts';
import { isTotal } from '../io/cells.ts';
import { columnKey } from '../io/header.ts';
import type { Row, Table } from '../io/table.ts';
import { CONFLICTED, describeBids, desirabilityReader } from './bid-words.ts';
import type { InstanceFormat } from './format.ts';
import { PAPER_NAMES, REVIEWER_NAMES } from './rosters.ts';

const isOneOf = (names: string[]) => (cell: string) => names.map(columnKey).includes(columnKey(cell));
const namesPapers = isOneOf([...PAPER_NAMES, 'papers', 'id']);
const namesReviewers = isOneOf([...REVIEWER_NAMES, 'reviewers']);
const describesPapers = (cell: string) =>
  isTotal(cell) ||
  /^(title|authors?|abstract|track|topics?|keywords|notes?|comments?|remarks?|status)$/i.test(cell);

/** The first row that is as wide as the table; a title is narrower, or has one cell. */
function headerOf({ sample }: Table): Row | undefined {
  const width = median(sample.map(({ cells }) => cells.length));
  const filled = (cells: string[]) => cells.filter((cell, at) => cell !== '' || at === 0).length;
  return sample.find(
    ({ cells }) =>
      filled(cells) >= Math.max(2, Math.min(width, 3)) || (cells.length > 1 && cells.some(namesPapers)),
  );
}

export const grid: InstanceFormat = {
  title: 'a score grid',
  recognises: (table) => headerOf(table) !== undefined,
  read(table, { bids }) {
    const { file, notes } = table;
    const { line: headerLine, cells: names } = headerOf(table) ?? table.sample[0];
    refuseOtherTables(names, { file, line: headerLine });
    const idAt = Math.max(0, names.findIndex(namesPapers));
    const places = [...names.keys()].filter(
      (at) => at !== idAt && names[at] !== '' && !describesPapers(names[at]),
    );
    const [unused, unanswered] = [names.filter(describesPapers), new Array<string>()];

    const [papers, reviewers] = [new Ids('paper'), new Ids('reviewer')];
    const desirability = desirabilityReader(table, bids);
    const packed = (value: number) => (value === CONFLICTED ? CONFLICT : score(value));
    const rows: Uint16Array[] = [];
    table.forEachRow(headerLine - 1, (cells, line) => {
      checkSize(rows.length + 1, places.length);
      const id = cells[idAt] ?? '';
      if (line === headerLine) {
        const repeat = places.find((at, index) => reviewers.add(names[at]) < index);
        if (repeat !== undefined) throw listedTwice('reviewer', names[repeat], 'column');
      } else if (isTotal(id)) unused.push(id);
      else {
        refuseStray(cells.find((cell, at) => cell !== '' && at !== idAt && !names[at]));
        if (places.every((at) => !cells[at])) unanswered.push(id);
        const row = Uint16Array.from(places, (at) => packed(desirability(cells[at] ?? '')));
        if ((rows[papers.add(id)] ??= row).some((value, at) => value !== row[at]))
          throw listedTwice('paper', id, 'row');
      }
    });
    if (unused.length > 0) notes.push(`Not used in ${file}: ${unused.map(quoted).join(', ')}.`);
    if (unanswered.length > 0)
      notes.push(
        `Papers without any answer (${unanswered.length}): ${unanswered.slice(0, 10).map(quoted).join(', ')}.`,
      );
    return {
      instance: { papers: papers.items(), reviewers: reviewers.items(), scores: stacked(rows), fixed: [] },
      mapping: `1 is best and 40 worst; ${describeBids(bids)}`,
    };
  },
};

const listedTwice = (kind: string, id: string, place: string) =>
  new InputError(`The ${kind} ${quoted(id)} is listed twice`, { remedy: `Give each ${kind} one ${place}.` });

function refuseStray(cell?: string): void {
  if (cell === undefined) return;
  throw new InputError(`The cell ${quoted(cell)} is under no reviewer`, {
    remedy: 'Name its column, or put quotes around a number with a decimal comma.',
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
