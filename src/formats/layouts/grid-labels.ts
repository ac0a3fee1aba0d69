/** What the label of a grid's row or column stands for: mostly a paper or a reviewer, but not always. */
import {
  EMAIL_NAMES,
  FAMILY_NAMES,
  GIVEN_NAMES,
  ID_NAMES,
  type Kind,
  otherKind,
  speaksOfConflicts,
  wordsIn,
} from '../column-names.ts';
import { namesConflicts } from '../conflicts/columns.ts';
import { type Fact, factsOf } from '../companions/facts.ts';
import { isTotal } from '../io/cells.ts';
import { columnKey, isOneOf } from '../io/header.ts';
import type { Table } from '../io/table.ts';

export type LabelUse =
  | { use: 'scores' | 'ignored' | 'unused' | 'conflicts' }
  /** A row or column that says something of each id on the other axis. */
  | { use: 'fact'; name: string; fact: Fact };

const describes = isOneOf([
  ...['title', 'author', 'authors', 'abstract', 'track', 'topic', 'topics', 'keywords', 'note', 'notes'],
  ...[
    'comment',
    'comments',
    'remark',
    'remarks',
    'status',
    'timestamp',
    'date',
    'decision',
    'area',
    'category',
  ],
  ...['affiliation', 'institution', 'country', 'role', 'count', 'score', 'rank', 'avg', 'median', 'stdev'],
  ...[
    'total score',
    'average score',
    'mean score',
    'total bids',
    'bids',
    'number of bids',
    'load',
    'assigned',
  ],
  ...['start time', 'completion time', 'last modified time', 'submitted', 'submitted at', 'submission date'],
  ...['pages', 'year', 'type', 'paper type', 'url', 'pdf', 'session', 'department', 'organization'],
  ...['# reviews', 'number of reviews', 'no of reviews', 'num reviews', '# bids', 'no of bids', 'num bids'],
  ...['name', 'id', '#', 'index', 'unnamed 0', ...EMAIL_NAMES, ...GIVEN_NAMES, ...FAMILY_NAMES],
  ...ID_NAMES.paper,
  ...ID_NAMES.reviewer,
]);

/** Whether a label heads facts or sums, and so is no id. */
export const isDescriptive = (label: string): boolean => isTotal(label) || describes(label);

const LIST_WORDS = /^(with|in|of|interest|declared|any|(paper|submission|proposal|reviewer|id|number)s?)$/;

/** Such as "Conflicts with paper", which no title would be, though its numbered ids look like scores. */
function headsConflictList(label: string): boolean {
  if (!speaksOfConflicts(label)) return false;
  const [word, other] = wordsIn(label).filter((each) => !LIST_WORDS.test(each));
  return other === undefined && /^(conflict(s|ed|ing)?|cois?)$/.test(word);
}

/** Max, Min and other short names of facts could be a person's. */
const SHORTEST_FACT_NAME = 4;

/** Tells the uses of the labels along the axis that holds the ids of one kind. */
export function labelReader(
  table: Table,
  kind: Kind,
): (label: string, holdsScores: () => boolean) => LabelUse {
  const facts = new Map(
    Object.entries(factsOf(otherKind(kind))).flatMap(([name, fact]) =>
      fact.names
        .filter(({ length }) => length >= SHORTEST_FACT_NAME)
        .map((own) => [columnKey(own), { name, fact }] as const),
    ),
  );
  return (label, holdsScores) => {
    if (table.ignores(label)) return { use: 'ignored' };
    const found = facts.get(columnKey(label));
    if (found) return { use: 'fact', ...found };
    // A paper may have conflicts or constraints in its title, but then its cells are scores.
    const isAboutConflicts = speaksOfConflicts(label) && (kind === 'reviewer' || !holdsScores());
    if (namesConflicts(label) || headsConflictList(label) || isAboutConflicts) return { use: 'conflicts' };
    return { use: isDescriptive(label) ? 'unused' : 'scores' };
  };
}

/** The id in a form's question such as "Your bids [101]", or else nothing. */
export const bracketedId = (label: string): string | undefined => /\[([^[\]]+)\]$/.exec(label)?.[1].trim();
