/** What the name of a file or a sheet suggests that it holds. */
import { speaksOfConflicts, wordsIn } from '../column-names.ts';

export type Role = 'scores' | 'papers' | 'reviewers' | 'conflicts' | 'loads' | 'authors' | 'results';

export interface Suggestion {
  role: Role;
  /** Of several names for one role, the lowest rank is taken. */
  rank: number;
}

/** The rank of the names that our own form gives its files. */
export const OWN_NAME = 0;

/** Words that a browser or a person adds to a name without changing what it holds. */
const FILLER = /^(\d+|list|export|download|final|copy|new|v|info|roster|all)$/;

const BIDS = /^(bids?|bidding|(all|rev)?prefs?|(all|rev)?preferences)$/;

/** In order: the first that fits decides. Each is tried on the name's words, joined by spaces. */
const PATTERNS: [RegExp, Suggestion][] = [
  [
    /(^| )(\w*assignments?|alternates)( |$)|^(frontier|summary|runs|differences|gaps|loads|timings)$/,
    { role: 'results', rank: 1 },
  ],
  [/(^| )(max|maximum|most|quotas?|maxpapers|maxloads?)( |$)/, { role: 'loads', rank: 1 }],
  [/(^| )allpref(erence)?s( |$)/, { role: 'scores', rank: 1 }],
  [/^(bid|bidding|scores)$|(^| )revprefs( |$)/, { role: 'scores', rank: 2 }],
  [/score|affinit|similarit/, { role: 'scores', rank: 3 }],
  [/(^| )(bids?|bidding|prefs?|preferences)( |$)/, { role: 'scores', rank: 4 }],
  [/(^| )authors?$/, { role: 'authors', rank: 1 }],
  [
    /^(?!.*(accept|reject|withdr|delet|\bold\b))(.* )?(papers?|submissions?|proposals?|abstracts)$/,
    { role: 'papers', rank: 1 },
  ],
  [
    /^(?!.*(external|\bsub\b|\bold\b))(.* )?(reviewers?|committee|pc|pcinfo|members|panell?ists|referees)$/,
    { role: 'reviewers', rank: 1 },
  ],
];

export const stemOf = (file: string): string => file.replace(/\.gz$/i, '').replace(/\.[a-z]\w*$/i, '');

/** `name` has no extension. */
export function suggestionOf(written: string): Suggestion | undefined {
  // HotCRP begins each name with the conference's own, which may be any word.
  const name = written.replace(/^.*-(?=(allprefs|pcinfo|pcconflicts)\b)/i, '');
  const words = wordsIn(name);
  const own = { bids: 'scores', papers: 'papers', reviewers: 'reviewers' } as const;
  const lower = name.toLowerCase();
  if (Object.hasOwn(own, lower)) return { role: own[lower as keyof typeof own], rank: OWN_NAME };
  if (speaksOfConflicts(name) && !words.some((word) => BIDS.test(word)))
    return { role: 'conflicts', rank: 1 };
  const text = words.filter((word) => !FILLER.test(word)).join(' ');
  return PATTERNS.find(([pattern]) => pattern.test(text))?.[1];
}

/** HotCRP's download of one reviewer's preferences. A folder may hold one for each reviewer. */
export const isOwnPreferences = (name: string): boolean => /rev ?prefs/i.test(name);
