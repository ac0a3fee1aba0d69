/**
 * The model with its group rules as an integer programme over some of the pairs, each a binary column.
 *
 *     for a paper      reviews + missing = demand;  external reviews ≤ 1
 *                      expert slots filled ≤ experts;  all slots filled ≤ experts + knowledgeable reviews
 *                      a quota's members + shortfall ≥ required;  a limit's members ≤ most
 *     for a reviewer   papers + shortfall = segments of the load;  boring papers = their segments;  very boring too
 *     for an old pair  assigned + dropped = 1
 *
 * The k-th segment costs what the reviewer's k-th paper of that kind does. A limit gets its row only once the
 * paper has enough columns to break it.
 */
import { POTENTIALS_PER_PAPER, POTENTIALS_PER_REVIEWER } from '../../certify/certificate.ts';
import { bonuses, ercCost, INTERESTING, interestOf, marginalCost, reviewCost } from '../../model/costs.ts';
import { type GroupLimit, groupRulesOf, type ResolvedGroupRules } from '../../model/group-rules.ts';
import { type Pair, pairIndex, scoreOf } from '../../model/instance.ts';
import { EXTERNAL, type Problem, reviewClassOf } from '../../model/problem.ts';
import { EXPERT, GENERAL, hundredthsOf } from '../../model/score.ts';
import { InputError } from '../../support/errors.ts';
import type { Aim } from './aims.ts';
import type { Duals } from './pricing.ts';
import { type Programme, TOLERANCE } from './programme.ts';

/**
 * HiGHS works in floating point, and cannot tell whole costs apart far beyond this. A dearer segment is given
 * this cost, which keeps every lower bound true.
 */
const LARGEST_COST = 1e9;

const BURDENS = ['overload', 'boring', 'veryBoring'] as const;
const REVIEW_CLASSES = [...Array(POTENTIALS_PER_PAPER).keys()];

interface PaperRows {
  /** By review class: the rows that such a review counts in. */
  byClass: number[][];
  /** By quota. */
  quotas: number[];
  limits: Map<GroupLimit, { columns: number[]; row?: number }>;
}

/** A reviewer's papers of one kind, and the convex cost of their number. */
interface Burden {
  row: number;
  pairColumns: number;
  segments: number[];
}

export class RestrictedMaster {
  /** In the order of their addition. */
  readonly pairs: (Pair & { column: number })[] = [];
  private readonly columnOf = new Map<number, number>();
  private readonly rules: ResolvedGroupRules;
  private readonly marginalCosts: ((l: number) => number)[];
  private readonly paperRows: PaperRows[];
  /** By reviewer and interest. */
  private readonly burdens: Burden[][];

  constructor(
    private readonly problem: Problem,
    private readonly programme: Programme,
  ) {
    const { instance, settings, kept = [] } = problem;
    this.rules = groupRulesOf(problem);
    this.marginalCosts = BURDENS.map((kind) => marginalCost(settings, kind));
    const hasErc = instance.reviewers.some(({ committee }) => committee === 'erc');
    this.paperRows = instance.papers.map((_, paper) => this.addPaper(paper, hasErc));
    this.burdens = instance.reviewers.map((_, reviewer) => this.addReviewer(reviewer));
    for (const pair of instance.fixed) programme.columns[this.add(pair)].lower = 1;
    for (const pair of kept) {
      const row = programme.addRow(1, 1);
      programme.setEntry(row, this.add(pair), 1);
      this.addSlack(row, 1, 'droppedPairs');
    }
  }

  has(pair: Pair): boolean {
    return this.columnOf.has(pairIndex(this.problem.instance, pair));
  }

  /** Gives a pair that may be assigned its column, unless it has one, and returns that. */
  add(pair: Pair): number {
    const { instance, settings } = this.problem;
    const { paper, reviewer } = pair;
    const known = this.columnOf.get(pairIndex(instance, pair));
    if (known !== undefined) return known;
    const hundredths = hundredthsOf(scoreOf(instance, pair));
    const reviewClass = reviewClassOf(instance, pair);
    const burdens = this.burdens[reviewer].slice(0, interestOf(settings, hundredths) + 1);
    const { byClass, quotas } = this.paperRows[paper];
    const rows = [
      ...byClass[reviewClass],
      ...quotas.filter((_, quota) => this.rules.quotas[quota].members.has(reviewer)),
      ...burdens.map(({ row }) => row),
    ];
    const cost = reviewCost(settings, hundredths) + (reviewClass === EXTERNAL ? ercCost(settings) : 0);
    const column = this.programme.addColumn(
      { lower: 0, upper: 1, costs: { objective: checked(cost) }, isInteger: true },
      rows.map((row) => [row, 1]),
    );
    this.columnOf.set(pairIndex(instance, pair), column);
    this.pairs.push({ paper, reviewer, column });
    for (const limit of this.rules.limitsOf[reviewer]) this.countToward(limit, paper, column);
    burdens.forEach((burden, interest) => {
      burden.pairColumns++;
      this.addSegments(reviewer, interest, burden);
    });
    return column;
  }

  /** The assignment that a solution stands for, or nothing if it is fractional. */
  assignmentAt(columnValues: Float64Array, tolerance = TOLERANCE): Pair[] | undefined {
    const chosen = this.pairs.filter(({ column }) => columnValues[column] > tolerance);
    if (chosen.some(({ column }) => columnValues[column] < 1 - tolerance)) return undefined;
    return chosen.map(({ paper, reviewer }) => ({ paper, reviewer }));
  }

  /** The rows' duals, gathered so that any pair without a column can be priced. */
  dualsAt(aim: Aim, rowDuals: Float64Array): Duals {
    const { settings } = this.problem;
    const heldObjective = this.programme.heldAims.get('objective');
    const weight = heldObjective === undefined ? Number(aim === 'objective') : -rowDuals[heldObjective];
    const total = (rows: readonly number[]) => rows.reduce((sum, row) => sum + rowDuals[row], 0);
    const charges = new Float64Array(POTENTIALS_PER_REVIEWER * this.burdens.length);
    this.burdens.forEach((burdens, reviewer) => {
      let charge = 0;
      burdens.forEach(({ row }, interest) => {
        charge -= rowDuals[row];
        charges[POTENTIALS_PER_REVIEWER * reviewer + interest] = charge;
      });
    });
    return {
      weight,
      charges,
      credits: this.paperRows.flatMap(({ byClass }) =>
        byClass.map((rows, reviewClass) => total(rows) - (reviewClass === EXTERNAL ? weight * ercCost(settings) : 0)),
      ),
      groupCredits: this.paperRows.map(({ quotas, limits }) => {
        const rows = [
          ...quotas.map((row, quota) => ({ row, group: this.rules.quotas[quota] })),
          ...[...limits].map(([group, { row }]) => ({ row, group })),
        ];
        return rows.flatMap(({ row, group }) =>
          row === undefined || rowDuals[row] === 0 ? [] : { group, credit: rowDuals[row] },
        );
      }),
    };
  }

  private addPaper(paper: number, hasErc: boolean): PaperRows {
    const { programme, rules } = this;
    const demand = this.problem.demand[paper];
    const reviews = programme.addRow(demand, demand);
    this.addSlack(reviews, demand, 'missingReviews');

    const slots = (kind: 'expert' | 'knowledgeable') =>
      bonuses(this.problem.settings, kind)
        .slice(0, demand)
        .filter((bonus) => bonus > 0);
    const [expertSlots, otherSlots] = [slots('expert'), slots('knowledgeable')];
    const rowIf = (isNeeded: boolean, upper: number) => (isNeeded ? [programme.addRow(0, upper)] : []);
    const experts = rowIf(expertSlots.length > 0, Infinity);
    const qualified = rowIf(expertSlots.length + otherSlots.length > 0, Infinity);
    const external = rowIf(hasErc, 1);
    const addSlot = (bonus: number, rows: number[]) =>
      programme.addColumn(
        { lower: 0, upper: 1, costs: { objective: checked(-bonus) } },
        rows.map((row) => [row, -1]),
      );
    for (const bonus of expertSlots) addSlot(bonus, [...experts, ...qualified]);
    for (const bonus of otherSlots) addSlot(bonus, qualified);

    const quotas = rules.quotas.map((quota) => {
      const row = programme.addRow(rules.required(quota, paper), Infinity);
      this.addSlack(row, rules.required(quota, paper), 'shortfall');
      return row;
    });
    const byClass = REVIEW_CLASSES.map((reviewClass) => [
      reviews,
      ...(reviewClass === GENERAL ? [] : qualified),
      ...(reviewClass === EXPERT ? experts : []),
      ...(reviewClass === EXTERNAL ? external : []),
    ]);
    return { byClass, quotas, limits: new Map() };
  }

  private addReviewer(reviewer: number): Burden[] {
    const leastLoad = this.problem.leastLoad[reviewer];
    return BURDENS.map((_, interest) => {
      const burden = { row: this.programme.addRow(0, 0), pairColumns: 0, segments: [] };
      if (interest === INTERESTING && leastLoad > 0) this.addSlack(burden.row, leastLoad, 'shortfall');
      this.addSegments(reviewer, interest, burden);
      return burden;
    });
  }

  /** A column that makes up what a row lacks, each unit at a cost of 1 to the aim. */
  private addSlack(row: number, upper: number, aim: Aim): void {
    this.programme.addColumn({ lower: 0, upper, costs: { [aim]: 1 } }, [[row, 1]]);
  }

  /**
   * Keeps one segment more than the columns could fill. Marginal costs never fall, so at an optimum of the
   * relaxation no further segment has a negative reduced cost. Nor is one needed after a segment fixed at 0.
   */
  private addSegments(reviewer: number, interest: number, { row, pairColumns, segments }: Burden): void {
    const { programme, problem } = this;
    const isLoad = interest === INTERESTING;
    const least = isLoad ? problem.leastLoad[reviewer] : 0;
    if (segments.length > 0 && programme.columns[segments[segments.length - 1]].upper === 0) return;
    while (segments.length < Math.min(problem.mostLoad[reviewer], least + pairColumns + 1)) {
      const k = segments.length + 1;
      const l = isLoad ? k - problem.target[reviewer] : k;
      const objective = l > 0 ? Math.min(this.marginalCosts[interest](l), LARGEST_COST) : 0;
      const costs = { objective, unevenness: isLoad ? l : 0 };
      segments.push(programme.addColumn({ lower: Number(k <= least), upper: 1, costs }, [[row, -1]]));
    }
  }

  private countToward(limit: GroupLimit, paper: number, column: number): void {
    const { programme } = this;
    if (limit.most >= this.problem.demand[paper]) return;
    const { limits } = this.paperRows[paper];
    const counted = limits.get(limit) ?? { columns: [] };
    limits.set(limit, counted);
    counted.columns.push(column);
    if (counted.row !== undefined) programme.setEntry(counted.row, column, 1);
    else if (counted.columns.length > limit.most) {
      counted.row = programme.addRow(-Infinity, limit.most);
      for (const member of counted.columns) programme.setEntry(counted.row, member, 1);
    }
  }
}

function checked(cost: number): number {
  if (Math.abs(cost) <= LARGEST_COST) return cost;
  throw new InputError(`A review or bonus of ${Math.abs(cost)} is too large to solve exactly under group rules`, {
    remedy: `Keep each below ${LARGEST_COST.toLocaleString('en-US')}.`,
  });
}
