import { type i32, NONE } from '../../../flow/portable.ts';
import { copyRow } from './row-source.ts';

/** The listed pairs of one paper at a time, by ascending reviewer. */
export class Row {
  length: i32 = 0;
  private paper: i32 = NONE;

  /** Both arrays have room for every reviewer, and `ROW_PADDING` more. In a dense row, the k-th reviewer is k. */
  constructor(
    readonly scores: Uint16Array,
    readonly reviewers: Int32Array,
    readonly isDense: boolean,
  ) {}

  load(paper: i32): void {
    if (paper === this.paper) return;
    this.paper = paper;
    this.length = copyRow(paper);
  }

  lists(reviewer: i32): boolean {
    const { reviewers } = this;
    let low = 0;
    let high = this.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (reviewers[middle] < reviewer) low = middle + 1;
      else high = middle;
    }
    return low < this.length && reviewers[low] === reviewer;
  }
}

/** A row is read in blocks of this many places, so the last may reach that far past its end. */
export const ROW_PADDING: i32 = 32;
