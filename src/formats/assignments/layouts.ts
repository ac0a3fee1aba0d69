/** The ways in which a header can lay out an assignment: one row a pair, one row a paper or one row a reviewer. */
import { PAPER_NAMES, REVIEWER_NAMES } from '../column-names.ts';
import { columnKey, withoutCommentMark } from '../io/header.ts';
import { type Kind, otherKind } from './collector.ts';

export interface Layout {
  /** What each row is about, and the column that names it. */
  kind: Kind;
  column: number;
  /** The row's places for the other kind. Several columns, such as a name and an address, may give one place. */
  places: number[][];
  /** Whether a cell is a list by its header. */
  isList: boolean;
  /** Whether this is one row a pair. */
  isPairs: boolean;
}

/** Headers that can only mean a paper, or only a reviewer. An earlier one wins. */
const CLEAR = {
  paper: [...PAPER_NAMES, 'pid', 'paper #', 'paper number', 'paper no', 'submission number'].map(columnKey),
  reviewer: [...REVIEWER_NAMES, 'reviewer email', 'email address', 'user', 'referee', 'assigned to'].map(
    columnKey,
  ),
};

/** Headers that mean one only if its ids stand below them. */
const VAGUE = {
  paper: ['id', '#', 'number', 'no', 'title', 'paper title'].map(columnKey),
  reviewer: ['reviewer name', 'name', 'member', 'pc member', 'id'].map(columnKey),
};

const ORDINAL = '\\d+(?:st|nd|rd|th)|first|second|third|fourth|fifth|primary|secondary|tertiary';

/** "Reviewer 2", "R2 email", "Second reviewer". The group that matches names the place. */
const NUMBERED = {
  reviewer: new RegExp(
    `^(?:(?:reviewer|referee|reader|evaluator|assessor|panell?ist|member|pc|pcmember|rev|r)#?(\\d+)|(?:reviewer|referee)([a-h])|(${ORDINAL})(?:reviewer|referee)?)(?:id|email|name)?$`,
  ),
  paper: /^(?:paper|submission|proposal)#?(\d+)(?:id|title)?$/,
};

const PLURAL = {
  reviewer: /^(assigned)?(reviewers|referees|reviewer(ids|emails|names))$/,
  paper: /^(assigned)?(papers|submissions|paperids)$/,
};

/** Whether a header names a paper or a reviewer in any way. */
export const isIdColumn = (cell: string): boolean =>
  (['paper', 'reviewer'] as const).some((kind) => {
    const key = columnKey(cell);
    return [...CLEAR[kind], ...VAGUE[kind]].includes(key) || NUMBERED[kind].test(key);
  });

/** Every layout that a row could be the header of, the likeliest first. */
export function layoutsOf(header: string[]): Layout[] {
  const keys = withoutCommentMark(header).map(columnKey);
  const columnsNamed = (name: string) => [...keys.keys()].filter((column) => keys[column] === name);
  const among = (names: string[]) => [...new Set(names)].flatMap((name) => columnsNamed(name).slice(0, 1));
  const anyOf = (kind: Kind) => among([...CLEAR[kind], ...VAGUE[kind]]);

  const rowsOf = (kind: Kind, places: number[][], isList: boolean): Layout[] =>
    places.length === 0
      ? []
      : anyOf(kind).map((column) => ({ kind, column, places, isList, isPairs: false }));
  const numbered = (kind: Kind) => rowsOf(kind, numberedPlaces(keys, otherKind(kind)), false);
  const plural = (kind: Kind) => rowsOf(kind, pluralPlaces(keys, otherKind(kind)), true);
  const pairs = (papers: number[], reviewers: number[]): Layout[] =>
    papers.flatMap((column) =>
      reviewers
        .filter((other) => other !== column)
        .map((other) => ({ kind: 'paper', column, places: [[other]], isList: false, isPairs: true })),
    );
  return [
    ...numbered('paper'),
    ...numbered('reviewer'),
    ...pairs(among(CLEAR.paper), among(CLEAR.reviewer)),
    ...plural('paper'),
    ...plural('reviewer'),
    ...pairs(anyOf('paper'), anyOf('reviewer')),
  ];
}

/** Columns that are numbered, or that repeat the header "reviewer" or "paper". */
function numberedPlaces(keys: readonly string[], kind: Kind): number[][] {
  const numbered = new Map<string, number[]>();
  const plain: number[][] = [];
  keys.forEach((key, column) => {
    const place = NUMBERED[kind].exec(key)?.slice(1).find(Boolean);
    if (place !== undefined) numbered.set(place, [...(numbered.get(place) ?? []), column]);
    else if (key === kind) plain.push([column]);
  });
  return numbered.size > 0 || plain.length > 1 ? [...plain, ...numbered.values()] : [];
}

/** A header such as "Reviewers" also stands over the unnamed columns that follow it. */
function pluralPlaces(keys: readonly string[], kind: Kind): number[][] {
  const places: number[][] = [];
  keys.forEach((key, column) => {
    const follows = key === '' && places.at(-1)?.[0] === column - 1;
    if (follows || PLURAL[kind].test(key)) places.push([column]);
  });
  return places;
}
