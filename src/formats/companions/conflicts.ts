/** Tables of conflicts and of fixed pairs, in every shape: a list, a list for each paper or reviewer, or a grid. */
import { InputError, locating, quoted } from '../../support/errors.ts';
import type { Draft } from '../assembly/draft.ts';
import type { Choices } from '../choices.ts';
import {
  ID_NAMES,
  type Kind,
  LABEL_NAMES,
  looksLikePerson,
  otherKind,
  speaksOfConflicts,
} from '../column-names.ts';
import { flagIn, flagOf, isNumeral, isTotal, numeral, wordIn } from '../io/cells.ts';
import { columnKey, Header, isOneOf, noteUnusedColumns, noteRowsAbove } from '../io/header.ts';
import { printed } from '../io/numpy.ts';
import type { RowView } from '../io/row-view.ts';
import { remembering } from '../io/spellings.ts';
import type { Row, Table } from '../io/table.ts';
import { abridged } from '../wording.ts';
import { hasDigitOrAt } from '../layouts/id-shapes.ts';
import { recordsIn } from '../layouts/list-header.ts';
import {
  claimConflictColumns,
  FIXED,
  FREE,
  IN_CONFLICT,
  readConstraint,
  readReason,
  type RuleReader,
  tickReader,
} from './conflict-columns.ts';

/**
 * Why a table is read for conflicts, which settles what an unnamed column of 1s means.
 * - `conflicts`: the user gave it with --conflicts, so 1 is a conflict.
 * - `constraints`: it is given or named as OpenReview's constraints, so 1 is a fixed pair.
 * - `named`: its own name speaks of conflicts, and 1 could be either.
 * - `column`: it is some other list, with a column of conflicts.
 */
export type ConflictOrigin = 'conflicts' | 'constraints' | 'named' | 'column';

/** One of several columns of ids in a row, such as "Reviewer 2". */
const isNumberedColumn = (name: string) => /^(reviewer|paper)\d+$/.test(columnKey(name));

const KINDS = ['paper', 'reviewer'] as const;

/** The remedy for an id that only a conflict or a limit names. */
export const addToRoster = (kind: Kind): string =>
  `Correct the id or remove the row. A ${kind} without scores must be listed in the roster ${kind}s.csv, in the instance's folder.`;

export function readConflicts(table: Table, origin: ConflictOrigin, choices: Choices, draft: Draft): void {
  if (table.sample.length === 0) return void table.notes.push(`${table.name} is empty, so it sets no rule.`);
  const rulesSoFar = () => draft.conflicts.paper.length + draft.fixed.length + draft.conflictCells.length;
  const before = rulesSoFar();
  new ConflictReader(table, origin, choices, draft).read();
  if (rulesSoFar() === before && origin !== 'column') table.notes.push(`${table.name} marks no conflict.`);
}

class ConflictReader {
  /** A conference system's own download has no slips, so it may name those who have no bids. */
  private isExport = false;

  constructor(
    private readonly table: Table,
    private readonly origin: ConflictOrigin,
    private readonly choices: Choices,
    private readonly draft: Draft,
  ) {}

  read(): void {
    const { table } = this;
    if (table.origin.matrix) return this.readMatrix();
    const { columns } = this.choices;
    const names = (kind: Kind) => [
      ...ID_NAMES[kind],
      ...(columns[kind] && !isNumeral(columns[kind]) ? [columns[kind]] : []),
    ];
    const loosely = (kind: Kind) => [
      ...names(kind),
      ...(kind === 'paper' ? ['id'] : []),
      ...LABEL_NAMES[kind],
    ];
    const pairColumns = {
      paper: loosely('paper'),
      reviewer: loosely('reviewer'),
      action: ['action'],
      fixed: ['fixed', 'forced'],
    };
    const records = recordsIn(table);
    const header = Header.find(table, pairColumns, ['paper', 'reviewer']);
    const across = records.length > 0 ? this.kindAcross(records[0]) : undefined;
    if (across) return this.readGrid(records[0], across);
    if (header && !header.names.some(isNumberedColumn)) return this.readPairs(header);
    for (const kind of KINDS) {
      const lists = Header.find<string>(table, { [kind]: loosely(kind) }, [kind]);
      const isList = (name: string) =>
        speaksOfConflicts(name) || new RegExp(`^${otherKind(kind)}s?\\d*$`).test(columnKey(name));
      if (lists?.names.some(isList)) return this.readLists(lists, kind, isList);
    }
    if (this.isMatrix(records)) return this.readMatrix();
    this.readRecords(records);
  }

  private indexOf(kind: Kind, text: string, line: number): number {
    const { draft, table } = this;
    const known = draft.ids[kind].indexOf(text);
    if (known !== undefined) return known;
    if (!this.isExport || draft.rostered[kind])
      return draft.ids[kind].find(text, 'the scores', addToRoster(kind));
    const index = draft.add(kind, text);
    draft.unconfirmed.push({ kind, index, place: { file: table.file, line }, isTyped: false });
    return index;
  }

  private apply(rule: number, paperId: string, reviewerId: string, line: number): void {
    const paper = this.indexOf('paper', paperId, line);
    const reviewer = this.indexOf('reviewer', reviewerId, line);
    if (rule & IN_CONFLICT) this.draft.addConflict(paper, reviewer);
    if (rule & FIXED) this.draft.fixed.push({ paper, reviewer, place: { file: this.table.file, line } });
  }

  private readPairs(header: Header<'paper' | 'reviewer' | 'action' | 'fixed'>): void {
    const { table } = this;
    this.isExport = header.names.some(isOneOf(['conflicttype', 'member #', 'topic_score']));
    const [paperAt, reviewerAt] = KINDS.map((kind) => header.placeOf(kind));
    const rules = this.ruleReaders(header);
    // These repeat what the scores and the rosters say.
    const isLabel = isOneOf([
      ...LABEL_NAMES.paper,
      ...LABEL_NAMES.reviewer,
      'given name',
      'family name',
      'first',
      'last',
    ]);
    for (const at of header.unclaimed()) if (isLabel(header.names[at])) header.claim(at, 'label');
    const elsewhere: string[] = [];
    header.scan((row) => {
      const [paper, reviewer] = [row.text(paperAt), row.text(reviewerAt)];
      if (row.text(0) === header.names[0] && header.isRepeatedIn(row.cells())) return;
      const total = [paper, reviewer].find(
        (id) => isTotal(id) && !KINDS.some((kind) => this.draft.ids[kind].isId(id)),
      );
      if (total !== undefined) return void table.notes.push(`Not used in ${table.name}: ${quoted(total)}.`);
      const rule = rules.length === 0 ? IN_CONFLICT : rules.reduce((all, read) => all | read(row), FREE);
      // Another list of bids, such as another track's, may speak of others altogether.
      const isElsewhere =
        this.origin === 'column' &&
        !(this.draft.ids.paper.has(paper) && this.draft.ids.reviewer.has(reviewer));
      if (!isElsewhere) this.apply(rule, paper, reviewer, row.line);
      else if (rule !== FREE) elsewhere.push(`line ${row.line}`);
    });
    if (elsewhere.length > 0)
      table.notes.push(
        `Conflicts in ${table.name} of ids that are not in the instance: ${abridged(elsewhere)}.`,
      );
  }

  /** The readers of the columns that say what holds of a pair. Without any, every pair is a conflict. */
  private ruleReaders(
    header: Header<'paper' | 'reviewer' | 'action' | 'fixed'>,
  ): ((row: RowView) => number)[] {
    const { origin } = this;
    const isReasonOnly = (at: number) => /type|kind|reason/i.test(header.names[at]);
    const speaking = header.unclaimed().filter((at) => speaksOfConflicts(header.names[at]));
    const named = claimConflictColumns(header, origin === 'column');
    // In a list of conflicts, a pair is one even if no reason is given.
    const isListOfConflicts = origin !== 'column' && speaking.length > 0 && speaking.every(isReasonOnly);
    const unlessDenied = (row: RowView) => (speaking.every((at) => row.isEmpty(at)) ? IN_CONFLICT : FREE);
    const readers = [...(named ? [named] : []), ...(isListOfConflicts ? [unlessDenied] : [])];
    if (origin === 'column') return readers;

    if (header.has('action')) {
      const actions = { conflict: IN_CONFLICT, noconflict: FREE };
      readers.push(remembering(header.placeOf('action'), (text) => wordIn(text, 'action', actions)));
    }
    if (header.has('fixed')) {
      const otherwise = readers.length === 0 ? IN_CONFLICT : FREE;
      readers.push(
        remembering(header.placeOf('fixed'), (text) => (flagIn(text, 'fixed') ? FIXED : otherwise)),
      );
    }
    if (readers.length > 0) return readers;
    const holdsRules = (cells: string[]) =>
      cells.length > 0 && cells.every((cell) => flagOf(cell) !== undefined || numeral(cell) === -1);
    const isValue = isOneOf(['value', 'v', 'score', 'weight', 'flag']);
    const at = header
      .unclaimed()
      .find(
        (at) => isValue(header.names[at]) || (origin === 'constraints' && holdsRules(header.sampleAt(at))),
      );
    if (at === undefined) return [];
    header.claim(at, 'conflicts');
    return [remembering(at, this.valueReader(at, header.line))];
  }

  /** The reader of a column of numbers whose header, if any, does not say what 1 means. */
  private valueReader(at: number, below: number): RuleReader {
    const { table, origin } = this;
    if (origin === 'conflicts') return tickReader(`column ${at + 1}`);
    const signs = new Map<number, number>();
    const sign = remembering(at, (text) =>
      numeral(text) === 1 ? FIXED : numeral(text) === -1 ? IN_CONFLICT : FREE,
    );
    table.scan(below, (row) => void (signs.has(sign(row)) || signs.set(sign(row), row.line)));
    const isNamedForConflicts = !/constraint/i.test(table.name) && speaksOfConflicts(table.name);
    if (!signs.has(FIXED)) return origin === 'constraints' ? readConstraint : tickReader(`column ${at + 1}`);
    if (origin === 'named' && !signs.has(IN_CONFLICT)) {
      throw new InputError('A 1 here could mark a conflict, or a fixed pair as in OpenReview', {
        file: table.file,
        line: signs.get(FIXED),
        remedy: `Give the file with --conflicts for the one or --constraints for the other, or add the header paper,reviewer,conflict.`,
      });
    }
    if (isNamedForConflicts)
      table.notes.push(
        `In ${table.name}, 1 was read as a fixed pair, as in OpenReview. If it marks a conflict, add the header paper,reviewer,conflict.`,
      );
    return readConstraint;
  }

  private readLists(header: Header<string>, kind: Kind, isList: (name: string) => boolean): void {
    const places = header.unclaimed().filter((at) => isList(header.names[at]));
    for (const at of places) header.claim(at, 'conflicts');
    header.forEachRow((cell, line, cells) => {
      const index = this.indexOf(kind, cell(kind), line);
      for (const at of places)
        this.draft.conflictCells.push({
          kind,
          index,
          text: cells[at] ?? '',
          header: header.names[at],
          place: { file: this.table.file, line },
        });
    });
  }

  /** What the labels of a grid's header are, if the row is one: ids of one kind, after a corner that is none. */
  private kindAcross({ cells: [corner, ...labels] }: Row): Kind | undefined {
    const { ids } = this.draft;
    if (KINDS.some((kind) => ids[kind].has(corner)) || isNumeral(corner) || labels.length < 2)
      return undefined;
    const { rows } = this.choices;
    const named = KINDS.find((kind) => isOneOf(ID_NAMES[kind])(corner));
    const fitting = KINDS.filter(
      (kind) => labels.filter((label) => ids[kind].has(label)).length > labels.length / 2,
    );
    if (fitting.length < 2) return fitting.at(0);
    const down = named ?? rows;
    if (down) return otherKind(down);
    throw new InputError('The ids across this grid of conflicts could be papers or reviewers', {
      file: this.table.file,
      remedy: 'Write paper or reviewer in its corner, to say what runs down.',
    });
  }

  private readGrid({ line, cells: labels }: Row, across: Kind): void {
    const { table } = this;
    const isLabel = isOneOf([...LABEL_NAMES.paper, ...LABEL_NAMES.reviewer]);
    const read =
      this.origin === 'constraints' ? (text: string) => readConstraint(text || '0') : tickReader('the grid');
    noteRowsAbove(table, line, Infinity);
    table.forEachRow(line, (cells, own) => {
      cells.forEach((text, at) => {
        const label = labels[at] ?? '';
        if (at === 0 || isLabel(label) || table.ignores(label)) return;
        const rule = read(text);
        const [paper, reviewer] = across === 'reviewer' ? [cells[0], label] : [label, cells[0]];
        if (rule !== FREE) this.apply(rule, paper, reviewer, own);
      });
    });
  }

  private isMatrix(records: Row[]): boolean {
    const width = records.at(0)?.cells.length ?? 0;
    const isTick = (cell: string) => isNumeral(cell) && Math.abs(numeral(cell)) <= 1;
    const fits = KINDS.some((kind) => this.draft.count(kind) === width);
    return width > 3 && fits && records.every(({ cells }) => cells.every(isTick));
  }

  /** A matrix without labels has the rows and columns of the scores' own. */
  private readMatrix(): void {
    const { table, draft } = this;
    const rows: string[][] = [];
    if (!table.origin.matrix) table.forEachRow(recordsIn(table)[0].line - 1, (cells) => rows.push(cells));
    const matrix = table.origin.matrix ?? {
      rows: rows.length,
      columns: rows[0].length,
      at: (r: number, c: number) => numeral(rows[r][c] ?? ''),
    };
    const given = this.choices.rows ?? 'paper';
    const fits = (down: Kind) =>
      matrix.rows === draft.count(down) && matrix.columns === draft.count(otherKind(down));
    const down = [given, otherKind(given)].find(fits);
    const isNumbered = KINDS.every((kind) => draft.ids[kind].list.every((id, index) => id === String(index)));
    if (down === undefined || !isNumbered) {
      throw new InputError(
        `This ${matrix.rows} × ${matrix.columns} matrix of conflicts has no ids, and the scores are no matrix of that shape`,
        {
          file: table.file,
          remedy: 'Give the conflicts as a list with the header paper,reviewer.',
        },
      );
    }
    const read = this.origin === 'constraints' ? readConstraint : tickReader('the matrix');
    locating(
      () => ({ file: table.file }),
      () => {
        for (let row = 0; row < matrix.rows; row++) {
          for (let column = 0; column < matrix.columns; column++) {
            if (matrix.at(row, column) === 0) continue;
            const [paper, reviewer] = down === 'paper' ? [row, column] : [column, row];
            this.apply(read(printed(matrix.at(row, column))), String(paper), String(reviewer), row + 1);
          }
        }
      },
    );
  }

  /** Rows without a known header: two ids, and then a value, a reason or more ids. */
  private readRecords(records: Row[]): void {
    const { table, draft } = this;
    if (records.length === 0) {
      throw new InputError('This row has 1 cell, not a paper and a reviewer', {
        file: table.file,
        line: table.sample[0].line,
        remedy: 'Give one pair a row, under the header paper,reviewer.',
      });
    }
    const [first] = records;
    const isKnown = (cell: string) => KINDS.some((kind) => draft.ids[kind].has(cell));
    const isHeader = records.length > 1 && !first.cells.some((cell) => isKnown(cell) || hasDigitOrAt(cell));
    const below = isHeader ? first.line : first.line - 1;
    noteRowsAbove(table, below + 1, Infinity);
    const values = records.filter(({ line }) => line > below).map(({ cells }) => cells[2] ?? '');
    const isRule = (cell: string) => flagOf(cell) !== undefined || numeral(cell) === -1;
    const hasValues = values.some(Boolean) && (this.origin === 'constraints' || values.every(isRule));
    const isTicked =
      isHeader && speaksOfConflicts(first.cells[2] ?? '') && !/constraint/i.test(first.cells[2]);
    const readValue = !hasValues
      ? undefined
      : isTicked
        ? tickReader(first.cells[2])
        : this.valueReader(2, below);
    this.isExport = draft.system?.startsWith('easychair') === true && this.origin === 'named';
    let hasReasons = false;
    const leading = this.leadingKind(below, hasValues);

    table.forEachRow(below, ([own, other = '', ...rest], line) => {
      const pair = (id: string) => (leading === 'paper' ? ([own, id] as const) : ([id, own] as const));
      if (readValue && rest.length > 1)
        throw new InputError(`This row has ${rest.length + 2} cells, not 3`, {
          remedy: 'Each row is: paper,reviewer,value.',
        });
      if (readValue) return this.apply(readValue(rest[0] ?? ''), ...pair(other), line);
      const isId = (cell: string) =>
        draft.ids[otherKind(leading)].has(cell) || looksLikePerson(cell) || /\d/.test(cell);
      const reasons = rest.filter((cell) => cell !== '' && !isId(cell));
      hasReasons ||= reasons.length > 0;
      const isDenied = reasons.some((cell) => readReason(cell) === FREE);
      for (const id of [other, ...rest.filter(isId)])
        this.apply(isDenied ? FREE : IN_CONFLICT, ...pair(id), line);
    });
    if (hasReasons) noteUnusedColumns(table, ['column 3']);
  }

  /** Which comes first in a row without a header, by which order makes the ids known. */
  private leadingKind(below: number, hasValues: boolean): Kind {
    const { table, draft } = this;
    if (this.isExport && !hasValues) return 'reviewer';
    const misfits = { paper: 0, reviewer: 0 };
    table.forEachRow(below, ([first, second = '']) => {
      for (const kind of KINDS)
        misfits[kind] +=
          Number(!draft.ids[kind].has(first)) + Number(!draft.ids[otherKind(kind)].has(second));
    });
    if (misfits.paper !== misfits.reviewer) return misfits.paper < misfits.reviewer ? 'paper' : 'reviewer';
    if (hasValues || misfits.paper > 0) return 'paper';
    throw new InputError(
      'There is no header, and these ids fit with the paper first or with the reviewer first',
      {
        file: table.file,
        remedy: 'Add the header paper,reviewer or reviewer,paper.',
      },
    );
  }
}
