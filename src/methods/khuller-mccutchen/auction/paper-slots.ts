import type { Pair } from '../../../model/instance.ts';

/** The papers' side of the auction: the reviewers that each holds, in a run of seats of its own. */
export class Teams {
  /** By paper: its first seat, and the one after its last that is taken. */
  readonly start: Int32Array;
  readonly end: Int32Array;
  /** By seat. The scores are copies, since reading them from the matrix would miss the cache. */
  readonly reviewer: Int32Array;
  readonly score: Uint16Array;

  constructor(need: Int32Array) {
    let seats = 0;
    this.start = need.map((reviews) => (seats += reviews) - reviews);
    this.end = this.start.slice();
    this.reviewer = new Int32Array(seats);
    this.score = new Uint16Array(seats);
  }

  size(paper: number): number {
    return this.end[paper] - this.start[paper];
  }

  /** The paper must have a free seat. */
  add(paper: number, reviewer: number, score: number): void {
    const seat = this.end[paper]++;
    this.reviewer[seat] = reviewer;
    this.score[seat] = score;
  }

  remove(paper: number, reviewer: number): void {
    const last = --this.end[paper];
    let seat = this.start[paper];
    while (seat < last && this.reviewer[seat] !== reviewer) seat++;
    this.reviewer[seat] = this.reviewer[last];
    this.score[seat] = this.score[last];
  }

  pairs(): Pair[] {
    const pairs: Pair[] = [];
    for (let paper = 0; paper < this.start.length; paper++) {
      for (let seat = this.start[paper]; seat < this.end[paper]; seat++)
        pairs.push({ paper, reviewer: this.reviewer[seat] });
    }
    return pairs;
  }
}
