import type { Pair } from '../model/instance.ts';
import { barOn, isExternal } from '../model/problem.ts';
import type { Construction } from './construction.ts';

/** An assignment under way. It keeps every rule that sets a maximum, and starts with the fixed pairs. */
export class Draft {
  readonly pairs: Pair[] = [];
  private readonly load: Int32Array;
  private readonly hasExternal: Uint8Array;
  private readonly reviewersOf: number[][];

  constructor(private readonly construction: Construction) {
    this.load = new Int32Array(construction.reviewers);
    this.hasExternal = new Uint8Array(construction.papers);
    this.reviewersOf = construction.problem.instance.papers.map(() => []);
    for (const pair of construction.problem.instance.fixed) this.offer(pair);
  }

  /** Assigns the pair if the rules let it, and says whether they did. */
  offer(pair: Pair): boolean {
    const { problem, capacity, need } = this.construction;
    const { paper, reviewer } = pair;
    const team = this.reviewersOf[paper];
    if (team.length >= need[paper] || this.load[reviewer] >= capacity[reviewer]) return false;
    if (team.includes(reviewer) || barOn(problem.instance, pair)) return false;
    if (isExternal(problem.instance, pair)) {
      if (this.hasExternal[paper]) return false;
      this.hasExternal[paper] = 1;
    }
    this.load[reviewer]++;
    team.push(reviewer);
    this.pairs.push(pair);
    return true;
  }
}
