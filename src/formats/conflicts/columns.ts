/** The columns that say whether a row's pair is in conflict. */
import { InputError, quoted } from '../../support/errors.ts';
import { speaksOfConflicts } from '../column-names.ts';
import { flagOf, isNumeral, numeral, refuseFailure, wordKey } from '../io/cells.ts';
import { columnKey, type Header, isOneSlipFrom, nearMiss } from '../io/header.ts';
import type { RowView } from '../io/row-view.ts';
import { remembering } from '../io/spellings.ts';
import type { Place, Table } from '../io/table.ts';

/** What a cell says of its pair. They are bits, so that several columns combine by `|`. */
export const FREE = 0;
export const IN_CONFLICT = 1;
export const FIXED = 2;

export type RuleReader = (text: string) => number;

const CONFLICT = '(conflict(s|ed)?(ofinterests?)?(cois?)?|cois?|recus(ed|als?))';
const TICKS = new RegExp(
  `^(is|has|in|any|declared|doyouhave(a|any)?)?${CONFLICT}(withth(is|e)(paper|submission|proposal))?(declared|flag|yn|yesno)?$`,
);
const REASONS = new RegExp(`^(${CONFLICT}(type|kind|reason)s?|(type|kind|reason)(of|for)?${CONFLICT})$`);

/** The reasons that conference systems write in place of a tick. */
const KNOWN_REASON =
  /^(c|coi|(pinned |declared )?conflict(ed| of interest)?|(co ?)?author|contact|advis[eo]r(\/advisee)?|advisee|(recent )?collaborator|institution(al)?|personal|other)$/;

/** Whether a header is just a word for conflicts, as "COI" is and "Constraint solving" is not. */
export const namesConflicts = (header: string): boolean => TICKS.test(columnKey(header));

export const unreadConflicts = (what: string, name: string, place: Place, remedy: string): InputError =>
  new InputError(`The ${what} ${quoted(name)} speaks of conflicts, but cannot be read as such`, {
    ...place,
    remedy: `${remedy} If it holds no conflicts, leave it out with --ignore ${quoted(name)}.`,
  });

export const isTickOrConstraint = (text: string): boolean =>
  flagOf(text) !== undefined || numeral(text) === -1;

const orRename = (header: string) =>
  `If any text marks a conflict, call the column "conflict type"; or leave it out with --ignore ${quoted(header)}.`;

/** Reads ticks. −1 is one too, as OpenReview writes it, but then a 1 could mean a fixed pair. */
export function tickReader(header: string, otherwise = orRename(header)): RuleReader {
  const signs = new Set<number>();
  return (text) => {
    if (Math.abs(numeral(text)) === 1) signs.add(numeral(text));
    if (signs.size === 2) {
      throw new InputError(
        `There are both 1 and -1 in ${quoted(header)}, so 1 may be a conflict or a fixed pair`,
        {
          remedy:
            'If 1 fixes a pair, as in OpenReview, call the column "constraint". Otherwise write every conflict as 1.',
        },
      );
    }
    const flag = /^(none|no conflict)$/.test(wordKey(text)) ? false : flagOf(text);
    if (flag === false) return FREE;
    if (flag || numeral(text) === -1 || KNOWN_REASON.test(wordKey(text))) return IN_CONFLICT;
    refuseFailure(text, `value of ${quoted(header)}`);
    throw new InputError(`Unknown value of ${quoted(header)}, ${quoted(text)}`, {
      remedy: `Use yes, no or an empty cell. ${otherwise}`,
    });
  };
}

export const readReason: RuleReader = (text) => {
  refuseFailure(text, 'kind of conflict');
  return flagOf(text) === false || /^(none|no conflict|n\/a)$/.test(wordKey(text)) ? FREE : IN_CONFLICT;
};

/** OpenReview's constraints. */
export const readConstraint: RuleReader = (text) => {
  if (numeral(text) === -1 || /^(conflict|coi)$/.test(wordKey(text))) return IN_CONFLICT;
  if (numeral(text) === 1 || /^(fixed|forced)$/.test(wordKey(text))) return FIXED;
  if (isNumeral(text) && numeral(text) === 0) return FREE;
  refuseFailure(text, 'constraint');
  throw new InputError(`Unknown constraint ${quoted(text)}`, {
    remedy: 'Use -1 for a conflict, 1 for a fixed pair or 0 for neither.',
  });
};

/** HotCRP's `notes` hold the word conflict, alone or among others. */
const readNotes: RuleReader = (text) => (/(^|[,;]\s*)conflict\s*($|[,;])/i.test(text) ? IN_CONFLICT : FREE);

/**
 * Claims the header's remaining columns that speak of conflicts, and gives a reader of them all, if there are any.
 * It stops at one that it cannot read.
 */
export function claimConflictColumns<Name extends string>(
  header: Header<Name>,
  hasHotCrpNotes = false,
): ((row: RowView) => number) | undefined {
  const readers = header.unclaimed().flatMap((at) => {
    const name = header.names[at];
    const reader = hasHotCrpNotes && columnKey(name) === 'notes' ? readNotes : readerFor(name, header.place);
    if (!reader) return [];
    header.claim(at, 'conflicts');
    return [remembering(at, reader)];
  });
  if (readers.length <= 1) return readers.at(0);
  return (row) => readers.reduce((rule, read) => rule | read(row), FREE);
}

const JUST_CONFLICT = /^(conflict( of interest)?|coi)$/i;

export const isForRemarks = (name: string): boolean => /\b(note|comment|remark|reason)s?\b/i.test(name);

/** Warns, once for a column, of a remark that mentions a conflict, as only a person can tell what it means. */
export function remarkWatcher(table: Table, column: string): (text: string, line: number) => void {
  let isNoted = false;
  return (text, line) => {
    if (isNoted || !/(?<!\bno )\b(conflict|cois?\b|recus)/i.test(text)) return;
    isNoted = true;
    table.notes.push(
      `Remarks under ${quoted(column)} in ${table.name} mention conflicts, first on line ${line}: ${quoted(text)}. No conflict was drawn from them; give any with --conflicts.`,
    );
  };
}

const LETTER_C = 0x63;
const LOWER_CASE_BIT = 0x20;

/** Watches a column that is otherwise not used, such as one of remarks, for a cell that says just "conflict". */
export function strayConflictReader(table: Table, name: string, at: number): (row: RowView) => number {
  let isNoted = false;
  const watch = isForRemarks(name) ? remarkWatcher(table, name) : undefined;
  return (row) => {
    if (watch && !row.isEmpty(at) && !JUST_CONFLICT.test(row.text(at))) watch(row.text(at), row.line);
    if (row.isEmpty(at) || (row.bytes[row.starts[at]] | LOWER_CASE_BIT) !== LETTER_C) return FREE;
    if (!JUST_CONFLICT.test(row.text(at))) return FREE;
    if (!isNoted)
      table.notes.push(
        `Rows of ${table.name} that say ${quoted(row.text(at))} under ${quoted(name)} were read as conflicts.`,
      );
    isNoted = true;
    return IN_CONFLICT;
  };
}

function readerFor(name: string, place: Place): RuleReader | undefined {
  const key = columnKey(name);
  if (TICKS.test(key)) return tickReader(name);
  if (REASONS.test(key)) return readReason;
  if (/^constraints?$/.test(key)) return (text) => (text === '' ? FREE : readConstraint(text));
  if (speaksOfConflicts(name))
    throw unreadConflicts('column', name, place, 'Call it "conflict" if it holds yes or no for each pair.');
  refuseMisspeltConflict(name, place);
  return undefined;
}

export function refuseMisspeltConflict(name: string, place: Place): void {
  const key = columnKey(name).replace(/s$/, '');
  if (key !== 'conflict' && isOneSlipFrom(key, 'conflict')) throw nearMiss(name, 'conflict', place);
}
