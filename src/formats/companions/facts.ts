/** What a roster's columns, or a grid's extra rows and columns, may say of a paper or a reviewer. */
import { LIMITS } from '../../model/instance.ts';
import type { Facts } from '../assembly/draft.ts';
import { type Kind, LABEL_NAMES } from '../column-names.ts';
import { countIn, flagIn, numberIn, unguarded, wordIn } from '../io/cells.ts';
import type { Table } from '../io/table.ts';

export const isNoLimit = (text: string): boolean => /^([-–—]?|no limit|unlimited|inf|∞)$/i.test(text);

export interface Fact {
  /** The first is the one that we write. */
  names: string[];
  /** Reads a cell that is not empty. */
  read(text: string, table: Table): Facts;
}

/** Such as "Max", "Maximum load" and "Max. number of papers". */
const limitNames = (...words: string[]) =>
  words.flatMap((word) => [
    ...['', 'load'].map((noun) => `${word} ${noun}`.trim()),
    ...['papers', 'reviews', 'proposals', 'assignments'].flatMap((noun) =>
      ['', 'number of ', 'no of ', 'num ', '# ', '# of '].map((count) => `${word} ${count}${noun}`),
    ),
  ]);

export const FACTS = {
  paper: {
    reviews: {
      names: [
        ...['reviews', 'reviews needed', 'q', 'reviews required', 'required reviews', 'reviewers needed'],
        ...['reviews per paper', 'reviewers required', 'required reviewers'],
      ],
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
      names: ['min_load', 'least load', ...limitNames('min', 'minimum')],
      read: (text) => ({ minLoad: countIn(text, 'minimum load') }),
    },
    maxLoad: {
      names: [
        'max_load',
        'most load',
        ...limitNames('max', 'maximum'),
        'quota',
        'capacity',
        'load limit',
        'review limit',
      ],
      read: (text) => (isNoLimit(text) ? {} : { maxLoad: countIn(text, 'maximum load') }),
    },
    name: {
      names: ['name', ...LABEL_NAMES.reviewer],
      read: (text) => ({ name: unguarded(text) }),
    },
  },
} satisfies Record<Kind, Record<string, Fact>>;

export const factsOf = (kind: Kind): Record<string, Fact> => FACTS[kind];
