/** The two inputs of Khuller and McCutchen's own tool: one column a reviewer, under a row of relative loads. */
import { InputError } from '../../support/errors.ts';
import { checkSize, LIMITS, type Pair, type Paper, type Reviewer, stacked } from '../../model/instance.ts';
import { CONFLICT, type Expertise, score } from '../../model/score.ts';
import { numberedFrom } from '../ids.ts';
import { countIn, isNumeral, numberIn, numeral } from '../io/cells.ts';
import type { Row, Table } from '../io/table.ts';
import type { InstanceFormat } from './format.ts';
import { fixedConflict } from './pair-list.ts';

const EXPERTISE: Expertise[] = ['general', 'general', 'knowledgeable', 'expert'];

/** The sampled rows from the loads on, without any title. */
const body = ({ sample }: Table): Row[] =>
  sample.slice(
    Math.max(
      0,
      sample.findIndex(({ cells }) => isNumeral(cells[cells.length - 1])),
    ),
  );

function reviewersIn(table: Table, loads: string[]): Reviewer[] {
  return loads.map((text, i) => ({
    id: String(i),
    weight: numberIn(table, text, 'relative load', [0, LIMITS.count]),
  }));
}

function checkWidth(cells: string[], reviewers: Reviewer[]): string[] {
  if (cells.length === reviewers.length) return cells;
  throw new InputError(`This row has ${cells.length} scores for ${reviewers.length} reviewers`, {
    remedy: 'Give one for each relative load in the first row.',
  });
}

export const matchMaster: InstanceFormat = {
  title: "match's master form",
  recognises(table) {
    const [loads, ...rows] = body(table);
    // Three columns of numbers are more likely OpenReview's, unless they look just as the tool writes them.
    const looksOwn = table.delimiter === '\t' && rows.every(({ cells }) => numeral(cells[2] ?? '1') >= 1);
    return rows.length > 0 && loads.cells.every(isNumeral) && (loads.cells.length !== 3 || looksOwn);
  },
  read(table) {
    let reviewers: Reviewer[] | undefined;
    const rows: Uint16Array[] = [];
    table.forEachRow(body(table)[0].line - 1, (cells) => {
      checkSize(rows.length + 1, cells.length);
      if (!reviewers) return void (reviewers = reviewersIn(table, cells));
      const values = checkWidth(cells, reviewers).map((text) => numberIn(table, text, 'score', [1, 40]));
      rows.push(Uint16Array.from(values, (value) => (value === 40 ? CONFLICT : score(value))));
    });
    const papers = numberedFrom(0, rows.length);
    return {
      instance: { papers, reviewers: reviewers ?? [], scores: stacked(rows), fixed: [] },
      mapping: '1 is best and 39 worst; 40 is a conflict',
    };
  },
};

export const matchPopl: InstanceFormat = {
  title: "match's popl2012 form",
  recognises(table) {
    const [loads, preferences, expertise, next] = body(table).map(({ cells }) => cells);
    if (!expertise || !loads.slice(1).every(isNumeral) || !/^\d+$/.test(preferences[0])) return false;
    const isLevels = expertise.slice(1).every((cell) => /^[0-3]$/.test(cell));
    // A grid numbers its rows apart, and the master form has no score below 1 or above 40.
    const isRagged =
      expertise[0] === '' || expertise.length < preferences.length || loads.length < preferences.length;
    const hasCorner = !isNumeral(loads[0]) && expertise[0] === preferences[0];
    const isOwnMark = (cell: string) =>
      /^-|\*$/.test(cell) || (loads.length !== 3 && (numeral(cell) === 0 || numeral(cell) > 40));
    // Of three columns, only the second tells it from OpenReview's scores.
    const telling = [preferences, expertise, next ?? []].flatMap((cells) =>
      loads.length === 3 ? cells.slice(1, 2) : cells,
    );
    return (
      (isLevels || expertise[0] === '') &&
      preferences.length > 1 &&
      (isRagged || hasCorner || (isNumeral(loads[0]) && telling.some(isOwnMark)))
    );
  },
  read(table) {
    const [loads, first] = body(table);
    const width = (first ?? loads).cells.length - 1;
    const [papers, rows, fixed]: [Paper[], Uint16Array[], Pair[]] = [[], [], []];
    let reviewers: Reviewer[] | undefined;
    let waiting: { line: number; preferences: number[] } | undefined;
    table.forEachRow(loads.line - 1, (cells, line) => {
      checkSize(rows.length + 1, width);
      const withoutCorner = cells.length > width || cells[0] === '' ? cells.slice(1) : cells;
      if (!reviewers) return void (reviewers = reviewersIn(table, withoutCorner));
      if (waiting) {
        const { preferences } = waiting;
        const levels = checkWidth(withoutCorner, reviewers).map(
          (text) => EXPERTISE[Math.floor(numberIn(table, text, 'expertise', [0, 3]))],
        );
        rows.push(
          Uint16Array.from(preferences, (value, i) =>
            value === -100 ? CONFLICT : score(1 + (39 * (100 - Math.max(value, -99))) / 199, levels[i]),
          ),
        );
        return (waiting = undefined);
      }
      const paper =
        papers.push({ id: String(papers.length), reviews: countIn(cells[0], 'number of reviews') }) - 1;
      const preferences = checkWidth(cells.slice(1), reviewers).map((text, reviewer) => {
        const value = numberIn(table, text.replace(/\s*\*$/, ''), 'preference', [-100, 100]);
        if (text.endsWith('*') && value === -100) throw fixedConflict(String(paper), String(reviewer));
        if (text.endsWith('*')) fixed.push({ paper, reviewer });
        return value;
      });
      waiting = { line, preferences };
    });
    if (waiting)
      throw new InputError('The last paper has no row of expertise', {
        file: table.file,
        line: waiting.line,
        remedy: 'Give each paper two rows.',
      });
    return {
      instance: { papers, reviewers: reviewers ?? [], scores: stacked(rows), fixed },
      mapping: '100 to -99 mapped linearly onto 1 to 40; expertise 3 is expert and 2 knowledgeable',
    };
  },
};
