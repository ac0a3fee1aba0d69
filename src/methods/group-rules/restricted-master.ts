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
import {
  bonuses,
  BURDENS,
  ercCost,
  INTERESTING,
  interestOf,
  marginalCost,
  reviewCost,
} from '../../model/costs.ts';
import { type GroupLimit, groupRulesOf, type ResolvedGroupRules } from '../../model/group-rules.ts';
import { type Pair, scoreOf } from '../../model/instance.ts';
import { EXTERNAL, type Problem, reviewClassOf } from '../../model/problem.ts';
import { EXPERT, GENERAL, hundredthsOf } from '../../model/score.ts';
import { InputError } from '../../support/errors.ts';
import { type Aim, type ByAim } from './aims.ts';
import { Prices } from './prices.ts';
import type { Duals } from './pricing.ts';
import { type Programme, type Relaxation, TOLERANCE } from './programme.ts';

/**
 * HiGHS works in floating point, and cannot tell whole costs apart far beyond this. A dearer segment is given
 * this cost, which keeps every lower bound true.
 */
const LARGEST_COST = 1e9;

const REVIEW_CLASSES = [...Array(POTENTIALS_PER_PAPER).keys()];

export interface Block {
  /** The columns of its pairs, by reviewer, and its other columns: bonus slots and slacks. */
  pairColumns: Map<number, number>;
  otherColumns: number[];
  cuts: { row: number; prices: Prices }[];
}

interface PaperRows extends Block {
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
      this.paperRows[pair.paper].otherColumns.push(this.addSlack(row, 1, 'droppedPairs'));
    }
  }

  has({ paper, reviewer }: Pair): boolean {
    return this.paperRows[paper].pairColumns.has(reviewer);
  }

  /** Gives a pair that may be assigned its column, unless it has one, and returns that. */
  add(pair: Pair): number {
    const { instance, settings } = this.problem;
    const { paper, reviewer } = pair;
    const { pairColumns, byClass, quotas, cuts } = this.paperRows[paper];
    const known = pairColumns.get(reviewer);
    if (known !== undefined) return known;
    const score = scoreOf(instance, pair);
    const hundredths = hundredthsOf(score);
    const reviewClass = reviewClassOf(instance, pair);
    const burdens = this.burdens[reviewer].slice(0, interestOf(settings, hundredths) + 1);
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
    pairColumns.set(reviewer, column);
    for (const { row, prices } of cuts) this.programme.setEntry(row, column, prices.ofPair(pair, score));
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

  /** The columns of the papers that the solution gives whole reviewers only. */
  settledColumns(columnValues: Float64Array): number[] {
    const fractional = new Set(this.fractionalPapers(columnValues));
    return this.pairs.flatMap(({ paper, column }) =>
      fractional.has(paper) || columnValues[column] < 0.5 ? [] : column,
    );
  }

  fractionalPapers(columnValues: Float64Array): number[] {
    const isFractional = (column: number) => Math.abs(columnValues[column] - 0.5) < 0.5 - TOLERANCE;
    return [...new Set(this.pairs.flatMap(({ paper, column }) => (isFractional(column) ? paper : [])))];
  }

  /** The paper's columns and cuts. */
  blockOf(paper: number): Block {
    return this.paperRows[paper];
  }

  dualsAt(weights: ByAim, relaxation: Relaxation): Duals {
    const { rowDuals } = relaxation;
    const total = (rows: readonly number[]) => rows.reduce((sum, row) => sum + rowDuals[row], 0);
    const charges = new Float64Array(POTENTIALS_PER_REVIEWER * this.burdens.length);
    this.burdens.forEach((burdens, reviewer) => {
      let charge = 0;
      burdens.forEach(({ row }, interest) => {
        charge -= rowDuals[row];
        charges[POTENTIALS_PER_REVIEWER * reviewer + interest] = charge;
      });
    });
    const withDuals = <T extends { row?: number }>(items: T[]) =>
      items.flatMap((item) =>
        item.row === undefined || rowDuals[item.row] === 0 ? [] : { ...item, dual: rowDuals[item.row] },
      );
    return {
      prices: new Prices(this.problem, this.programme.withMultipliers(weights, relaxation), charges),
      credits: this.paperRows.flatMap(({ byClass }) => byClass.map(total)),
      rules: this.paperRows.map(({ quotas, limits, cuts }) => ({
        groups: withDuals([
          ...quotas.map((row, quota) => ({ row, group: this.rules.quotas[quota] })),
          ...[...limits].map(([group, { row }]) => ({ row, group })),
        ]),
        cuts: withDuals(cuts),
      })),
    };
  }

  private addPaper(paper: number, hasErc: boolean): PaperRows {
    const { programme, rules } = this;
    const demand = this.problem.demand[paper];
    const reviews = programme.addRow(demand, demand);
    const otherColumns = [this.addSlack(reviews, demand, 'missingReviews')];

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
    for (const bonus of expertSlots) otherColumns.push(addSlot(bonus, [...experts, ...qualified]));
    for (const bonus of otherSlots) otherColumns.push(addSlot(bonus, qualified));

    const quotas = rules.quotas.map((quota) => {
      const row = programme.addRow(rules.required(quota, paper), Infinity);
      otherColumns.push(this.addSlack(row, rules.required(quota, paper), 'shortfall'));
      return row;
    });
    const byClass = REVIEW_CLASSES.map((reviewClass) => [
      reviews,
      ...(reviewClass === GENERAL ? [] : qualified),
      ...(reviewClass === EXPERT ? experts : []),
      ...(reviewClass === EXTERNAL ? external : []),
    ]);
    return { pairColumns: new Map(), otherColumns, byClass, quotas, limits: new Map(), cuts: [] };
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
  private addSlack(row: number, upper: number, aim: Aim): number {
    return this.programme.addColumn({ lower: 0, upper, costs: { [aim]: 1 } }, [[row, 1]]);
  }

  /**
   * Keeps one segment more than the columns could fill. Marginal costs never fall, so at an optimum of the
   * relaxation no further segment has a negative reduced cost.
   */
  private addSegments(reviewer: number, interest: number, { row, pairColumns, segments }: Burden): void {
    const { programme, problem } = this;
    const isLoad = interest === INTERESTING;
    const least = isLoad ? problem.leastLoad[reviewer] : 0;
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
  throw new InputError(
    `A review or bonus of ${Math.abs(cost)} is too large to solve exactly under group rules`,
    {
      remedy: `Keep each below ${LARGEST_COST.toLocaleString('en-US')}.`,
    },
  );
}
