/** The counting arguments behind `partial` and `infeasible`. Each cut is a set of reviewers. */
import { scoreOf } from '../model/instance.ts';
import { BARRED, EXTERNAL, type Problem, reviewClass } from '../model/problem.ts';
import { matrixOf } from '../model/score-matrix.ts';

type Cut = readonly number[] | undefined;

/** No assignment has more reviews than the cut's maximum loads and all that the other reviewers could give. */
export function reviewCutFault(problem: Problem, reviews: number, cut: Cut): string | undefined {
  if (reviews === problem.totalDemand) return undefined;
  const inCut = membersOf(problem, cut);
  if (!inCut) return 'Reviews are missing, and no set of reviewers shows that they must be.';
  const others = inCut.map((isMember) => !isMember);
  const bound = totalOver(inCut, problem.mostLoad) + mostReviewsBy(problem, others);
  return bound <= reviews
    ? undefined
    : `The cut leaves room for ${bound} reviews, and only ${reviews} are assigned.`;
}

/** There is no assignment if the cut's minimum loads exceed what the papers can give its members. */
export function leastLoadCutFault(problem: Problem, cut: Cut): string | undefined {
  const inCut = membersOf(problem, cut);
  if (!inCut) return 'There is no assignment, and no set of reviewers shows that there cannot be one.';
  const [needed, available] = [totalOver(inCut, problem.leastLoad), mostReviewsBy(problem, inCut)];
  return needed > available
    ? undefined
    : `The cut's reviewers need ${needed} papers, and could get ${available}.`;
}

/** By reviewer, or nothing unless the cut is a list of reviewers. */
function membersOf({ instance }: Problem, cut: Cut): boolean[] | undefined {
  if (!cut?.every((reviewer) => Number.isInteger(reviewer) && reviewer in instance.reviewers))
    return undefined;
  const members = new Set(cut);
  return instance.reviewers.map((_, reviewer) => members.has(reviewer));
}

const totalOver = (isMember: readonly boolean[], values: readonly number[]): number =>
  values.reduce((total, value, reviewer) => (isMember[reviewer] ? total + value : total), 0);

/** A bound on the reviews by some reviewers that ignores their loads, and so takes each paper on its own. */
function mostReviewsBy(problem: Problem, isMember: readonly boolean[]): number {
  const { papers, reviewers, fixed } = problem.instance;
  const matrix = matrixOf(problem.instance);
  const byErc = reviewers.map(({ committee }) => committee === 'erc');
  const members = [false, true].map((erc) => byErc.filter((own, i) => isMember[i] && own === erc).length);

  // What the other reviewers' fixed pairs leave open.
  const openReviews = [...problem.demand];
  const openExternal = papers.map(() => 1);
  for (const pair of fixed) {
    if (isMember[pair.reviewer]) continue;
    openReviews[pair.paper]--;
    const kind = reviewClass(
      papers[pair.paper].pcPaper,
      byErc[pair.reviewer],
      scoreOf(problem.instance, pair),
    );
    if (kind === EXTERNAL) openExternal[pair.paper] = 0;
  }

  let total = 0;
  papers.forEach(({ pcPaper }, paper) => {
    const eligible = { ordinary: 0, external: 0 };
    const count = (erc: boolean, score: number, times: number) => {
      const kind = reviewClass(pcPaper, erc, score);
      if (kind === EXTERNAL) eligible.external += times;
      else if (kind !== BARRED) eligible.ordinary += times;
    };
    const row = matrix.row(paper);
    const unlisted = [...members];
    for (let k = 0; k < row.scores.length; k++) {
      const reviewer = row.reviewers[k];
      if (!isMember[reviewer]) continue;
      count(byErc[reviewer], row.scores[k], 1);
      unlisted[Number(byErc[reviewer])]--;
    }
    count(false, matrix.unlisted, unlisted[0]);
    count(true, matrix.unlisted, unlisted[1]);
    total += Math.min(
      openReviews[paper],
      eligible.ordinary + Math.min(openExternal[paper], eligible.external),
    );
  });
  return total;
}
