import { InputError, quoted } from '../../support/errors.ts';
import { Ids } from '../ids.ts';

interface Member {
  readonly id: string;
  readonly name?: string;
  readonly title?: string;
  readonly attributes?: Readonly<Record<string, string>>;
}

/** A reviewer's address: the id if it is one, or else what the roster's column of addresses holds. */
export function emailOf({ id, attributes = {} }: Member): string | undefined {
  if (id.includes('@')) return id;
  return Object.entries(attributes).find(([column, value]) => /^e-?mail/i.test(column) && value !== '')?.[1];
}

const plain = (text: string): string => text.normalize('NFC').toLowerCase().replace(/\s+/g, ' ');

/** Undoes a pasted non-breaking space, and the ".0" that pandas gives a column of numbers with gaps. */
const tidied = (text: string): string => text.replaceAll('\u00a0', ' ').replace(/^(\d+)[.,]0$/, '$1');

/** "Ann Lee <ann@example.org>", or the same with round brackets. */
const ADDRESS_AFTER_NAME = /^[^@]*[<(]([^\s<>()@]+@[^\s<>()@]+)[>)]$/;

/** The papers or the reviewers of an instance, as people name them: by id, or else by address, name or title. */
export class Roster {
  readonly ids: Ids;
  private readonly byAlias = new Map<string, Set<string>>();

  constructor(
    readonly kind: Ids['kind'],
    members: readonly Member[],
  ) {
    this.ids = new Ids(kind, members);
    for (const member of members) {
      for (const alias of [emailOf(member), member.name, member.title]) {
        if (alias)
          this.byAlias.set(
            plain(alias),
            (this.byAlias.get(plain(alias)) ?? new Set<string>()).add(member.id),
          );
      }
    }
  }

  knows(text: string): boolean {
    return this.ids.has(text) || this.aliased(text).length > 0;
  }

  /** Throws unless the text names exactly one member. */
  idOf(text: string): string {
    const [id, other] = this.ids.has(text) ? [] : this.aliased(text);
    if (other !== undefined) {
      throw new InputError(`${quoted(text)} could be the ${this.kind} ${quoted(id)} or ${quoted(other)}`, {
        remedy: 'Write the id.',
      });
    }
    return id ?? this.ids.list[this.ids.find(text, 'the instance')];
  }

  indexOf(text: string): number {
    return this.ids.find(this.idOf(text), 'the instance');
  }

  private aliased(text: string): string[] {
    const id = tidied(text);
    if (this.ids.has(id)) return [this.ids.list[this.ids.find(id, 'the instance')]];
    return [...(this.byAlias.get(plain(ADDRESS_AFTER_NAME.exec(text)?.[1] ?? text)) ?? [])];
  }
}
