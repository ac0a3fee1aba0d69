import { InputError, quoted } from '../../support/errors.ts';
import type { Draft } from '../assembly/draft.ts';
import { addressesIn, type Kind, KINDS, speaksOfConflicts } from '../column-names.ts';
import { numeral, wordKey } from '../io/cells.ts';
import type { Table } from '../io/table.ts';
import { FIXED, FREE, IN_CONFLICT, readConstraint, type RuleReader, tickReader } from './columns.ts';

/**
 * Why a table is read for conflicts, which settles what an unnamed column of 1s means.
 * - `conflicts`: the user gave it with --conflicts, so 1 is a conflict.
 * - `constraints`: it is given or named as OpenReview's constraints, so 1 is a fixed pair.
 * - `named`: its own name speaks of conflicts, and 1 could be either.
 * - `column`: it is some other list, with a column of conflicts.
 */
export type ConflictOrigin = 'conflicts' | 'constraints' | 'named' | 'column';

/** The remedy for an id that only a conflict or a limit names. */
export const addToRoster = (kind: Kind): string =>
  `Correct the id or remove the row. A ${kind} without scores must be listed in the roster ${kind}s.csv, in the instance's folder.`;

/** The address of "Ann Lee <ann@example.org>". Any other text stays as it is. */
export const withoutName = (text: string): string =>
  /^[^@;|]*[<(][^\s<>()]+@[^\s<>()]+[>)]$/.test(text) ? addressesIn(text)[0] : text;

/** A table of conflicts while it is read into a draft, whatever its shape. */
export class ConflictTable {
  /** A conference system's own download has no slips, so it may name those who have no bids. */
  isExport = false;

  constructor(
    readonly table: Table,
    readonly origin: ConflictOrigin,
    readonly draft: Draft,
  ) {}

  /** Whether a text names any paper or reviewer. */
  knows(text: string): boolean {
    return KINDS.some((kind) => this.draft.ids[kind].has(text));
  }

  indexOf(kind: Kind, written: string, line: number): number {
    const { draft, table } = this;
    const text = draft.ids[kind].has(written) ? written : withoutName(written);
    if (!this.isExport || draft.rostered[kind] || draft.ids[kind].has(text))
      return draft.ids[kind].find(text, 'the scores', addToRoster(kind));
    const index = draft.add(kind, text);
    draft.unconfirmed.push({ kind, index, place: { file: table.file, line }, isTyped: false });
    return index;
  }

  /** Records what holds of a pair, given as an id of one kind and then the other. */
  apply(rule: number, firstKind: Kind, first: string, second: string, line: number): void {
    const paper = this.indexOf('paper', firstKind === 'paper' ? first : second, line);
    const reviewer = this.indexOf('reviewer', firstKind === 'paper' ? second : first, line);
    if (rule & IN_CONFLICT) this.draft.addConflict(paper, reviewer);
    if (rule & FIXED) this.draft.fixed.push({ paper, reviewer, place: { file: this.table.file, line } });
  }

  /** What a pair's kind or reason says of it. Only among constraints may a word fix the pair. */
  ruleOfWord(text: string): number {
    const word = wordKey(text);
    if (word === 'no conflict') return FREE;
    if (!/^(fixed|forced?|must|assign)$/.test(word)) return IN_CONFLICT;
    if (this.origin === 'constraints') return readConstraint(text);
    throw new InputError(`A pair among the conflicts is marked ${quoted(text)}`, {
      remedy:
        'If that assigns the pair, give the file with --constraints. If it is a conflict, remove the word.',
    });
  }

  /** The reader of a column of numbers whose header, if any, does not say what 1 means. */
  valueReader(at: number, below: number): RuleReader {
    const { table, origin } = this;
    const ticks = tickReader(`column ${at + 1}`);
    if (origin === 'conflicts') return ticks;
    if (origin === 'constraints' && (/constraint/i.test(table.name) || !speaksOfConflicts(table.name)))
      return readConstraint;

    const firstLineOf = new Map<number, number>();
    table.scan(below, (row) => {
      const value = numeral(row.text(at));
      if (Math.abs(value) === 1 && !firstLineOf.has(value)) firstLineOf.set(value, row.line);
    });
    if (!firstLineOf.has(1)) return ticks;
    if (origin === 'named' && !firstLineOf.has(-1)) {
      throw new InputError('A 1 here could mark a conflict, or a fixed pair as in OpenReview', {
        file: table.file,
        line: firstLineOf.get(1),
        remedy:
          'Give the file with --conflicts for the one or --constraints for the other, or add the header paper,reviewer,conflict.',
      });
    }
    table.notes.push(
      `In ${table.name}, 1 was read as a fixed pair, as in OpenReview. If it marks a conflict, add the header paper,reviewer,conflict.`,
    );
    return readConstraint;
  }
}
