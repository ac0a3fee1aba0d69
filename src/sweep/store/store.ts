import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeWhole } from '../../support/write.ts';
import { type Chain, keyOf, type Plan } from '../plan.ts';
import { type CellResult, hasFailed } from '../run/cells.ts';

export const storeFolder = (folder: string): string => join(folder, 'store');

/** A JSON file of ours, or nothing if it is absent or a crash has damaged it. */
export function readStored<T>(file: string): T | undefined {
  try {
    return JSON.parse(readFileSync(file, 'utf8')) as T;
  } catch (error) {
    if (
      error instanceof SyntaxError ||
      ['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '')
    )
      return undefined;
    throw error;
  }
}

/**
 * Finished chains, one file each, named by everything that they depend on. A file appears whole or not at
 * all, and whoever writes it writes the same rows, so any number of processes can share a store.
 */
export class Store {
  constructor(
    private readonly folder: string,
    private readonly plan: Plan,
  ) {}

  get(chain: Chain): CellResult[] | undefined {
    const cells = readStored<CellResult[]>(this.fileOf(chain));
    return Array.isArray(cells) && cells.length === chain.C.length ? cells : undefined;
  }

  /** A chain with a failed cell is stored for the tables, but is done again in full. */
  isDone(chain: Chain): boolean {
    return this.get(chain)?.some(hasFailed) === false;
  }

  put(chain: Chain, cells: CellResult[]): void {
    writeWhole(this.fileOf(chain), JSON.stringify(cells));
  }

  private fileOf(chain: Chain): string {
    const key = keyOf(this.plan, chain);
    return join(storeFolder(this.folder), 'chains', key[0], `${key}.json`);
  }
}
