/** Finds a roster's header, and in it the column of ids. */
import type { Draft } from '../assembly/draft.ts';
import type { Choices } from '../choices.ts';
import {
  EMAIL_NAMES,
  FAMILY_NAMES,
  GIVEN_NAMES,
  ID_NAMES,
  type Kind,
  LABEL_NAMES,
  looksLikePerson,
} from '../column-names.ts';
import { isNumeral } from '../io/cells.ts';
import { Header, isOneOf } from '../io/header.ts';
import { emptyFile, type Table } from '../io/table.ts';
import { factsOf } from './facts.ts';

/** The columns that are not facts of the model. */
const OTHER_COLUMNS: Record<Kind, Record<string, string[]>> = {
  paper: { deleted: ['deleted?', 'withdrawn'], status: ['status'], decision: ['decision'] },
  reviewer: { givenName: GIVEN_NAMES, familyName: FAMILY_NAMES, person: ['person #'] },
};

const NO_OTHER_COLUMNS = { deleted: [], status: [], decision: [], givenName: [], familyName: [], person: [] };

export const isEmail = isOneOf(EMAIL_NAMES);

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
  // Nor is a row with an address, though its role may read "PC member".
  const headers = table.sample
    .filter(({ cells }) => !cells.some(looksLikePerson))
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

export function requireHeader(table: Table, kind: Kind, choices: Choices, draft: Draft): Header<string> {
  if (table.sample.length === 0) throw emptyFile(table.file);
  return (
    rosterHeaderIn(table, kind, choices, draft) ?? Header.require<string>(table, { [kind]: [kind] }, [kind])
  );
}
