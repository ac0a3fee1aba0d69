import type { Pair } from '../../../model/instance.ts';

/** The papers' side of the auction: the reviewers that each holds, in a run of slots of its own. */
export class PaperSlots {
  /** By paper: its first slot, and the one after its last that is taken. */
  readonly start: Int32Array;
  readonly end: Int32Array;
  /** By slot. The scores are copies, since reading them from the matrix would miss the cache. */
  readonly reviewer: Int32Array;
  readonly score: Uint16Array;

  constructor(need: Int32Array) {
    let slots = 0;
    this.start = need.map((reviews) => (slots += reviews) - reviews);
    this.end = this.start.slice();
    this.reviewer = new Int32Array(slots);
    this.score = new Uint16Array(slots);
  }

  size(paper: number): number {
    return this.end[paper] - this.start[paper];
  }

  /** The paper must have a free slot. */
  add(paper: number, reviewer: number, score: number): void {
    const slot = this.end[paper]++;
    this.reviewer[slot] = reviewer;
    this.score[slot] = score;
  }

  remove(paper: number, reviewer: number): void {
    const last = --this.end[paper];
    let slot = this.start[paper];
    while (slot < last && this.reviewer[slot] !== reviewer) slot++;
    this.reviewer[slot] = this.reviewer[last];
    this.score[slot] = this.score[last];
  }

  pairs(): Pair[] {
    const pairs: Pair[] = [];
    for (let paper = 0; paper < this.start.length; paper++) {
      for (let slot = this.start[paper]; slot < this.end[paper]; slot++)
        pairs.push({ paper, reviewer: this.reviewer[slot] });
    }
    return pairs;
  }
}
