/**
 * A quick assignment under the group rules, made from the flow's optimum. It keeps every maximum, and usually
 * every other rule too. It is the search's first incumbent, and so the answer if the time runs out at once.
 */
import { groupRulesOf, type ResolvedGroupRules } from '../../model/group-rules.ts';
import { type Pair, pairIndex, scoreOf } from '../../model/instance.ts';
import { barOn, isExternal, type Problem } from '../../model/problem.ts';
import { ReviewerRanking } from '../../model/reviewer-ranking.ts';

/** How many of a paper's best full reviewers are tried for an exchange. */
const EXCHANGE_CANDIDATES = 50;

export function greedyStart(problem: Problem, relaxed: readonly Pair[]): Pair[] {
  const { instance, kept = [] } = problem;
  const old = new Set(kept.map((pair) => pairIndex(instance, pair)));
  const isNew = (pair: Pair) => Number(!old.has(pairIndex(instance, pair)));
  const draft = new Draft(problem);
  const bestFirst = relaxed.toSorted(
    (a, b) => isNew(a) - isNew(b) || scoreOf(instance, a) - scoreOf(instance, b),
  );
  for (const pair of bestFirst) if (draft.hasRoom(pair.reviewer) && draft.fits(pair)) draft.add(pair);
  for (const paper of instance.papers.keys()) draft.fill(paper);
  for (const reviewer of instance.reviewers.keys()) draft.raiseToLeastLoad(reviewer);
  return draft.pairs();
}

class Draft {
  private readonly rules: ResolvedGroupRules;
  private readonly ranking: ReviewerRanking;
  private readonly panels: number[][];
  private readonly papersOf: Set<number>[];
  private readonly withRoom: Set<number>;
  private readonly fixed: Set<number>;
  /** Reviewers who could hand no paper over. They are not asked again. */
  private readonly stuck = new Set<number>();

  constructor(private readonly problem: Problem) {
    const { instance, mostLoad } = problem;
    const serving = [...mostLoad.keys()].filter((reviewer) => mostLoad[reviewer] > 0);
    this.rules = groupRulesOf(problem);
    this.ranking = new ReviewerRanking(instance, [serving]);
    this.panels = instance.papers.map(() => []);
    this.papersOf = instance.reviewers.map(() => new Set());
    this.withRoom = new Set(serving);
    this.fixed = new Set(instance.fixed.map((pair) => pairIndex(instance, pair)));
    for (const pair of instance.fixed) this.add(pair);
  }

  pairs(): Pair[] {
    return this.panels.flatMap((panel, paper) => panel.map((reviewer) => ({ paper, reviewer })));
  }

  hasRoom(reviewer: number): boolean {
    return this.withRoom.has(reviewer);
  }

  /** Whether the reviewer, load aside, may join the panel and leave its quotas within reach. */
  fits({ paper, reviewer }: Pair, panel: readonly number[] = this.panels[paper]): boolean {
    const { instance, demand } = this.problem;
    const comesFromErc = (member: number) => isExternal(instance, { paper, reviewer: member });
    return (
      panel.length < demand[paper] &&
      !panel.includes(reviewer) &&
      this.rules.quotasOutOfReach(paper, [...panel, reviewer]).length === 0 &&
      this.rules.limitsAgainst(panel, reviewer).length === 0 &&
      !(comesFromErc(reviewer) && panel.some(comesFromErc)) &&
      !barOn(instance, { paper, reviewer })
    );
  }

  add({ paper, reviewer }: Pair): void {
    this.panels[paper].push(reviewer);
    this.papersOf[reviewer].add(paper);
    if (this.papersOf[reviewer].size >= this.problem.mostLoad[reviewer]) this.withRoom.delete(reviewer);
  }

  /** Gives the paper its best reviewers who have room, or who can hand another paper to someone who has. */
  fill(paper: number): void {
    while (this.panels[paper].length < this.problem.demand[paper]) {
      const reviewer = this.bestWithRoom(paper, this.panels[paper]) ?? this.freeReviewerFor(paper);
      if (reviewer === undefined) return;
      this.add({ paper, reviewer });
    }
  }

  /** Takes papers over from reviewers who are above their own minimum loads. */
  raiseToLeastLoad(reviewer: number): void {
    const surplus = (i: number) => this.papersOf[i].size - this.problem.leastLoad[i];
    for (let paper = 0; paper < this.panels.length && surplus(reviewer) < 0; paper++) {
      const leaving = this.panels[paper].find((other) => {
        const rest = this.panelWithout(paper, other);
        return surplus(other) > 0 && rest !== undefined && this.fits({ paper, reviewer }, rest);
      });
      if (leaving !== undefined) this.replace(paper, leaving, reviewer);
    }
  }

  private bestWithRoom(paper: number, panel: readonly number[]): number | undefined {
    const accepts = (reviewer: number) => this.hasRoom(reviewer) && this.fits({ paper, reviewer }, panel);
    return this.ranking.best(paper, 1, accepts).at(0);
  }

  private freeReviewerFor(paper: number): number | undefined {
    if (this.withRoom.size === 0) return undefined;
    const wanted = this.ranking.best(
      paper,
      EXCHANGE_CANDIDATES,
      (reviewer) => !this.stuck.has(reviewer) && this.fits({ paper, reviewer }),
    );
    for (const reviewer of wanted) {
      for (const other of this.papersOf[reviewer]) {
        const rest = this.panelWithout(other, reviewer);
        const standIn = rest && this.bestWithRoom(other, rest);
        if (standIn === undefined) continue;
        this.replace(other, reviewer, standIn);
        return reviewer;
      }
      this.stuck.add(reviewer);
    }
    return undefined;
  }

  /** Nothing if the pair is fixed. */
  private panelWithout(paper: number, reviewer: number): number[] | undefined {
    if (this.fixed.has(pairIndex(this.problem.instance, { paper, reviewer }))) return undefined;
    return this.panels[paper].filter((member) => member !== reviewer);
  }

  private replace(paper: number, leaving: number, joining: number): void {
    this.panels[paper] = this.panels[paper].filter((member) => member !== leaving);
    this.papersOf[leaving].delete(paper);
    this.withRoom.add(leaving);
    this.add({ paper, reviewer: joining });
  }
}
