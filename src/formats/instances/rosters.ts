/** papers.csv and reviewers.csv, which add facts and non-bidders to the bids of any format. */
import { InputError, quoted } from '../../support/errors.ts';
import { blankScores, type Instance, LIMITS, type Paper, type Reviewer } from '../../model/instance.ts';
import { PAPER_NAMES, REVIEWER_NAMES } from '../column-names.ts';
import { Ids } from '../ids.ts';
import { countIn, flagIn, isTotal, numberIn, wordIn } from '../io/cells.ts';
import { Header } from '../io/header.ts';
import type { Table } from '../io/table.ts';
import type { Cell } from '../../support/write.ts';

export { PAPER_NAMES, REVIEWER_NAMES };

const PAPER_COLUMNS = {
  paper: PAPER_NAMES,
  reviews: ['reviews', 'reviews needed', 'q'],
  pcPaper: ['pc_paper', 'pc'],
};
const REVIEWER_COLUMNS = {
  reviewer: REVIEWER_NAMES,
  committee: ['committee'],
  weight: ['weight'],
  minLoad: ['min_load', 'least load', 'min', 'min papers', 'minimum load'],
  maxLoad: ['max_load', 'most load', 'max', 'max papers', 'maximum load'],
};

export interface Roster<Item> {
  /** The bidders in their order, and then those whom only the roster names. */
  items: Item[];
  /** By index: the roster's line for it. */
  lines: Map<number, number>;
}

const optional = <Key extends string, T>(key: Key, text: string, read: (text: string) => T) =>
  (text === '' ? {} : { [key]: read(text) }) as Partial<Record<Key, T>>;

export function readPaperRoster(table: Table, known: readonly Paper[]): Roster<Paper> {
  return readRoster('paper', Header.require(table, PAPER_COLUMNS, ['paper']), known, (cell) => ({
    ...optional('reviews', cell('reviews'), (text) => countIn(text, 'number of reviews')),
    ...(flagIn(cell('pcPaper'), 'pc_paper') && { pcPaper: true }),
  }));
}

export function readReviewerRoster(table: Table, known: readonly Reviewer[]): Roster<Reviewer> {
  return readRoster('reviewer', Header.require(table, REVIEWER_COLUMNS, ['reviewer']), known, (cell) => ({
    ...optional('committee', cell('committee'), (text) =>
      wordIn(text, 'committee', { pc: 'pc', erc: 'erc' } as const),
    ),
    ...optional('weight', cell('weight'), (text) => numberIn(table, text, 'weight', [0, LIMITS.count])),
    ...optional('minLoad', cell('minLoad'), (text) => countIn(text, 'least load')),
    ...optional('maxLoad', cell('maxLoad'), (text) => countIn(text, 'most load')),
  }));
}

function readRoster<Kind extends 'paper' | 'reviewer', Name extends string, Item extends { id: string }>(
  kind: Kind,
  header: Header<Kind | Name>,
  known: readonly Item[],
  factsIn: (cell: (name: Kind | Name) => string) => Partial<Item>,
): Roster<Item> {
  const { file, notes } = header.table;
  const ids = new Ids(kind, known);
  const items = [...known];
  const lines = new Map<number, number>();
  header.forEachRow((cell, line) => {
    if (isTotal(cell(kind)) && !ids.has(cell(kind)))
      return void notes.push(`Not used in ${file}: ${quoted(cell(kind))}.`);
    const index = ids.add(cell(kind));
    const item = { ...known[index], id: ids.list[index], ...factsIn(cell) };
    if (lines.has(index) && JSON.stringify(item) !== JSON.stringify(items[index])) {
      throw new InputError(
        `The ${kind} ${quoted(item.id)} is listed twice with different values, here and on line ${lines.get(index)}`,
        {
          remedy: 'Keep one of the rows.',
        },
      );
    }
    items[index] = item;
    lines.set(index, line);
  });

  // A roster may list only some bidders, or all of them and more. One that does neither has an id wrong.
  const added = ids.list.slice(known.length);
  const unlisted = known.find((_, index) => !lines.has(index));
  if (unlisted && added.length > 0) {
    const remedy = `Correct the id; or, to add a ${kind} without bids, list every ${kind} here (${quoted(unlisted.id)} is missing).`;
    throw ids.unknown(added[0], 'is not in the bids', remedy, { file, line: lines.get(known.length) });
  }
  if (added.length > 0)
    notes.push(
      `In ${file} but without bids (${added.length}): ${added.slice(0, 10).map(quoted).join(', ')}.`,
    );
  return { items, lines };
}

/** The instance with these papers and reviewers, who begin with its own. New pairs get the given desirability. */
export function extended(
  instance: Instance,
  papers: readonly Paper[],
  reviewers: readonly Reviewer[],
  unlisted: number,
): Instance {
  const width = instance.reviewers.length;
  if (papers.length === instance.papers.length && reviewers.length === width)
    return { ...instance, papers, reviewers };
  const scores = blankScores(papers.length, reviewers.length, unlisted);
  instance.papers.forEach((_, j) =>
    scores.set(instance.scores.subarray(j * width, (j + 1) * width), j * reviewers.length),
  );
  return { papers, reviewers, scores, fixed: instance.fixed };
}

export function rosterRows({ papers, reviewers }: Instance): Record<'papers' | 'reviewers', Cell[][]> {
  const header = (columns: Record<string, string[]>) => Object.values(columns).map(([usual]) => usual);
  return {
    papers: [
      header(PAPER_COLUMNS),
      ...papers.map(({ id, reviews, pcPaper }) => [id, reviews, pcPaper ? 'yes' : '']),
    ],
    reviewers: [
      header(REVIEWER_COLUMNS),
      ...reviewers.map((r) => [r.id, r.committee, r.weight, r.minLoad, r.maxLoad]),
    ],
  };
}
