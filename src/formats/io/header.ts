import { InputError, quoted } from '../../support/errors.ts';
import type { Table } from './table.ts';

/** For each column, the names that it may have, as `columnKey` gives them. The first is the usual one. */
export type Columns<Name extends string> = Readonly<Record<Name, readonly string[]>>;

export const columnKey = (cell: string): string => cell.toLowerCase().replace(/[^\p{L}\p{N}#]/gu, '');

/** A table's named columns, in any order, under any title, and among others. */
export class Header<Name extends string> {
  private constructor(
    readonly table: Table,
    private readonly columns: Columns<Name>,
    readonly line: number,
    private readonly names: string[],
  ) {}

  /** The first row that has all the required columns. */
  static find<Name extends string>(
    table: Table,
    columns: Columns<Name>,
    required: NoInfer<Name>[],
  ): Header<Name> | undefined {
    return table.sample
      .map(({ line, cells }) => new Header(table, columns, line, cells))
      .find((header) => required.every((name) => header.has(name)));
  }

  static require<Name extends string>(
    table: Table,
    columns: Columns<Name>,
    required: NoInfer<Name>[],
  ): Header<Name> {
    const header = Header.find(table, columns, required);
    if (header) return header;
    const nearest = required.map((name) => Header.find(table, columns, [name])).find(Boolean);
    const absent = required.filter((name) => !nearest?.has(name));
    throw new InputError(`There is no column ${absent.map((name) => `"${columns[name][0]}"`).join(' or ')}`, {
      file: table.file,
      line: (nearest ?? table.sample[0]).line,
      remedy: `The header must name: ${required.map((name) => columns[name][0]).join(', ')}.`,
    });
  }

  has(name: Name): boolean {
    return this.placesOf(name).length > 0;
  }

  /** Visits each row below with a function that gives a column's text, which is '' if it has none. */
  forEachRow(visit: (cell: (name: Name) => string, line: number) => void): void {
    const { table, names } = this;
    const place = this.checkedPlaces();
    let row: string[] = [];
    const cell = (name: Name) => {
      const at = place.get(name) ?? row.length;
      return at < row.length ? row[at] : '';
    };
    table.forEachRow(this.line, (cells, line) => {
      if (cells.length > names.length) {
        throw new InputError(`This row has ${cells.length} cells and the header ${names.length}`, {
          remedy: `Name every column, and put quotes around a cell that holds ${quoted(table.delimiter || ',')}.`,
        });
      }
      row = cells;
      // Files that were joined end to end repeat their header.
      if (cells[0] !== names[0] || cells.join() !== names.join()) visit(cell, line);
    });
  }

  /** Of a column's names, an earlier one in the list wins. */
  private placesOf(name: Name): number[] {
    const keys = this.names.map(columnKey);
    const used = this.columns[name].map(columnKey).find((key) => keys.includes(key));
    return [...keys.keys()].filter((at) => keys[at] === used);
  }

  private checkedPlaces(): Map<Name, number> {
    const { columns, names, table, line } = this;
    const all = Object.keys(columns) as Name[];
    const places = new Map(
      all.filter((name) => this.has(name)).map((name) => [name, this.placesOf(name)[0]]),
    );
    const others = names.filter((cell, at) => cell !== '' && ![...places.values()].includes(at));
    for (const name of all) {
      const usual = columns[name][0];
      if (this.placesOf(name).length > 1) {
        throw new InputError(`The column "${usual}" appears twice`, {
          file: table.file,
          line,
          remedy: 'Keep one.',
        });
      }
      const misspelt = places.has(name)
        ? undefined
        : others.find((cell) => isOneSlipFrom(columnKey(cell), columnKey(usual)));
      if (misspelt !== undefined) {
        throw new InputError(`The column ${quoted(misspelt)} is nearly "${usual}"`, {
          file: table.file,
          line,
          remedy: `Spell it "${usual}", or give it a quite different name to have it ignored.`,
        });
      }
    }
    if (others.length > 0)
      table.notes.push(`Columns not used in ${table.file}: ${others.map(quoted).join(', ')}.`);
    return places;
  }
}

/** Whether one letter was added, dropped or changed, or two were swapped. */
function isOneSlipFrom(a: string, b: string): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const restEqual = (skipA: number, skipB: number) => a.slice(at + skipA) === b.slice(at + skipB);
  return (
    restEqual(1, 1) ||
    restEqual(1, 0) ||
    restEqual(0, 1) ||
    (a[at] === b[at + 1] && a[at + 1] === b[at] && restEqual(2, 2))
  );
}
