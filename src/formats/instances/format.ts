import type { Instance, Pair } from '../../model/instance.ts';
import type { BidScores } from '../../model/score.ts';
import type { Table } from '../io/table.ts';

/** An id that a file names in conflicts alone, where a misspelling would go unnoticed. */
export interface Doubt {
  kind: 'paper' | 'reviewer';
  index: number;
  line: number;
}

export interface Reading {
  instance: Instance;
  /** How the file's values became desirabilities, for the user. */
  mapping: string;
  doubts?: Doubt[];
  /** The file's own scores of some pairs, if it has such. */
  affinities?: (pairs: readonly Pair[]) => number[];
}

export interface InstanceFormat {
  title: string;
  /** Whether people type these files, so that every doubtful id needs confirming. */
  isHandWritten?: boolean;
  recognises(table: Table): boolean;
  /** `isNamed` says that the user chose this format, so that it need not doubt itself. */
  read(table: Table, options: { bids: BidScores; isNamed: boolean }): Reading;
}
