/** What a roster's columns, or a grid's extra rows and columns, may say of a paper or a reviewer. */
import { LIMITS } from '../../model/instance.ts';
import type { Facts } from '../assembly/draft.ts';
import { type Kind, LABEL_NAMES } from '../column-names.ts';
import { countIn, flagIn, numberIn, unguarded, wordIn } from '../io/cells.ts';
import type { Table } from '../io/table.ts';

export interface Fact {
  /** The first is the one that we write. */
  names: string[];
  /** Reads a cell that is not empty. */
  read(text: string, table: Table): Facts;
}

export const FACTS = {
  paper: {
    reviews: {
      names: ['reviews', 'reviews needed', 'q', 'reviews required', 'required reviews', 'reviewers needed'],
      read: (text) => ({ reviews: countIn(text, 'number of reviews') }),
    },
    pcPaper: {
      names: ['pc_paper', 'pc'],
      read: (text) => (flagIn(text, 'pc_paper') ? { pcPaper: true } : {}),
    },
    title: { names: LABEL_NAMES.paper, read: (text) => ({ title: unguarded(text) }) },
  },
  reviewer: {
    committee: {
      names: ['committee'],
      read: (text) => ({ committee: wordIn(text, 'committee', { pc: 'pc', erc: 'erc' } as const) }),
    },
    weight: {
      names: ['weight'],
      read: (text, table) => ({ weight: numberIn(table, text, 'weight', [0, LIMITS.count]) }),
    },
    minLoad: {
      names: ['min_load', 'least load', 'min', 'min papers', 'minimum load', 'minimum papers', 'min reviews'],
      read: (text) => ({ minLoad: countIn(text, 'minimum load') }),
    },
    maxLoad: {
      names: [
        'max_load',
        'most load',
        'max',
        'max papers',
        'maximum load',
        'maximum papers',
        'max reviews',
        'quota',
        'capacity',
      ],
      read: (text) => ({ maxLoad: countIn(text, 'maximum load') }),
    },
    name: {
      names: ['name', ...LABEL_NAMES.reviewer],
      read: (text) => ({ name: unguarded(text) }),
    },
  },
} satisfies Record<Kind, Record<string, Fact>>;

export const factsOf = (kind: Kind): Record<string, Fact> => FACTS[kind];
