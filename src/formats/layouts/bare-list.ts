/** Lists without a header of known names: their columns are told by place. */
import { InputError } from '../../support/errors.ts';
import { looksLikePerson, namesKind, wordsIn } from '../column-names.ts';
import { isNumeral } from '../io/cells.ts';
import { Header } from '../io/header.ts';
import { filledCells, type Row, type Table } from '../io/table.ts';
import type { Choices } from '../choices.ts';
import { hasDigitOrAt } from './id-shapes.ts';
import type { Layout } from './layout.ts';
import { type ListColumn, type ListHeader, readLists } from './list.ts';
import { COLUMNS } from './list-header.ts';

/** A header that names the columns at some places from 0. The others keep their written names, as one may speak of conflicts. */
function headerFor(
  table: Table,
  below: number,
  places: Partial<Record<ListColumn, number>>,
  width: number,
  written: string[] = [],
): ListHeader {
  const names = Array.from(
    { length: width },
    (_, at) => (!Object.values(places).includes(at) && written[at]) || `column ${at + 1}`,
  );
  const unnamed = Object.fromEntries(Object.keys(COLUMNS).map((column) => [column, []]));
  const named = Object.fromEntries(Object.entries(places).map(([column, at]) => [column, [names[at]]]));
  return new Header(table, { ...COLUMNS, ...unnamed, ...named }, below, names);
}

/** The sampled rows that could be records: neither titles nor comments. */
export function recordsIn({ sample }: Table): Row[] {
  const isComment = ({ cells }: Row) => cells[0].startsWith('#') && !isNumeral(cells[cells.length - 1]);
  // A record that has lost all but one id is no title.
  const isLoneId = ({ cells }: Row) =>
    isNumeral(cells[cells.length - 1]) || looksLikePerson(cells[cells.length - 1]);
  const isRecord = (row: Row) => (filledCells(row) > 1 && !isComment(row)) || isLoneId(row);
  const first = sample.some((row) => filledCells(row) > 1) ? sample.findIndex(isRecord) : -1;
  return first < 0 ? [] : sample.slice(first);
}

/** A list whose columns the user gave by place. */
export function placedList(
  table: Table,
  choices: Choices,
  places: Partial<Record<ListColumn, number>>,
): Layout {
  const { paper, reviewer, score } = places;
  if (paper === undefined || reviewer === undefined || score === undefined) {
    throw new InputError('--columns must give the places of the paper, the reviewer and the score', {
      remedy: 'Write, for example, --columns paper=2,reviewer=1,score=3.',
    });
  }
  const needed = Math.max(paper, reviewer) + 1;
  const records = recordsIn(table).filter(({ cells }) => cells.length >= needed);
  const width = Math.max(0, ...records.map(({ cells }) => cells.length));
  if (width <= Math.max(...Object.values(places))) {
    throw new InputError(`The table has ${width} columns, which is too few for --columns`, {
      file: table.file,
      remedy: 'Count the columns from 1.',
    });
  }
  const holdsScore = ({ cells }: Row) => choices.scale.admits(cells[score] ?? '');
  const [first, ...rest] = records;
  const hasHeader =
    !holdsScore(first) && !hasDigitOrAt(first.cells[paper] + first.cells[reviewer]) && rest.length > 0;
  if (hasHeader) table.notes.push(`Line ${first.line} of ${table.name} was taken as a header.`);
  const header = hasHeader
    ? headerFor(table, first.line, places, width, first.cells)
    : headerFor(table, first.line - 1, places, width);
  return { title: 'a list of pairs', read: (draft) => readLists([header], 'probably higher', draft) };
}

/** Three columns without a header: OpenReview's paper, reviewer and score, or EasyChair's reviewer, paper and bid. */
export function bareList(table: Table, system?: 'openreview' | 'easychair'): Layout {
  const rows = recordsIn(table);
  const hasHeader =
    rows.length > 1 && namesKind('paper', rows[0].cells[0]) && !isNumeral(rows[0].cells[2] ?? '');
  const records = hasHeader ? rows.slice(1) : rows;
  if (records.length === 0) {
    throw new InputError('This row has 1 cell, not 3', {
      file: table.file,
      line: table.sample[0].line,
      remedy: 'Separate the paper, the reviewer and the score with commas.',
    });
  }
  const column = (at: number) => records.map(({ cells }) => cells[at] ?? '');
  const hasPeople = [0, 1].map((at) => column(at).some(looksLikePerson));
  const hasNumbers = column(2).some(isNumeral);
  const isNamedAsEasyChair = wordsIn(table.origin.input.name).includes('bid');
  const isEasyChair =
    system === 'easychair' || (system === undefined && !hasNumbers && isNamedAsEasyChair && !hasPeople[1]);

  const isReviewerFirst = isEasyChair || (system === undefined && hasPeople[0] && !hasPeople[1]);
  const [paperFirst, reviewerFirst] = ['paper=1,reviewer=2', 'paper=2,reviewer=1'].map(
    (ids) => `--columns ${ids},score=3`,
  );
  if (system === undefined && !isEasyChair && !hasNumbers && hasPeople[0] === hasPeople[1]) {
    throw new InputError('There is no header, so the paper or the reviewer could come first', {
      file: table.file,
      remedy: `Use ${paperFirst} for the paper first, or ${reviewerFirst} for EasyChair's order.`,
    });
  }
  const isAllNumbers = [0, 1].every((at) => column(at).every(isNumeral));
  if (isReviewerFirst && !isEasyChair) {
    table.assumptions.push(
      `${table.name} has people in its first column, so it was read as reviewer, paper, score. ${paperFirst} reverses that.`,
    );
  } else if (system === undefined && !isEasyChair && isAllNumbers) {
    table.assumptions.push(
      `${table.name} holds only numbers, and was read as paper, reviewer, score. Otherwise use ${reviewerFirst} or --format matrix.`,
    );
  }
  const places = isReviewerFirst ? { reviewer: 0, paper: 1, score: 2 } : { paper: 0, reviewer: 1, score: 2 };
  const header = headerFor(table, records[0].line - 1, places, 3);
  const preset = system === 'openreview' ? 'higher' : isEasyChair ? 'unknown' : 'probably higher';
  return {
    title: isEasyChair
      ? 'EasyChair bids'
      : hasNumbers && !isReviewerFirst
        ? 'OpenReview scores'
        : 'a list of pairs',
    system: isEasyChair ? 'easychair-download' : undefined,
    read: (draft) => readLists([header], preset, draft),
  };
}
