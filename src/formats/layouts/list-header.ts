/** Which columns of a list hold the paper, the reviewer and the score. */
import { InputError, quoted } from '../../support/errors.ts';
import {
  EMAIL_NAMES,
  FAMILY_NAMES,
  GIVEN_NAMES,
  LABEL_NAMES,
  looksLikePerson,
  PAPER_NAMES,
  REVIEWER_NAMES,
  speaksOfConflicts,
  wordsIn,
} from '../column-names.ts';
import { isNumeral } from '../io/cells.ts';
import { columnKey, type Columns, Header, isOneOf } from '../io/header.ts';
import { filledCells, type Row, type Table } from '../io/table.ts';
import type { Choices } from '../choices.ts';
import { quotedList } from '../wording.ts';
import { hasDigitOrAt } from './id-shapes.ts';
import type { Layout, Preset } from './layout.ts';
import { type ListColumn, type ListHeader, readLists, UNLISTED_ID } from './list.ts';

/** These headers show that a table is a list. The others for a score may also sum up a row of a grid. */
const TELLING_SCORE_NAMES = ['desirability', 'bid', 'preference'];
const AFFINITY_NAMES = [
  'affinity',
  'affinity score',
  'similarity',
  'similarity score',
  'tpms score',
  'tpms',
  'relevance',
];
export const SCORE_NAMES = [
  ...TELLING_SCORE_NAMES,
  ...AFFINITY_NAMES,
  'score',
  'aggregate score',
  'rating',
  'rank',
  'pref',
  'interest',
];

const COLUMNS: Columns<ListColumn> = {
  paper: PAPER_NAMES,
  reviewer: REVIEWER_NAMES,
  score: SCORE_NAMES,
  expertise: ['expertise'],
  fixed: ['fixed', 'forced'],
  title: LABEL_NAMES.paper,
  name: LABEL_NAMES.reviewer,
  givenName: GIVEN_NAMES,
  familyName: FAMILY_NAMES,
  email: EMAIL_NAMES,
  // Only `--columns` names this one. Headers that speak of conflicts are found in any case.
  conflict: [],
  topicScore: [],
  affinity: [],
  bid: [],
};

/** Where a column of scores has a known name, titles and people's names may be the ids. */
const WITH_LABELS_AS_IDS = {
  ...COLUMNS,
  paper: [...PAPER_NAMES, 'id', ...LABEL_NAMES.paper],
  reviewer: [...REVIEWER_NAMES, ...LABEL_NAMES.reviewer],
};

const COLUMNS_FLAG = '--columns paper=A,reviewer=B,score=C';
const OR_NAME_THEM = ` Or say which columns they are, with ${COLUMNS_FLAG}.`;

const namedBy = ({ columns }: Choices) =>
  Object.fromEntries(Object.entries(columns).map(([column, name]) => [column, [name]]));

/** The header of a list, if the table has one that names a paper and a reviewer. */
export function listHeaderIn(table: Table, choices: Choices): ListHeader | undefined {
  const named = namedBy(choices);
  return (
    Header.find(table, { ...COLUMNS, ...named }, ['paper', 'reviewer']) ??
    Header.find(table, { ...WITH_LABELS_AS_IDS, ...named }, ['paper', 'reviewer', 'score'])
  );
}

/** Whether a header shows the table to be a list, though it lacks a column. */
export const isPartlyList = (table: Table): boolean =>
  table.sample
    .slice(0, 5)
    .some(
      ({ cells }) =>
        cells.length > 1 && cells.some(isOneOf(cells.length === 3 ? SCORE_NAMES : TELLING_SCORE_NAMES)),
    );

/** A list with a header, or else the error that says which column is missing. */
export function headedList(table: Table, choices: Choices, preset?: Preset): Layout {
  const header = scoredHeader(table, choices);
  const scoreName = header.names[header.placeOf('score')];
  const holdsBidWords = header
    .sampleAt(header.placeOf('score'))
    .some((cell) => /^(yes|maybe|no)$/i.test(cell));
  const isHotCrp =
    preset === 'hotcrp' || (columnKey(scoreName) === 'preference' && header.has('email') && !holdsBidWords);
  const isOwn = columnKey(scoreName) === 'desirability';
  const isEasyChair = !isOwn && header.names.some(isOneOf(['member #']));
  const specialised = (own: ListHeader) => {
    if (isOwn) return own.renaming({ affinity: ['affinity'], bid: ['bid'] });
    if (isHotCrp)
      return own.renaming({
        reviewer: [...EMAIL_NAMES, ...REVIEWER_NAMES],
        email: [],
        topicScore: ['topic_score'],
        ...namedBy(choices),
      });
    // Other systems' expertise is on scales of their own.
    const isLevel = (cell: string) => /^(expert|knowledgeable|general)$/i.test(cell);
    const expertise = own.sampleAt(own.placeOf('expertise')).every(isLevel) ? COLUMNS.expertise : [];
    const ids = isEasyChair && { paper: ['submission #', ...PAPER_NAMES], reviewer: ['member #'] };
    return own.renaming({ expertise, ...ids, ...namedBy(choices) });
  };
  const ownPreset = isOwn
    ? 'desirability'
    : isHotCrp
      ? 'hotcrp'
      : isOneOf(AFFINITY_NAMES)(scoreName)
        ? 'higher'
        : 'unknown';
  return {
    title: isOwn
      ? 'revmatch bids'
      : isHotCrp
        ? 'HotCRP preferences'
        : isEasyChair
          ? 'EasyChair bids'
          : 'a list of pairs',
    system: isHotCrp ? 'hotcrp' : isEasyChair ? 'easychair' : undefined,
    followsRosters: table.sample.some(({ cells }) => cells.includes(UNLISTED_ID)),
    read(draft, more = []) {
      const headers = [header, ...more.map((other) => scoredHeader(other, choices))];
      return readLists(headers.map(specialised), preset ?? ownPreset, draft);
    },
  };
}

function scoredHeader(table: Table, choices: Choices): ListHeader {
  const columns = { ...COLUMNS, ...namedBy(choices) };
  const header =
    listHeaderIn(table, choices) ?? Header.require(table, columns, ['paper', 'reviewer'], OR_NAME_THEM);
  for (const [column, name] of Object.entries(choices.columns)) {
    if (header.has(column as ListColumn)) continue;
    throw new InputError(`There is no column ${quoted(name)}, which --columns names`, {
      ...header.place,
      remedy: `The header has ${quotedList(header.names)}.`,
    });
  }
  if (header.has('score')) return header;
  const others = header.unclaimed().filter((at) => !speaksOfConflicts(header.names[at]));
  const [only] = others;
  if (others.length === 1 && header.sampleAt(only).some((cell) => choices.scale.admits(cell)))
    return header.renaming({ score: [header.names[only]] });
  throw new InputError('There is no column "desirability", "bid" or "score"', {
    ...header.place,
    remedy:
      others.length > 0
        ? `Name the column of scores, as in --columns ${quoted(`score=${header.names[others[0]]}`)}. If this is a grid, use --format grid.`
        : 'If this lists conflicts, give it with --conflicts beside the bids, or in a folder with papers.csv and reviewers.csv.',
  });
}

/** A header for a table that has none, which names the columns at some places from 0. */
function headerFor(
  table: Table,
  first: Row,
  places: Partial<Record<ListColumn, number>>,
  width: number,
): ListHeader {
  const names = Array.from({ length: width }, (_, at) => `column ${at + 1}`);
  const unnamed = Object.fromEntries(Object.keys(COLUMNS).map((column) => [column, []]));
  const named = Object.fromEntries(Object.entries(places).map(([column, at]) => [column, [names[at]]]));
  return new Header(table, { ...COLUMNS, ...unnamed, ...named }, first.line - 1, names);
}

/** The sampled rows that could be records: neither titles nor comments. */
export function recordsIn({ sample }: Table): Row[] {
  const isComment = ({ cells }: Row) => cells[0].startsWith('#') && !isNumeral(cells[cells.length - 1]);
  const first = sample.findIndex((row) => filledCells(row) > 1 && !isComment(row));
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
  let header = headerFor(table, hasHeader ? rest[0] : first, places, width);
  if (hasHeader) {
    // Its other columns keep their own names, since one may speak of conflicts.
    const names = header.names.map((name, at) =>
      Object.values(places).includes(at) ? name : first.cells[at] || name,
    );
    const columns = Object.fromEntries(Object.keys(COLUMNS).map((column) => [column, [] as string[]]));
    for (const [column, at] of Object.entries(places)) columns[column] = [names[at]];
    header = new Header(table, { ...COLUMNS, ...columns }, first.line, names);
    table.notes.push(`Line ${first.line} of ${table.name} was taken as a header.`);
  }
  return { title: 'a list of pairs', read: (draft) => readLists([header], 'probably higher', draft) };
}

/** Three columns without a header: OpenReview's paper, reviewer and score, or EasyChair's reviewer, paper and bid. */
export function bareList(table: Table, system?: 'openreview' | 'easychair'): Layout {
  const records = recordsIn(table);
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
  const header = headerFor(table, records[0], places, 3);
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
