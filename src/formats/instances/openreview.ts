/** The OpenReview matcher's scores, constraints and most papers. None has a header. */
import { InputError, quoted } from '../../support/errors.ts';
import { type Instance, type Pair, pairIndex } from '../../model/instance.ts';
import { counted } from '../../support/plurals.ts';
import { BEST_DESIRABILITY, CONFLICT, WORST_DESIRABILITY } from '../../model/score.ts';
import { Ids } from '../ids.ts';
import { countIn, isNumeral, numberIn, numeral } from '../io/cells.ts';
import type { Table } from '../io/table.ts';
import type { InstanceFormat } from './format.ts';
import { fixedConflict, PairList } from './pair-list.ts';

/** Visits rows of the given columns, the last a number. A title or a header of words above them is skipped. */
function forEachRecord(
  table: Table,
  columns: string[],
  visit: (cells: string[], line: number) => void,
): void {
  const first = table.sample.find(
    ({ cells }) => !isTitle(cells) && (cells.length !== columns.length || !isHeader(cells)),
  );
  // Without any record, only a header may go unread: rows of one cell are then records with a wrong separator.
  const below = first
    ? first.line - 1
    : (table.sample.findLast(({ cells }) => cells.length > 1 && isHeader(cells))?.line ?? 0);
  table.forEachRow(below, (cells, line) => {
    if (cells.length === columns.length) return visit(cells, line);
    throw new InputError(`This row has ${counted(cells.length, 'cell')}, not ${columns.length}`, {
      remedy: `Each row is: ${columns.join(',')}.`,
    });
  });
}

const isTitle = (cells: string[]) =>
  cells.length === 1 || (cells[0].startsWith('#') && !isNumeral(cells[cells.length - 1]));
const isHeader = (cells: string[]) =>
  /^(paper|submission|forum|reviewer|user|profile)[ _]?(id)?$/i.test(cells[0]) &&
  !isNumeral(cells[cells.length - 1]);

export const openReview: InstanceFormat = {
  title: 'OpenReview scores',
  recognises(table) {
    const [first, ...rest] = table.sample.filter(({ cells }) => !isTitle(cells)).map(({ cells }) => cells);
    if (first === undefined || first[0] === '' || isHeader([first[0], ''])) return false;
    // A grid of two reviewers has three columns too, but its first row ends in a name and its second column holds scores.
    const holdsIds = rest.filter(
      (cells) => cells.length === 3 && isNumeral(cells[2]) && /\d|@/.test(cells[1]) && !isNumeral(cells[1]),
    );
    return (first.length === 3 && isNumeral(first[2])) || holdsIds.length > rest.length / 2;
  },
  read(table, { bids, isNamed }) {
    const list = new PairList(table.file);
    let [least, most] = [Infinity, -Infinity];
    forEachRecord(table, ['paper', 'reviewer', 'score'], ([paper, reviewer, text], line) => {
      const value = numberIn(table, text, 'score');
      [least, most] = [Math.min(least, value), Math.max(most, value)];
      list.add(paper, reviewer, line, value);
    });
    if (!isNamed && least >= BEST_DESIRABILITY && most <= WORST_DESIRABILITY && most > least) {
      throw new InputError('There is no header, and scores from 1 to 40 could run either way', {
        file: table.file,
        remedy:
          'If lower is better, add the header paper,reviewer,desirability. If higher is, use --format openreview.',
      });
    }
    if (!list.isComplete()) [least, most] = [Math.min(least, 0), Math.max(most, 0)];
    const desirability = (value: number) =>
      most > least ? WORST_DESIRABILITY - 39 * ((value - least) / (most - least)) : bids.none;
    const instance = list.toInstance(desirability(Math.max(least, Math.min(most, 0))), ({ value }) =>
      desirability(value),
    );
    const affinities = (pairs: readonly Pair[]) => {
      const values = new Map(pairs.map((pair) => [pairIndex(instance, pair), 0]));
      list.forEach(
        (entry) =>
          values.has(pairIndex(instance, entry)) && values.set(pairIndex(instance, entry), entry.value),
      );
      return pairs.map(
        (pair) => (pair.reviewer < instance.reviewers.length && values.get(pairIndex(instance, pair))) || 0,
      );
    };
    const mapping =
      most > least
        ? `${least} to ${most} mapped linearly onto 40 to 1`
        : `all are equal, and mapped to ${bids.none}`;
    return { instance, mapping, affinities };
  },
};

/** Changes the instance's scores in place. */
export function withConstraints(instance: Instance, table: Table): Instance {
  const [papers, reviewers] = [new Ids('paper', instance.papers), new Ids('reviewer', instance.reviewers)];
  const fixed = new Map(instance.fixed.map((pair) => [pairIndex(instance, pair), pair]));
  const seen = new Map<number, { value: number; line: number }>();
  forEachRecord(table, ['paper', 'reviewer', 'constraint'], ([paperId, reviewerId, text], line) => {
    const pair = {
      paper: papers.find(paperId, 'the scores'),
      reviewer: reviewers.find(reviewerId, 'the scores'),
    };
    const [at, value] = [pairIndex(instance, pair), numeral(text)];
    if (![-1, 0, 1].includes(value)) {
      throw new InputError(`Unknown constraint ${quoted(text)}`, {
        remedy: 'Use -1 for a conflict, 1 for a fixed pair or 0 for neither.',
      });
    }
    if (value === -1) instance.scores[at] = CONFLICT;
    if (value === 1) fixed.set(at, pair);
    if (instance.scores[at] === CONFLICT && fixed.has(at)) throw fixedConflict(paperId, reviewerId);
    refuseChange(seen, at, value, line, `The pair ${quoted(paperId)}, ${quoted(reviewerId)}`);
  });
  return { ...instance, fixed: [...fixed.values()] };
}

export function withMostPapers(instance: Instance, table: Table): Instance {
  const ids = new Ids('reviewer', instance.reviewers);
  const seen = new Map<number, { value: number; line: number }>();
  forEachRecord(table, ['reviewer', 'most papers'], ([id, text], line) =>
    refuseChange(
      seen,
      ids.find(id, 'the scores'),
      countIn(text, 'most load'),
      line,
      `The reviewer ${quoted(id)}`,
    ),
  );
  const reviewers = instance.reviewers.map((reviewer, i) => {
    const limit = seen.get(i);
    return limit ? { ...reviewer, maxLoad: Math.min(limit.value, reviewer.maxLoad ?? Infinity) } : reviewer;
  });
  return { ...instance, reviewers };
}

function refuseChange(
  seen: Map<number, { value: number; line: number }>,
  key: number,
  value: number,
  line: number,
  name: string,
): void {
  const earlier = seen.get(key) ?? { value, line };
  seen.set(key, earlier);
  if (earlier.value === value) return;
  throw new InputError(`${name} is listed twice with different values, here and on line ${earlier.line}`, {
    remedy: 'Keep one of the rows.',
  });
}
