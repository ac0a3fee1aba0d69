/** What people and conference systems call their columns. In each list, an earlier name wins. */
import { columnKey, isOneOf } from './io/header.ts';

export const KINDS = ['paper', 'reviewer'] as const;
export type Kind = (typeof KINDS)[number];

export const otherKind = (kind: Kind): Kind => (kind === 'paper' ? 'reviewer' : 'paper');

export const PAPER_NAMES = [
  ...['paper', 'paper id', 'submission #', 'submission id', 'submission', 'proposal', 'pid', 'proposal id'],
  ...['paper #', 'paper number', 'paper no', 'submission number', 'submission no', 'proposal #'],
  ...['proposal number', 'proposal no', 'application', 'application id', 'manuscript', 'manuscript id'],
  ...['abstract id', 'forum', 'forum id', 'note id', 'paper idx', 'paper index', 'submission idx', 'sub id'],
];

export const EMAIL_NAMES = ['email', 'reviewer email', 'email address', 'reviewer email address'];

export const REVIEWER_NAMES = [
  ...['reviewer', 'reviewer id', 'member #', 'bidder', ...EMAIL_NAMES, 'reviewer #', 'reviewer number'],
  ...['member id', 'pc member', 'member', 'referee', 'panelist', 'panellist', 'user', 'user id', 'username'],
  ...['profile', 'profile id', 'rid', 'reviewer idx', 'reviewer index', 'evaluator', 'assessor'],
];

export const ID_NAMES: Record<Kind, string[]> = { paper: PAPER_NAMES, reviewer: REVIEWER_NAMES };

/** The headers of a paper's title and of a reviewer's name. They serve as ids where there is no other. */
export const LABEL_NAMES: Record<Kind, string[]> = {
  paper: ['title', 'paper title', 'submission title', 'proposal title'],
  reviewer: ['reviewer name', 'member name', 'name', 'full name', 'your name'],
};

export const GIVEN_NAMES = ['first name', 'given name', 'first', 'reviewer first name'];
export const FAMILY_NAMES = ['last name', 'family name', 'last', 'surname', 'reviewer last name'];

const NAMING = {
  paper: isOneOf([...PAPER_NAMES, 'papers', 'submissions', 'proposals']),
  reviewer: isOneOf([...REVIEWER_NAMES, 'reviewers', 'members', 'reviewer name', 'member name']),
};

/** Whether a header says that its column holds papers, or reviewers. */
export const namesKind = (kind: Kind, header: string): boolean => NAMING[kind](header);

/** An address, or an OpenReview profile. */
export const looksLikePerson = (text: string): boolean => /^\S+@\S+$|^~\S+\d$/.test(text);

/** The addresses in a text such as `Ann Lee <ann@example.org>; bob@example.org`. */
export const addressesIn = (text: string): string[] =>
  text.split(/[\s<>()[\],;|"]+/).filter((part) => /.@./.test(part));

/** The kind of id that a header of unknown wording hints at, as `rev_idx` and `Judge` do. */
export function kindHintedBy(header: string): Kind | undefined {
  const [kind, other] = KINDS.filter((each) => wordsIn(header).some((word) => HINTS[each].test(word)));
  return other === undefined ? kind : undefined;
}

const HINTS = {
  paper: /^(paper|sub|submission|proposal|application|project|manuscript|article|pid)s?$/,
  reviewer: /^(rev|reviewer|referee|pc|member|judge|evaluator|assessor|reader|rid)s?$/,
};

/** The words of a header or of a file's name, in lower case: `pcConflicts_2` has pc, conflicts and 2. */
export const wordsIn = (name: string): string[] =>
  name
    .replace(/(\p{Ll})(\p{Lu})(?=\p{Ll}|\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .match(/\p{L}+|\d+/gu) ?? [];

/** Whether the name of a file, a sheet or a column speaks of conflicts. Such a thing is never passed over. */
export const speaksOfConflicts = (name: string): boolean =>
  !looksLikePerson(name) &&
  (/conflict|konflikt|\bconflit|constraint|recus(al|ed)/i.test(name) ||
    /^(pc)?cois?(list)?$/.test(columnKey(name)) ||
    wordsIn(name).some((word) => /^cois?$/.test(word)));
