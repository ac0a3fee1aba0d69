/** The lists of papers and of reviewers, which add facts and non-bidders to the scores of any layout. */
import { InputError, quoted } from '../../support/errors.ts';
import type { Draft, Facts } from '../assembly/draft.ts';
import type { Choices } from '../choices.ts';
import {
  EMAIL_NAMES,
  FAMILY_NAMES,
  GIVEN_NAMES,
  ID_NAMES,
  type Kind,
  LABEL_NAMES,
  looksLikePerson,
  speaksOfConflicts,
} from '../column-names.ts';
import { flagIn, isNumeral, isTotal, unguarded } from '../io/cells.ts';
import { Header, isOneOf } from '../io/header.ts';
import { emptyFile, type Table } from '../io/table.ts';
import { abridged, quotedList } from '../wording.ts';
import { refuseMisspeltConflict, unreadConflicts } from './conflict-columns.ts';
import { factsOf } from './facts.ts';

/** The columns that are not facts of the model. */
const OTHER_COLUMNS: Record<Kind, Record<string, string[]>> = {
  paper: { deleted: ['deleted?', 'withdrawn'], status: ['status'], decision: ['decision'] },
  reviewer: { givenName: GIVEN_NAMES, familyName: FAMILY_NAMES, person: ['person #'] },
};

const NO_OTHER_COLUMNS = { deleted: [], status: [], decision: [], givenName: [], familyName: [], person: [] };

/** The statuses and decisions of a paper that needs no reviews. */
const WITHDRAWN = /withdrawn|deleted|desk[ _-]?reject/i;

const isEmail = isOneOf(EMAIL_NAMES);
const isRole = isOneOf(['role', 'roles']);

/** EasyChair's `#` is the number by which its other files know a member, so it comes before the address. */
function idNamesOf(kind: Kind, { columns }: Choices): string[] {
  const strong = ID_NAMES[kind].filter((name) => !isEmail(name));
  const weak = kind === 'paper' ? ['id', '#', 'number', 'no', 'nr'] : ['id', ...EMAIL_NAMES, '#'];
  return [...strong, ...(columns[kind] === undefined ? [] : [columns[kind]]), ...weak, ...LABEL_NAMES[kind]];
}

/** The header of a roster, if the table is one. Of several columns of ids, the one that the scores use is taken. */
export function rosterHeaderIn(
  table: Table,
  kind: Kind,
  choices: Choices,
  draft?: Draft,
): Header<string> | undefined {
  const facts = Object.fromEntries(Object.entries(factsOf(kind)).map(([name, { names }]) => [name, names]));
  const names = idNamesOf(kind, choices);
  const columns: Record<string, string[]> = {
    ...facts,
    ...NO_OTHER_COLUMNS,
    ...OTHER_COLUMNS[kind],
    [kind]: names,
  };
  // A title of one cell, such as "Submission", is no header if a wider row names the ids too.
  const headers = table.sample
    .map(({ line, cells }) => new Header(table, columns, line, cells))
    .filter((each) => each.has(kind));
  const header =
    headers.find((each) => each.names.length > 1) ?? headers.at(0) ?? headerless(table, kind, columns, draft);
  if (!header || !draft) return header;
  const isEasyChair = header.has('person');
  const candidates = [...(isEasyChair ? ['#'] : []), ...names]
    .map((name) => header.renaming({ [kind]: [name] }))
    .filter((each) => each.has(kind));
  const matches = candidates.map(
    (each) =>
      each.sampleAt(each.placeOf(kind)).filter((id) => draft.ids[kind].isId(draft.ids[kind].asWritten(id)))
        .length,
  );
  const best = Math.max(...matches);
  // A column that is named as the ids keeps that use as long as it fits at all.
  const isNamed = isOneOf(ID_NAMES[kind].filter((name) => !isEmail(name)));
  const keepsFirst = matches[0] > 0 && isNamed(header.names[candidates[0].placeOf(kind)]);
  return candidates[keepsFirst ? 0 : matches.indexOf(best)];
}

/** EasyChair's `id,name,email,role`, or ids alone. */
function headerless(
  table: Table,
  kind: Kind,
  columns: Record<string, string[]>,
  draft?: Draft,
): Header<string> | undefined {
  const rows = table.sample.map(({ cells }) => cells);
  const firstWide = table.sample.find(({ cells }) => cells.length > 1);
  if (firstWide) {
    const { cells, line } = firstWide;
    const isEasyChair =
      kind === 'reviewer' && cells.length <= 4 && isNumeral(cells[0]) && looksLikePerson(cells[2] ?? '');
    return isEasyChair
      ? new Header(table, columns, line - 1, ['reviewer', 'name', 'email', 'role'])
      : undefined;
  }
  const ids = rows.map(([id]) => id);
  const areIds =
    ids.length > 0 && (draft?.ids[kind].isId(ids[0]) || ids.every(isNumeral) || ids.every(looksLikePerson));
  return areIds ? new Header(table, columns, 0, [kind]) : undefined;
}

function requireHeader(table: Table, kind: Kind, choices: Choices, draft: Draft): Header<string> {
  if (table.sample.length === 0) throw emptyFile(table.file);
  return (
    rosterHeaderIn(table, kind, choices, draft) ?? Header.require<string>(table, { [kind]: [kind] }, [kind])
  );
}

/** Reads a roster into the draft, and says what it held. `isFirst` says that no scores have named ids before it. */
export function readRoster(
  table: Table,
  kind: Kind,
  choices: Choices,
  draft: Draft,
  isFirst: boolean,
): string {
  const header = requireHeader(table, kind, choices, draft);
  const ids = draft.ids[kind];
  const bidders = ids.list.length;
  const conflictsAt = claimConflictLists(header);
  const attributesAt = kind === 'reviewer' ? claimAttributes(header) : [];
  const facts = Object.entries(factsOf(kind)).filter(
    ([name]) => header.has(name) && header.placeOf(name) !== header.placeOf(kind),
  );
  const rows = new Map<number, { line: number; facts: Facts }>();
  const totals: string[] = [];
  const isKnownByName = areFullNamesIds(header, kind, draft);

  header.forEachRow((cell, line, cells) => {
    const fullName = `${cell('givenName')} ${cell('familyName')}`.trim();
    const label = cell(kind) || (cells.find(Boolean) ?? '');
    if (isTotal(label) && !ids.isId(label)) return void totals.push(label);
    const index = draft.add(kind, isKnownByName ? fullName : ids.asWritten(cell(kind)));
    const own: Facts = {};
    if (fullName !== '') own.name = fullName;
    for (const [name, fact] of facts) if (cell(name) !== '') Object.assign(own, fact.read(cell(name), table));
    const attributes = attributesAt
      .filter((at) => cells[at])
      .map((at) => [unguarded(header.names[at]), unguarded(cells[at])] as const);
    if (attributes.length > 0) own.attributes = Object.fromEntries(attributes);

    const earlier = rows.get(index);
    if (earlier && bindingFacts(earlier.facts) !== bindingFacts(own)) {
      throw new InputError(
        `The ${kind} ${quoted(ids.list[index])} is listed twice with different values, here and on line ${earlier.line}`,
        {
          remedy: 'Keep one of the rows.',
        },
      );
    }
    if (earlier && JSON.stringify(earlier.facts.attributes) !== JSON.stringify(own.attributes))
      table.notes.push(
        `${quoted(ids.list[index])} has two different rows in ${table.name}; the one on line ${line} was kept.`,
      );
    rows.set(index, { line, facts: own });
    draft.describe(kind, index, own);

    for (const [name, value] of attributes) if (isEmail(name)) ids.addAlias(value, index);
    if (isKnownByName) ids.addAlias(cell(kind), index);
    const person = cell('person');
    if (person !== '')
      draft.reviewersByPerson.set(person, [...(draft.reviewersByPerson.get(person) ?? []), index]);
    if (
      kind === 'paper' &&
      (flagIn(cell('deleted'), 'deleted') || WITHDRAWN.test(`${cell('status')} ${cell('decision')}`))
    )
      draft.withdrawn.add(index);
    for (const at of conflictsAt.filter((at) => cells[at]))
      draft.conflictCells.push({
        kind,
        index,
        text: cells[at],
        header: header.names[at],
        place: { file: table.file, line },
      });
  });

  if (totals.length > 0) table.notes.push(`Not used in ${table.name}: ${quotedList(totals)}.`);
  draft.rostered[kind] = new Set(rows.keys());
  if (!isFirst) checkCoverage(table, kind, draft, bidders, rows);
  return rolesIn(
    table,
    [...rows.values()].map((row) => row.facts),
  );
}

/** Whether the scores know people by a name that the roster has in two columns, and not by its column of ids. */
function areFullNamesIds(header: Header<string>, kind: Kind, { ids }: Draft): boolean {
  const [givenAt, familyAt, idAt] = ['givenName', 'familyName', kind].map((name) => header.placeOf(name));
  const rows = header.table.sample.map(({ cells }) => cells);
  return (
    rows.some((cells) => ids[kind].isId(`${cells[givenAt]} ${cells[familyAt]}`)) &&
    !rows.some((cells) => ids[kind].isId(cells[idAt] ?? ''))
  );
}

/** What a row says that binds the assignment. */
const bindingFacts = ({ reviews, pcPaper, committee, weight, minLoad, maxLoad }: Facts) =>
  JSON.stringify([reviews, pcPaper, committee, weight, minLoad, maxLoad]);

/** The columns that list, for each row, those with whom it is in conflict. */
function claimConflictLists(header: Header<string>): number[] {
  for (const at of header.unclaimed()) refuseMisspeltConflict(header.names[at], header.place);
  const places = header.unclaimed().filter((at) => speaksOfConflicts(header.names[at]));
  for (const at of places) {
    const name = header.names[at];
    if (/count|number|\bnum|total|#|\bno\b|^n[ _]|domain|potential|possible/i.test(name))
      throw unreadConflicts(
        'column',
        name,
        header.place,
        'Such a column must list ids, and be called "conflicts".',
      );
    header.claim(at, 'conflicts');
    const cells = header.sampleAt(at);
    if (cells.length > 0 && cells.every((cell) => /^\d+$/.test(cell)))
      header.table.notes.push(
        `The numbers under ${quoted(name)} in ${header.table.name} were read as ids. If they are counts, use --ignore ${quoted(name)}.`,
      );
  }
  return places;
}

/** A reviewer's other columns are kept for group rules. As one may have been meant for more, a warning names them. */
function claimAttributes(header: Header<string>): number[] {
  const places = header.unclaimed();
  const names = places.map((at) => header.names[at]).filter((name) => !isEmail(name) && !isRole(name));
  // Before they are claimed, they are checked for misspellings of the columns that bind.
  header.refuseSlips();
  for (const at of places) header.claim(at, 'attribute');
  const sensitive = names.find((name) => /author|collaborator/i.test(name));
  const caution = sensitive === undefined ? '' : ` No conflicts were drawn from ${quoted(sensitive)}.`;
  if (names.length > 0)
    header.table.notes.push(
      `Columns of ${header.table.name} kept only for group rules: ${quotedList(names)}.${caution}`,
    );
  return places;
}

/** A roster may list only some bidders, or all of them and more. One that does neither has an id wrong. */
function checkCoverage(
  table: Table,
  kind: Kind,
  draft: Draft,
  bidders: number,
  rows: Map<number, { line: number }>,
): void {
  const ids = draft.ids[kind];
  const added = ids.list
    .slice(bidders)
    .filter((_, k) => kind === 'reviewer' || !draft.withdrawn.has(bidders + k));
  const unlisted = ids.list.slice(0, bidders).filter((_, index) => !rows.has(index));
  if (added.length === 0) return;
  if (unlisted.length === 0) {
    // A conference system's own roster always has some.
    if (!draft.system)
      table.notes.push(`In ${table.name} but without bids (${added.length}): ${quotedList(added)}.`);
    return;
  }
  const remedy = `Correct the id; or, to add a ${kind} without bids, list every ${kind} here (${quoted(unlisted[0])} is missing).`;
  throw ids.unknown(added[0], 'is not in the bids', remedy, {
    file: table.file,
    line: rows.get(ids.add(added[0]))?.line,
  });
}

/** How many members have each role. All are reviewers here, which deserves a warning if their roles differ. */
function rolesIn(table: Table, rows: Facts[]): string {
  const counts = new Map<string, number>();
  for (const { attributes = {} } of rows) {
    const role = Object.entries(attributes).find(([name]) => isRole(name))?.[1];
    if (role !== undefined) counts.set(role, (counts.get(role) ?? 0) + 1);
  }
  const roles = abridged([...counts].map(([role, count]) => `${count} ${quoted(role)}`));
  if (counts.size > 1)
    table.notes.push(`Everyone in ${table.name} may be given papers, whatever their role: ${roles}.`);
  return counts.size === 1 ? roles : '';
}
