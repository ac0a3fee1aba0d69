import { InputError, quoted } from '../../support/errors.ts';
import { blankScores, checkSize, type Instance, type Pair } from '../../model/instance.ts';
import { CONFLICT, EXPERTISE_NAMES, score } from '../../model/score.ts';
import { Ids } from '../ids.ts';
import { CONFLICTED } from './bid-words.ts';
import type { Doubt } from './format.ts';

export interface Entry extends Pair {
  /** On the file's own scale, or `CONFLICTED`. */
  value: number;
  /** An expertise level, or −1 to let it follow from the desirability. */
  level: number;
  isFixed: boolean;
  line: number;
}

const BLOCK = 1 << 14;

/** The rows of a file that lists pairs, kept at 24 bytes each until the size of the matrix is known. */
export class PairList {
  readonly papers = new Ids('paper');
  readonly reviewers = new Ids('reviewer');
  private readonly blocks: { values: Float64Array; facts: Int32Array }[] = [];
  private length = 0;

  constructor(private readonly file: string) {}

  add(paperId: string, reviewerId: string, line: number, value: number, level = -1, isFixed = false): void {
    const paper = this.papers.add(paperId);
    const reviewer = this.reviewers.add(reviewerId);
    checkSize(this.papers.list.length, this.reviewers.list.length);
    if (isFixed && value === CONFLICTED) throw fixedConflict(paperId, reviewerId);
    const at = this.length++ % BLOCK;
    if (at === 0) this.blocks.push({ values: new Float64Array(BLOCK), facts: new Int32Array(4 * BLOCK) });
    const { values, facts } = this.blocks[this.blocks.length - 1];
    values[at] = value;
    facts[4 * at] = paper;
    facts[4 * at + 1] = reviewer;
    facts[4 * at + 2] = line;
    facts[4 * at + 3] = 2 * level + Number(isFixed);
  }

  forEach(visit: (entry: Entry) => void): void {
    this.blocks.forEach(({ values, facts }, block) => {
      for (let at = 0; at < Math.min(BLOCK, this.length - block * BLOCK); at++) {
        const marks = facts[4 * at + 3];
        visit({
          paper: facts[4 * at],
          reviewer: facts[4 * at + 1],
          line: facts[4 * at + 2],
          value: values[at],
          level: marks >> 1,
          isFixed: (marks & 1) === 1,
        });
      }
    });
  }

  /** Whether every pair has a row. */
  isComplete(): boolean {
    const width = this.reviewers.list.length;
    if (this.length < this.papers.list.length * width) return false;
    const isListed = new Uint8Array(this.papers.list.length * width);
    this.forEach(({ paper, reviewer }) => (isListed[paper * width + reviewer] = 1));
    return !isListed.includes(0);
  }

  /** `unlisted` is the desirability of the pairs that have no row. */
  toInstance(unlisted: number, desirabilityOf = (entry: Entry) => entry.value): Instance {
    if (this.length === 0)
      throw new InputError('There are no rows of bids', { file: this.file, remedy: 'Check the export.' });
    const [papers, reviewers] = [this.papers.items(), this.reviewers.items()];
    const scores = blankScores(papers.length, reviewers.length, unlisted);
    const isListed = new Uint8Array((scores.length >> 3) + 1);
    const fixed = new Map<number, Pair>();
    this.forEach((entry) => {
      const { paper, reviewer, value, level, isFixed } = entry;
      const at = paper * reviewers.length + reviewer;
      const packed =
        value === CONFLICTED
          ? CONFLICT
          : score(desirabilityOf(entry), level < 0 ? undefined : EXPERTISE_NAMES[level]);
      if (isListed[at >> 3] & (1 << (at & 7)) && (scores[at] !== packed || fixed.has(at) !== isFixed))
        throw this.clash(entry);
      isListed[at >> 3] |= 1 << (at & 7);
      scores[at] = packed;
      if (isFixed) fixed.set(at, { paper, reviewer });
    });
    return { papers, reviewers, scores, fixed: [...fixed.values()] };
  }

  /** An id that is in conflict with everything is no slip, so it raises no doubt. */
  doubts(): Doubt[] {
    return (['paper', 'reviewer'] as const).flatMap((kind) => {
      const [own, others] = kind === 'paper' ? [this.papers, this.reviewers] : [this.reviewers, this.papers];
      const rows = own.list.map(() => ({ line: 0, conflicts: 0, bids: 0 }));
      this.forEach((entry) => {
        const row = rows[kind === 'paper' ? entry.paper : entry.reviewer];
        row.line ||= entry.line;
        if (entry.value === CONFLICTED) row.conflicts++;
        else row.bids++;
      });
      return rows.flatMap(({ line, conflicts, bids }, index) =>
        bids === 0 && conflicts < others.list.length ? { kind, index, line } : [],
      );
    });
  }

  private clash(later: Entry): InputError {
    let earlier = later;
    this.forEach((entry) => {
      if (entry.paper === later.paper && entry.reviewer === later.reviewer && entry.line < earlier.line)
        earlier = entry;
    });
    const both = [earlier, later];
    const isFixedConflict =
      both.some(({ isFixed }) => isFixed) && both.some(({ value }) => value === CONFLICTED);
    const fault = isFixedConflict ? 'both fixed and in conflict' : 'listed twice with different values';
    const name = pairName(this.papers.list[later.paper], this.reviewers.list[later.reviewer]);
    return new InputError(`${name} are ${fault}, here and on line ${earlier.line}`, {
      file: this.file,
      line: later.line,
      remedy: 'Keep one of the rows.',
    });
  }
}

const pairName = (paper: string, reviewer: string) =>
  `Paper ${quoted(paper)} and reviewer ${quoted(reviewer)}`;

export const fixedConflict = (paper: string, reviewer: string): InputError =>
  new InputError(`${pairName(paper, reviewer)} are both fixed and in conflict`, {
    remedy: 'Remove one of the two marks.',
  });
