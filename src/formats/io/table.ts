/** The one reader of tables: delimited text or a workbook, as rows of trimmed text. */
import { InputError, locating } from '../../support/errors.ts';
import { bytesOf, LONGEST_LINE, TextFile } from './text.ts';

export interface Row {
  readonly line: number;
  /** Without the empty cells at the end. A row that has none other is skipped. */
  readonly cells: string[];
}

const DELIMITERS = ['\t', ';', ',', '|'];
const SAMPLE_ROWS = 50;

export class Table {
  /** The first rows, from which to tell the format. */
  readonly sample: Row[] = [];

  private constructor(
    readonly file: string,
    /** Empty for a workbook. */
    readonly delimiter: string,
    private readonly batches: () => Iterable<Row[]>,
    /** Anything assumed in reading, for the user. */
    readonly notes: string[],
  ) {
    for (const rows of batches()) {
      if (this.sample.push(...rows.slice(0, SAMPLE_ROWS - this.sample.length)) === SAMPLE_ROWS) break;
    }
    if (this.sample.length === 0)
      throw new InputError('The file is empty', { file, remedy: 'Check that it was saved.' });
  }

  static async open(file: string, knownDelimiter?: string): Promise<Table> {
    const [start] = bytesOf(file);
    if (start?.toString('latin1', 0, 4) === 'PK\x03\x04') {
      const { rows, notes } = await readWorkbook(file);
      return new Table(file, '', () => [rows], notes);
    }
    const text = new TextFile(file);
    const delimiter = knownDelimiter ?? delimiterOf(text);
    const notes =
      text.encoding === 'windows-1252' ? [`${file} is not UTF-8, so it was read as Windows-1252.`] : [];
    return new Table(file, delimiter, () => delimitedRows(text, delimiter), notes);
  }

  /** Visits the rows below a line. An `InputError` from the visitor gets the row's place. */
  forEachRow(below: number, visit: (cells: string[], line: number) => void): void {
    let line = below;
    locating(
      () => ({ file: this.file, line }),
      () => {
        for (const rows of this.batches())
          for (const row of rows) if (row.line > below) visit(row.cells, (line = row.line));
      },
    );
  }
}

function rowOf(line: number, cells: string[]): Row {
  for (let k = 0; k < cells.length; k++) cells[k] = cells[k].trim();
  while (cells.at(-1) === '') cells.pop();
  return { line, cells };
}

/** What surrounds a table that was pasted from Markdown. */
const isFence = ({ cells }: Row) => cells.length === 1 && /^```\w*$/.test(cells[0]);

/** The delimiter that splits the most of the first lines, or the one that Excel's `sep=` line names. */
function delimiterOf(text: TextFile): string {
  const lines: string[] = [];
  for (const line of text.lines()) if (line.trim() !== '' && lines.push(line) === SAMPLE_ROWS) break;
  const named = /^"?sep=(.)"?$/i.exec(lines[0] ?? '');
  if (named && DELIMITERS.includes(named[1])) return named[1];
  const bare = lines.map((line) => line.replace(/"[^"]*"/g, '""').replace(/\s+$/, ''));
  const splits = DELIMITERS.map((delimiter) => bare.filter((line) => line.includes(delimiter)).length);
  return Math.max(...splits) > 0 ? DELIMITERS[splits.indexOf(Math.max(...splits))] : ',';
}

function* delimitedRows(text: TextFile, delimiter: string): Generator<Row[]> {
  let line = 0;
  let open: { line: number; text: string } | undefined;
  for (const batch of text.batches()) {
    const rows: Row[] = [];
    for (const own of batch) {
      line++;
      if (open) open.text += `\n${own}`;
      // Only a lone quotation mark can close an open cell.
      const cells =
        open && !own.replaceAll('""', '').includes('"')
          ? undefined
          : splitRecord(open?.text ?? own, delimiter);
      if (cells) {
        const row = rowOf(open?.line ?? line, cells);
        if (row.cells.length > 0 && !isFence(row)) rows.push(row);
      }
      open = cells ? undefined : (open ?? { line, text: own });
    }
    yield rows;
    if (open && open.text.length > LONGEST_LINE) break;
  }
  if (open) {
    throw new InputError('A quotation mark is never closed', {
      file: text.file,
      line: open.line,
      remedy: 'Close it, and write a quotation mark inside a cell as two.',
    });
  }
}

/** Splits by RFC 4180, but allows spaces around quotes. Returns nothing if the record ends inside a quoted cell. */
function splitRecord(text: string, delimiter: string): string[] | undefined {
  const cells: string[] = [];
  for (let at = 0; at <= text.length; at++) {
    while (at < text.length && text[at] === ' ') at++;
    let cell = '';
    for (let isSecond = false; at < text.length && text[at] === '"'; isSecond = true) {
      const closing = text.indexOf('"', at + 1);
      if (closing < 0) return undefined;
      cell += text.slice(isSecond ? at : at + 1, closing);
      at = closing + 1;
    }
    const found = text.indexOf(delimiter, at);
    const end = found < 0 ? text.length : found;
    cells.push(cell + text.slice(at, end));
    at = end;
  }
  return cells;
}

async function readWorkbook(file: string): Promise<{ rows: Row[]; notes: string[] }> {
  const { default: read } = await import('read-excel-file/node');
  const sheets = await read(file, { parseNumber: (text) => text }).catch(() => {
    throw new InputError('This is not a workbook that can be read', {
      file,
      remedy: 'Save it again as .xlsx or as CSV.',
    });
  });
  const asText = (cell: unknown) =>
    cell instanceof Date ? cell.toISOString() : String((cell as string | boolean | null) ?? '');
  const filled = sheets
    .map(({ sheet, data }) => ({
      sheet,
      rows: data.map((cells, k) => rowOf(k + 1, cells.map(asText))).filter(({ cells }) => cells.length > 0),
    }))
    .filter(({ rows }) => rows.length > 0);
  const notes =
    filled.length > 1 ? [`${file} has ${filled.length} sheets; only "${filled[0].sheet}" was read.`] : [];
  return { rows: filled[0]?.rows ?? [], notes };
}
