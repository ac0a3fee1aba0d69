import { InputError, quoted } from '../../support/errors.ts';
import { checkSize, type Pair, type Paper, type Reviewer } from '../../model/instance.ts';
import type { Kind } from '../column-names.ts';
import { Ids } from '../ids.ts';
import type { Place } from '../io/table.ts';

export type Facts = { -readonly [Name in keyof Omit<Paper & Reviewer, 'id'>]?: (Paper & Reviewer)[Name] };

/** An id that only conflicts name, where a misspelling would leave the real conflict unmarked. */
export interface UnconfirmedId {
  kind: Kind;
  index: number;
  place: Place;
  /** Whether people type such files, so that only a roster can confirm the id. */
  isTyped: boolean;
}

/** A cell that lists those with whom one paper or reviewer is in conflict. */
export interface ConflictCell {
  kind: Kind;
  index: number;
  text: string;
  header: string;
  place: Place;
}

/** An instance while its files are being read: everything but the scores. */
export class Draft {
  readonly ids = { paper: new Ids('paper'), reviewer: new Ids('reviewer') };
  /** By index. */
  readonly facts: Record<Kind, Facts[]> = { paper: [], reviewer: [] };
  /** The conflicts that stand apart from the scores, as two parallel lists. */
  readonly conflicts: Record<Kind, number[]> = { paper: [], reviewer: [] };
  readonly fixed: (Pair & { place: Place })[] = [];
  /** These wait until every id is known. */
  readonly conflictCells: ConflictCell[] = [];
  readonly unconfirmed: UnconfirmedId[] = [];
  /** The indexes that a roster lists, if there is one. */
  readonly rostered: Partial<Record<Kind, Set<number>>> = {};
  /** The papers that need no reviews, and are left out at the end. */
  readonly withdrawn = new Set<number>();
  /** By EasyChair's number for a person: the reviewers who are that person. */
  readonly reviewersByPerson = new Map<number, number[]>();
  readonly warnings: string[] = [];

  /** `system` is the conference system that wrote the scores, if one did. */
  constructor(readonly system?: 'hotcrp' | 'easychair' | 'easychair-download') {}

  count(kind: Kind): number {
    return this.ids[kind].list.length;
  }

  /** The index of an id, which is added if it is new. */
  add(kind: Kind, text: string): number {
    const known = this.count(kind);
    const index = this.ids[kind].add(text);
    if (index < known) return index;
    // An address is the same in any letter case.
    if (kind === 'reviewer' && text.includes('@')) this.ids.reviewer.addAlias(text, index);
    checkSize(this.count('paper'), this.count('reviewer'));
    return index;
  }

  /** The indexes of ids that count from `first`. */
  addNumbered(kind: Kind, first: number, count: number): number[] {
    return Array.from({ length: count }, (_, k) => this.add(kind, String(first + k)));
  }

  /** Adds facts about a paper or a reviewer. A title or a name can then stand for the id in other files. */
  describe(kind: Kind, index: number, facts: Facts): void {
    this.facts[kind][index] = { ...this.facts[kind][index], ...facts };
    this.ids[kind].addAlias(facts.title ?? facts.name ?? '', index);
  }

  addConflict(paper: number, reviewer: number): void {
    this.conflicts.paper.push(paper);
    this.conflicts.reviewer.push(reviewer);
  }

  pairName({ paper, reviewer }: Pair): string {
    return `Paper ${quoted(this.ids.paper.list[paper])} and reviewer ${quoted(this.ids.reviewer.list[reviewer])}`;
  }

  fixedConflict(pair: Pair, place: Place): InputError {
    return new InputError(`${this.pairName(pair)} are both fixed and in conflict`, {
      ...place,
      remedy: 'Remove one of the two marks.',
    });
  }
}
