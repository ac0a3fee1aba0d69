/** Opens what the user named: a file, or the files of a folder. */
import { readdirSync } from 'node:fs';
import { basename } from 'node:path';
import { InputError } from '../../support/errors.ts';
import type { Choices } from '../choices.ts';
import { speaksOfConflicts } from '../column-names.ts';
import { unreadConflicts } from '../conflicts/columns.ts';
import { InputFile, isPipe } from '../io/input-file.ts';
import { emptyFile, Table } from '../io/table.ts';
import type { ReadOptions } from '../read-options.ts';
import { entriesOf, isFolder, mayHoldInput, suggestionFor } from './folder.ts';

/** The tables that were opened, and the account of what was not. */
export class Gathering {
  /** By table: the file on disk that holds it. */
  private readonly files = new Map<Table, string>();
  /** The names of the files and sheets that are left unread. */
  readonly unread: string[] = [];

  constructor(private readonly choices: Choices) {}

  /** The tables of a file or of a folder. */
  async tablesAt(path: string, options: ReadOptions): Promise<Table[]> {
    if (!isFolder(path)) return this.tablesIn(path);
    const tables: Table[] = [];
    for (const entry of entriesOf(path, options, this.choices.ignored)) {
      try {
        if (mayHoldInput(entry)) tables.push(...(await this.tablesIn(entry)));
        else this.passOver(basename(entry), entry, isFolder(entry) ? remarkOn(entry) : '');
      } catch (error) {
        // A file that cannot be opened matters only if its name gives it a part.
        if (!(error instanceof InputError) || suggestionFor(entry) !== undefined) throw error;
        this.passOver(basename(entry), entry);
      }
    }
    return tables;
  }

  /** The tables of one file, but for the sheets that the user left out. */
  async tablesIn(path: string): Promise<Table[]> {
    const { ignored } = this.choices;
    const { tables, unreadable } = await Table.allIn(InputFile.open(path));
    if (tables.length === 0) throw unreadable.at(0)?.error ?? emptyFile(path);
    for (const { name } of unreadable) if (!ignored.has(name)) this.passOver(name, path);
    for (const table of tables) {
      table.ignores = (name) => ignored.has(name);
      if (!isPipe(path)) this.files.set(table, path);
    }
    const namesOf = ({ name, origin }: Table) => [name, ...(origin.sheet ? [origin.sheet.name] : [])];
    return tables.length === 1 ? tables : tables.filter((table) => !ignored.has(...namesOf(table)));
  }

  filesOf(tables: Table[]): string[] {
    return [...new Set(tables.flatMap((table) => this.files.get(table) ?? []))];
  }

  private passOver(name: string, file: string, remark = ''): void {
    if (speaksOfConflicts(name))
      throw unreadConflicts(
        'file',
        name,
        { file },
        'Give its pairs as a table with the header paper,reviewer.',
      );
    this.unread.push(name + remark);
  }
}

/** A folder within the folder is not read, as it may hold a backup or results. */
function remarkOn(folder: string): string {
  try {
    const conflicts = readdirSync(folder).find(speaksOfConflicts);
    return conflicts === undefined ? '/' : `/ (which holds ${conflicts})`;
  } catch {
    return '/';
  }
}
