import type { Pair } from './instance.ts';
import { type Construction, EXTERNAL, NOWHERE } from '../methods/khuller-mccutchen/reduction/reduction.ts';

/** An assignment under way. It keeps every rule that sets a maximum, and starts with the fixed pairs. */
export class Draft {
  readonly pairs: Pair[] = [];
  readonly load: Int32Array;
  private readonly hasExternal: Uint8Array;
  readonly reviewersOf: number[][];

  constructor(private readonly construction: Construction) {
    this.load = new Int32Array(construction.reviewers);
    this.hasExternal = new Uint8Array(construction.papers);
    this.reviewersOf = construction.problem.instance.papers.map(() => []);
    for (const pair of construction.problem.instance.fixed) this.offer(pair);
  }

  allows(pair: Pair): boolean {
    const { construction } = this;
    const { paper, reviewer } = pair;
    const team = this.reviewersOf[paper];
    if (team.length >= construction.need[paper] || this.load[reviewer] >= construction.capacity[reviewer])
      return false;
    const entry = construction.entryOf(paper, reviewer);
    return entry !== NOWHERE && !(entry === EXTERNAL && this.hasExternal[paper]) && !team.includes(reviewer);
  }

  /** Assigns the pair if the rules allow it, and says whether they did. */
  offer(pair: Pair): boolean {
    if (!this.allows(pair)) return false;
    const { paper, reviewer } = pair;
    if (this.construction.entryOf(paper, reviewer) === EXTERNAL) this.hasExternal[paper] = 1;
    this.load[reviewer]++;
    this.reviewersOf[paper].push(reviewer);
    this.pairs.push(pair);
    return true;
  }

  /** Takes back the pair at a place in `pairs`, where the last one then stands. */
  withdraw(place: number): Pair {
    const { pairs, reviewersOf } = this;
    const { paper, reviewer } = pairs[place];
    pairs[place] = pairs[pairs.length - 1];
    pairs.pop();
    if (this.construction.entryOf(paper, reviewer) === EXTERNAL) this.hasExternal[paper] = 0;
    this.load[reviewer]--;
    reviewersOf[paper].splice(reviewersOf[paper].indexOf(reviewer), 1);
    return { paper, reviewer };
  }
}
