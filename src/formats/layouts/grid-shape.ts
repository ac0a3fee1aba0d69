/** Where a grid's header and ids are, and which way round it is. */
import { median } from 'simple-statistics';
import { InputError } from '../../support/errors.ts';
import { type Kind, KINDS, LABEL_NAMES, looksLikePerson, namesKind, otherKind } from '../column-names.ts';
import { isNumeral } from '../io/cells.ts';
import { isOneOf, withoutCommentMark } from '../io/header.ts';
import { filledCells, type Row, type Table } from '../io/table.ts';
import type { Choices } from '../choices.ts';
import { hasDigitOrAt } from './id-shapes.ts';

export interface GridShape {
  /** The header's line. */
  line: number;
  labels: string[];
  /** The sampled rows below the header. */
  body: Row[];
  idAt: number;
  down: Kind;
  /** Whether the user or the header itself says what runs down. */
  isStated: boolean;
  /** Whether anything does. */
  isEvident: boolean;
}

const namesEither = (cell: string) => namesKind('paper', cell) || namesKind('reviewer', cell);
const looksLikePaper = (text: string) => /^(paper|submission|proposal)[ _#-]*\d|\S.*\[.+\]$/i.test(text);
const looksLikeReviewer = (text: string) =>
  looksLikePerson(text) || /^(reviewer|referee|pc)[ _#-]*\d/i.test(text);
const mostly = (texts: string[], test: (text: string) => boolean) =>
  texts.filter(test).length > texts.length / 2;

/** The first row that is as wide as the table, unless one just below it names the ids. A title is narrower. */
function headerOf({ sample }: Table): Row | undefined {
  const width = median(sample.map(({ cells }) => cells.length));
  const labelCount = (row: Row) => filledCells(row) + (row.cells[0] === '' ? 1 : 0);
  const isWide = (row: Row) =>
    labelCount(row) >= Math.max(2, Math.min(width, 3)) && row.cells.length >= width - 1;
  const namesIds = ({ cells }: Row) => cells.length > 1 && withoutCommentMark(cells).some(namesEither);
  const first = sample.findIndex((row) => isWide(row) || namesIds(row));
  if (first < 0) return undefined;
  const candidates = sample.slice(first, first + 4);
  const widest = Math.max(...candidates.map(filledCells));
  const isFull = (row: Row) => filledCells(row) >= widest - 1;
  const hasNoNumbers = (row: Row) => !row.cells.some(isNumeral);
  const named = candidates.find(
    (row, k) =>
      namesIds(row) &&
      isFull(row) &&
      candidates.slice(0, k).every((above) => !isFull(above) || hasNoNumbers(above)),
  );
  return named ?? sample[first];
}

export function gridShapeOf(table: Table, choices: Choices): GridShape | undefined {
  const header = headerOf(table);
  if (!header) return undefined;
  const body = table.sample.filter(({ line }) => line > header.line);
  const written = withoutCommentMark(header.cells);
  // R and others write no cell above the ids.
  const isShort = body.length > 0 && body.every(({ cells }) => cells.length === written.length + 1);
  const labels = isShort && written.every(hasDigitOrAt) ? ['', ...written] : written;

  const idPlaceOf = (kind: Kind): number => {
    const given = choices.columns[kind];
    if (given !== undefined) return isNumeral(given) ? Number(given) - 1 : labels.findIndex(isOneOf([given]));
    return labels.findIndex((label) => namesKind(kind, label) && !table.ignores(label));
  };
  const down = kindDown(table, choices, labels, body, idPlaceOf);
  const named = [idPlaceOf(down.down), labels.findIndex(isOneOf(['id', '#']))].find((at) => at >= 0);
  if (choices.columns[down.down] !== undefined && idPlaceOf(down.down) < 0) return undefined;
  const labelled = down.down === 'reviewer' ? labels.findIndex(isOneOf(LABEL_NAMES.reviewer)) : -1;
  const firstKept = Math.max(
    0,
    labels.findIndex((label) => !table.ignores(label)),
  );
  return { line: header.line, labels, body, idAt: named ?? (labelled >= 0 ? labelled : firstKept), ...down };
}

function kindDown(
  table: Table,
  { rows, columns }: Choices,
  labels: string[],
  body: Row[],
  idPlaceOf: (kind: Kind) => number,
): Pick<GridShape, 'down' | 'isStated' | 'isEvident'> {
  const given = rows ?? KINDS.find((kind) => columns[kind] !== undefined);
  if (given) return { down: given, isStated: true, isEvident: true };

  // A corner such as "Submission / Reviewer" names what runs down first.
  const corner = labels[0].split(/[/\\]/)[0];
  const named = KINDS.find((kind) => idPlaceOf(kind) >= 0 || namesKind(kind, corner));
  const across = labels.slice(1).filter(Boolean);
  const ids = body.map(({ cells }) => cells[named ? Math.max(0, idPlaceOf(named)) : 0] ?? '');
  const suggests = {
    paper: mostly(across, looksLikeReviewer) || mostly(ids, looksLikePaper),
    reviewer: mostly(across, looksLikePaper) || mostly(ids, looksLikeReviewer),
  };
  if (named && suggests[otherKind(named)] && !suggests[named]) {
    throw new InputError(`The header says that ${named}s run down, but the ids look the other way round`, {
      file: table.file,
      remedy: 'Say which is so, with --rows papers or --rows reviewers.',
    });
  }
  if (named) return { down: named, isStated: true, isEvident: true };
  const isEvident = suggests.paper !== suggests.reviewer;
  return { down: isEvident && suggests.reviewer ? 'reviewer' : 'paper', isStated: false, isEvident };
}
