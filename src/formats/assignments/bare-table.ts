/** Reads an assignment from a table without a header, where only the ids can tell what the columns are. */
import type { NamedPair } from '../../model/instance.ts';
import { InputError, quoted } from '../../support/errors.ts';
import { numberedFrom } from '../ids.ts';
import { isNumeral } from '../io/cells.ts';
import type { Table } from '../io/table.ts';
import { idsInCell } from './cells.ts';
import type { Collector } from './collector.ts';
import { Roster } from './roster.ts';

const HEADER_REMEDY = 'Add a header such as paper,reviewer, or paper,reviewer 1,reviewer 2.';

/** `format` is the one that the user named, if any. */
export function readBareTable(table: Table, collector: Collector, format?: string): void {
  const titleEnd = (table.sample.find(({ cells }) => cells.length > 1) ?? table.sample[0]).line - 1;
  const rows: string[][] = [];
  table.forEachRow(titleEnd, (cells) => rows.push(cells));
  const chosen =
    format === 'match' || format === 'by-paper' ? format : detect(table, rows, collector, format);
  const read = READERS[chosen](collector);
  table.forEachRow(titleEnd, (cells) => read(cells).forEach((pair) => collector.add(pair)));
}

const READERS = {
  easychair: () => (cells: string[]) => [reviewerAndPaper(cells)],
  'by-paper': (collector: Collector) => (cells: string[]) => paperAndReviewers(cells, collector),
  match: (collector: Collector) => {
    const { papers, reviewers } = collector.instance;
    const places = placesOf(collector);
    return (cells: string[]) => {
      const { paper, reviewer } = reviewerAndPaper(cells);
      const [j, i] = [places.paper.idOf(paper), places.reviewer.idOf(reviewer)].map(Number);
      return [{ paper: papers[j].id, reviewer: reviewers[i].id }];
    };
  },
} satisfies Record<string, (collector: Collector) => (cells: string[]) => NamedPair[]>;

/** The paper's own tool names papers and reviewers by their places, from 0. */
const placesOf = ({ instance }: Collector) => ({
  paper: new Roster('paper', numberedFrom(0, instance.papers.length)),
  reviewer: new Roster('reviewer', numberedFrom(0, instance.reviewers.length)),
});

function reviewerAndPaper(cells: string[]): NamedPair {
  if (cells.length === 2) return { reviewer: cells[0], paper: cells[1] };
  throw new InputError('This row is not a reviewer and a paper', { remedy: HEADER_REMEDY });
}

const paperAndReviewers = ([paper, ...others]: string[], { rosters }: Collector): NamedPair[] =>
  others.flatMap((text) => idsInCell(text, rosters.reviewer)).map((reviewer) => ({ paper, reviewer }));

/** The share of the pairs that the instance knows. */
const fitOf = (pairs: NamedPair[], collector: Collector): number =>
  pairs.filter((pair) => collector.knows(pair)).length / Math.max(1, pairs.length);

function detect(table: Table, rows: string[][], collector: Collector, format?: string): keyof typeof READERS {
  if (format !== undefined) return 'easychair';
  const { file } = table;
  const pairs = rows.map(([reviewer, paper = '']) => ({ reviewer, paper }));
  const isNarrow = rows.every((cells) => cells.length <= 2);
  const reviewerFirst = fitOf(pairs, collector);
  const paperFirst = fitOf(
    rows.flatMap((cells) => paperAndReviewers(cells, collector)),
    collector,
  );
  const places = placesOf(collector);
  const arePlaces = pairs.every(
    ({ paper, reviewer }) => places.paper.knows(paper) && places.reviewer.knows(reviewer),
  );
  if (table.delimiter === '\t' && isNarrow && arePlaces && reviewerFirst < 1) {
    collector.warnings.push(
      `${file} was read as reviewer and paper by their places from 0, as its ids are not all the instance's. If they are ids, add a header.`,
    );
    return 'match';
  }
  refuseUnknownHeader(table, rows, collector);

  // A third column of numbers could be a score as well as a reviewer.
  const couldBeScores = !isNarrow && rows.every((cells) => cells.slice(2).every(isNumeral));
  if (paperFirst > 2 * reviewerFirst && !couldBeScores) return 'by-paper';
  if (paperFirst > reviewerFirst || (couldBeScores && paperFirst > 0)) {
    throw new InputError('There is no header, and the ids do not show what the columns are', {
      file,
      remedy:
        'Give --assignment-format by-paper if a row is a paper and its reviewers, or easychair if it is a reviewer and a paper. Or add a header.',
    });
  }
  if (paperFirst === reviewerFirst && paperFirst > 0) {
    collector.warnings.push(
      `${file} has no header, and was read as reviewer,paper. If the paper comes first, give --assignment-format by-paper.`,
    );
  }
  return 'easychair';
}

/** A first row that holds no id, and shares no cell with another row, is a header that was not understood. */
function refuseUnknownHeader({ file }: Table, [first, ...rest]: string[][], { rosters }: Collector): void {
  const others = new Set(rest.flat());
  const isId = (cell: string) =>
    rosters.paper.knows(cell) || rosters.reviewer.knows(cell) || others.has(cell);
  if (first.some(isId)) return;
  throw new InputError(
    `The row ${quoted(first.join())} is neither a known header nor a pair of the instance`,
    {
      file,
      remedy: HEADER_REMEDY,
    },
  );
}
