import { InputError, quoted } from '../support/errors.ts';
import { unguarded } from './io/cells.ts';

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

/** The ids of the papers or of the reviewers, in order of first mention. Two that look alike are refused. */
export class Ids {
  readonly list: string[] = [];
  private readonly exact: Map<string, number>;
  private readonly bySpelling = new Map<string, number>();
  private readonly byLikeness = new Map<string, number>();

  constructor(
    readonly kind: 'paper' | 'reviewer',
    known: readonly { id: string }[] = [],
  ) {
    for (const { id } of known) this.byLikeness.set(likeness(id), this.list.push(id) - 1);
    this.exact = new Map(this.list.map((id, index) => [id, index]));
  }

  /** The index of the id in a cell, which is added if it is new. */
  add(text: string): number {
    const index = this.bySpelling.get(text);
    if (index !== undefined) return index;
    // A copy, as a slice would keep the whole piece of the file in memory.
    const spelling = Buffer.from(text).toString();
    const id = this.idIn(spelling);
    if (!this.exact.has(id)) {
      const twin = this.byLikeness.get(likeness(id));
      if (twin !== undefined) {
        throw new InputError(
          `The ${this.kind} ${quoted(id)} is a near-duplicate of ${quoted(this.list[twin])}`,
          {
            remedy: `Spell it the same everywhere if this is one ${this.kind}, and more distinctly if it is two.`,
          },
        );
      }
      this.byLikeness.set(likeness(id), this.list.length);
      this.exact.set(id, this.list.push(id) - 1);
    }
    this.bySpelling.set(spelling, this.exact.get(id) ?? -1);
    return this.add(spelling);
  }

  /** The index of an id that must be known already. `place` says where it should have been. */
  find(text: string, place: string): number {
    const index = this.exact.get(this.idIn(text)) ?? this.exact.get(text);
    if (index === undefined)
      throw this.unknown(this.idIn(text), `is not in ${place}`, 'Correct the id, or remove the row.');
    return index;
  }

  items(): { id: string }[] {
    return this.list.map((id) => ({ id }));
  }

  has(text: string): boolean {
    return this.exact.has(unguarded(text).normalize('NFC'));
  }

  /** Another id that a slip of the keys or a spreadsheet could have turned into this one. */
  lookalike(id: string): string | undefined {
    const wanted = looseLikeness(id);
    return this.list.find((other) => other !== id && looseLikeness(other) === wanted);
  }

  unknown(id: string, why: string, remedy: string, place?: { file: string; line?: number }): InputError {
    const other = this.lookalike(id);
    const hint = other === undefined ? '' : `Is it ${quoted(other)}? `;
    return new InputError(`Unknown ${this.kind} ${quoted(id)}: it ${why}`, {
      ...place,
      remedy: hint + remedy,
    });
  }

  private idIn(text: string): string {
    if (text === '')
      throw new InputError(`The ${this.kind} is missing`, { remedy: 'Fill it in, or remove the row.' });
    if (/^#(N\/A|NAME\?|REF!|VALUE!|DIV\/0!|NUM!|NULL!)$/.test(text)) {
      throw new InputError(`The ${this.kind} is the spreadsheet error ${text}`, {
        remedy: 'Type the id again, as text.',
      });
    }
    return unguarded(text).normalize('NFC');
  }
}

export const numberedFrom = (first: number, count: number): { id: string }[] =>
  Array.from({ length: count }, (_, k) => ({ id: String(first + k) }));
