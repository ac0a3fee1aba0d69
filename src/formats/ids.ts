import { InputError, quoted } from '../support/errors.ts';
import type { Kind } from './column-names.ts';
import { refuseFailure, unguarded } from './io/cells.ts';
import type { Place } from './io/table.ts';

/** What is left of an id without letter case, accents, spacing and invisible characters. */
const likeness = (id: string): string =>
  id
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036f]|\s|\p{Cf}/gu, '');

/** The same, and without punctuation, leading zeros or a spreadsheet's ".0". */
const looseLikeness = (id: string): string =>
  likeness(id)
    .replace(/(?<=\d)[.,]0+$/, '')
    .replace(/(?<!\d)0+(?=\d)/g, '')
    .replace(/[^\p{L}\p{N}]/gu, '');

const normalised = (text: string) => unguarded(text).normalize('NFC');

/** The ids of the papers or of the reviewers, in order of first mention. Two that look alike are refused. */
export class Ids {
  readonly list: string[] = [];
  private readonly exact = new Map<string, number>();
  private readonly byLikeness = new Map<string, number>();
  /** Other names, such as a reviewer's address, by likeness. Several ids may share one. */
  private readonly byAlias = new Map<string, Set<number>>();
  private readonly byShortForm = new Map<string, number>();
  /** The first two ids of each loose likeness. It is filled when needed, and so far holds `looselyKnown` ids. */
  private readonly byLooseLikeness = new Map<string, string[]>();
  private looselyKnown = 0;

  constructor(
    readonly kind: Kind,
    known: readonly { id: string }[] = [],
  ) {
    for (const { id } of known) this.push(id);
  }

  /** The index of the id in a cell, which is added if it is new. */
  add(text: string): number {
    const id = this.idIn(text);
    const index = this.exact.get(id);
    if (index !== undefined) return index;
    const twin = this.byLikeness.get(likeness(id));
    if (twin === undefined) return this.push(id);
    throw new InputError(`The ${this.kind} ${quoted(id)} is a near-duplicate of ${quoted(this.list[twin])}`, {
      remedy: `Spell it the same everywhere if this is one ${this.kind}, and more distinctly if it is two.`,
    });
  }

  addAlias(alias: string, index: number): void {
    const key = likeness(alias);
    if (key !== '') this.byAlias.set(key, (this.byAlias.get(key) ?? new Set<number>()).add(index));
  }

  /** Lets other files give an id in short, as 101 for "Paper 101". */
  addShortForm(short: string, index: number): void {
    this.byShortForm.set(short, index);
    this.addAlias(short, index);
  }

  /** The id of which a text is the short form, or else the text itself. */
  asWritten(text: string): string {
    const index = this.isId(text) ? undefined : this.byShortForm.get(text);
    return index === undefined ? text : this.list[index];
  }

  isId(text: string): boolean {
    return this.exact.has(normalised(text));
  }

  /** The index of an id, or of the one id that has this alias. */
  indexOf(text: string): number | undefined {
    const index = this.exact.get(normalised(text)) ?? this.exact.get(text);
    if (index !== undefined) return index;
    const [only, second] = this.byAlias.get(likeness(text)) ?? [];
    return second === undefined ? only : undefined;
  }

  /** The indexes of every id that a text could mean, whatever its letter case. */
  allLike(text: string): number[] {
    const own = this.byLikeness.get(likeness(text));
    return [...(own === undefined ? [] : [own]), ...(this.byAlias.get(likeness(text)) ?? [])];
  }

  /** The index of an id that must be known already. `place` says where it should have been. */
  find(text: string, place: string, remedy = 'Correct the id, or remove the row.'): number {
    const index = this.indexOf(text);
    if (index === undefined) throw this.unknown(this.idIn(text), `is not in ${place}`, remedy);
    return index;
  }

  has(text: string): boolean {
    return this.indexOf(text) !== undefined;
  }

  /** Another id that a slip of the keys or a spreadsheet could have turned into this one. */
  lookalike(id: string): string | undefined {
    for (; this.looselyKnown < this.list.length; this.looselyKnown++) {
      const known = this.list[this.looselyKnown];
      const key = looseLikeness(known);
      this.byLooseLikeness.set(key, [...(this.byLooseLikeness.get(key) ?? []), known].slice(0, 2));
    }
    return this.byLooseLikeness.get(looseLikeness(id))?.find((other) => other !== id);
  }

  unknown(id: string, why: string, remedy: string, place?: Place): InputError {
    const other = this.lookalike(id);
    const hint = other === undefined ? '' : `Is it ${quoted(other)}? `;
    return new InputError(`Unknown ${this.kind} ${quoted(id)}: it ${why}`, {
      ...place,
      remedy: hint + remedy,
    });
  }

  private push(id: string): number {
    const index = this.list.push(id) - 1;
    this.exact.set(id, index);
    this.byLikeness.set(likeness(id), index);
    return index;
  }

  private idIn(text: string): string {
    if (text === '')
      throw new InputError(`The ${this.kind} is missing`, { remedy: 'Fill it in, or remove the row.' });
    refuseFailure(text, this.kind);
    return normalised(text);
  }
}

export const numberedFrom = (first: number, count: number): { id: string }[] =>
  Array.from({ length: count }, (_, k) => ({ id: String(first + k) }));
