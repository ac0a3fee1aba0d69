/**
 * One paper's subproblem: the least that a panel which keeps the rules can cost at given prices. Reviewers of one
 * review class and the same quotas are a kind, and only the limits tell them apart. So dynamic programming over
 * counts of kinds gives the optimum without the limits, which bounds a depth-first search that keeps them.
 */
import { bonuses } from '../../model/costs.ts';
import { groupRulesOf, type ResolvedGroupRules } from '../../model/group-rules.ts';
import { scoreOf } from '../../model/instance.ts';
import { bestBonus } from '../../model/objective.ts';
import { barOn, EXTERNAL, type Problem, reviewClassOf } from '../../model/problem.ts';
import { EXPERT, KNOWLEDGEABLE } from '../../model/score.ts';
import type { Aim } from './aims.ts';
import type { Prices } from './prices.ts';

/**
 * For each place on the panel, so many of a kind's cheapest are searched. After them comes one more, exempt from
 * the limits, who stands for all the rest: that can only lower the result.
 */
const SEARCHED_PER_PLACE = 5;

const MOST_SEARCH_NODES = 50_000;

export interface Subproblem {
  paper: number;
  prices: Prices;
  /** Aims that must be 0. */
  forbidden: ReadonlySet<Aim>;
  /** Those whom every panel has. */
  required: readonly number[];
  /** The paper's old reviewers, in a repair. */
  old: readonly number[];
  /** A few reviewers who are not required, each subset of whom is to be costed. */
  focus: readonly number[];
}

/** The least cost of a panel that has these of the focus, given by place, and no others of it. */
export interface PanelCost {
  members: number[];
  cost: number;
}

interface Choice {
  reviewer: number;
  cost: number;
  reviewClass: number;
  kind: string;
  isExempt?: boolean;
}

/** All that matters of a partial panel but for the limits. */
interface Counts {
  reviews: number;
  experts: number;
  knowledgeable: number;
  external: number;
  /** By quota. */
  lacking: number[];
}

interface State extends Counts {
  /** By kind. */
  successors: Map<string, State | undefined>;
  /** By place in the choices: the least cost of finishing with those from there on. */
  completion?: Float64Array;
}

/** Each cost is a lower bound, and nearly always exact. The list is empty if the search is given up. */
export const cheapestPanels = (problem: Problem, subproblem: Subproblem): PanelCost[] =>
  new PanelSearch(problem, subproblem).run();

class PanelSearch {
  private readonly rules: ResolvedGroupRules;
  private readonly slots: Record<'expert' | 'knowledgeable', number[]>;
  private readonly states = new Map<string, State>();
  private readonly choices: Choice[];
  private least = Infinity;
  private nodes = 0;

  constructor(
    private readonly problem: Problem,
    private readonly subproblem: Subproblem,
  ) {
    const { settings } = problem;
    this.rules = groupRulesOf(problem);
    this.slots = { expert: bonuses(settings, 'expert'), knowledgeable: bonuses(settings, 'knowledgeable') };
    this.choices = this.cheapestOfEachKind();
  }

  run(): PanelCost[] {
    const { paper, prices, required, old, focus } = this.subproblem;
    const lacking = this.rules.quotas.map((quota) => this.rules.required(quota, paper));
    let state: State | undefined = this.stateOf({
      reviews: 0,
      experts: 0,
      knowledgeable: 0,
      external: 0,
      lacking,
    });
    let cost = (prices.weights.droppedPairs ?? 0) * old.length;
    for (const choice of required.map((reviewer) => this.choiceOf(reviewer))) {
      state &&= this.after(state, choice);
      cost += choice.cost;
    }
    const focused = focus.map((reviewer) => this.choiceOf(reviewer));
    const found: PanelCost[] = [];
    const choose = (members: number[], panel: readonly number[], reached: State, spent: number) => {
      this.least = Infinity;
      this.extend(panel, reached, spent, 0);
      if (this.least < Infinity) found.push({ members, cost: this.least });
      for (let place = (members.at(-1) ?? -1) + 1; place < focus.length; place++) {
        const next = this.after(reached, focused[place]);
        if (next && this.rules.limitsAgainst(panel, focus[place]).length === 0)
          choose([...members, place], [...panel, focus[place]], next, spent + focused[place].cost);
      }
    };
    if (state) choose([], required, state, cost);
    return this.nodes > MOST_SEARCH_NODES ? [] : found;
  }

  private extend(panel: readonly number[], state: State, cost: number, from: number): void {
    this.nodes++;
    if (this.nodes > MOST_SEARCH_NODES) return;
    this.least = Math.min(this.least, cost + this.costOfStopping(state));
    const completion = this.completionOf(state);
    for (let place = from; place < this.choices.length && cost + completion[place] < this.least; place++) {
      const choice = this.choices[place];
      const next = this.after(state, choice);
      if (!next || cost + choice.cost + this.completionOf(next)[this.placeAfter(place)] >= this.least)
        continue;
      if (!choice.isExempt && this.rules.limitsAgainst(panel, choice.reviewer).length > 0) continue;
      const limited = choice.isExempt ? panel : [...panel, choice.reviewer];
      this.extend(limited, next, cost + choice.cost, this.placeAfter(place));
    }
  }

  /** An exempt choice stands for many reviewers, so it may be taken again. */
  private placeAfter(place: number): number {
    return this.choices[place].isExempt ? place : place + 1;
  }

  private completionOf(state: State): Float64Array {
    if (state.completion) return state.completion;
    const { choices } = this;
    const completion = new Float64Array(choices.length + 1).fill(this.costOfStopping(state));
    for (let place = choices.length - 1; place >= 0; place--) {
      const next = this.after(state, choices[place]);
      const taking = next ? choices[place].cost + this.completionOf(next)[this.placeAfter(place)] : Infinity;
      completion[place] = Math.min(taking, completion[place + 1]);
    }
    state.completion = completion;
    return completion;
  }

  private costOfStopping({ reviews, experts, knowledgeable, lacking }: Counts): number {
    const { paper, prices, forbidden } = this.subproblem;
    const costOf = (aim: Aim, amount: number) =>
      amount > 0 && forbidden.has(aim) ? Infinity : amount * (prices.weights[aim] ?? 0);
    return (
      costOf('missingReviews', this.problem.demand[paper] - reviews) +
      costOf(
        'shortfall',
        lacking.reduce((total, count) => total + count, 0),
      ) -
      (prices.weights.objective ?? 0) * bestBonus(this.slots, experts, knowledgeable)
    );
  }

  /** Nothing if the panel has no place for such a reviewer. */
  private after(state: State, { kind, reviewClass, reviewer }: Choice): State | undefined {
    if (state.successors.has(kind)) return state.successors.get(kind);
    const allSlots = this.slots.expert.length + this.slots.knowledgeable.length;
    const isKnowledgeable = reviewClass === KNOWLEDGEABLE || reviewClass === EXTERNAL;
    const counts = {
      reviews: state.reviews + 1,
      experts: Math.min(allSlots, state.experts + Number(reviewClass === EXPERT)),
      knowledgeable: Math.min(allSlots, state.knowledgeable + Number(isKnowledgeable)),
      external: state.external + Number(reviewClass === EXTERNAL),
      lacking: this.rules.quotas.map(({ members }, k) =>
        Math.max(0, state.lacking[k] - Number(members.has(reviewer))),
      ),
    };
    const places = Math.min(
      this.problem.demand[this.subproblem.paper],
      this.problem.instance.reviewers.length,
    );
    const next = counts.reviews <= places && counts.external <= 1 ? this.stateOf(counts) : undefined;
    state.successors.set(kind, next);
    return next;
  }

  private stateOf(counts: Counts): State {
    const key = Object.values(counts).join();
    const state = this.states.get(key) ?? { ...counts, successors: new Map() };
    this.states.set(key, state);
    return state;
  }

  private cheapestOfEachKind(): Choice[] {
    const { instance, demand, mostLoad } = this.problem;
    const { paper, required, focus } = this.subproblem;
    const searched = SEARCHED_PER_PLACE * demand[paper];
    const seen = new Map<string, number>();
    return [...mostLoad.keys()]
      .filter(
        (reviewer) => mostLoad[reviewer] > 0 && !required.includes(reviewer) && !focus.includes(reviewer),
      )
      .filter((reviewer) => !barOn(instance, { paper, reviewer }))
      .map((reviewer) => this.choiceOf(reviewer))
      .sort((a, b) => a.cost - b.cost)
      .flatMap((choice) => {
        const before = seen.get(choice.kind) ?? 0;
        seen.set(choice.kind, before + 1);
        return before > searched ? [] : { ...choice, isExempt: before === searched };
      });
  }

  private choiceOf(reviewer: number): Choice {
    const { instance } = this.problem;
    const { paper, prices, old } = this.subproblem;
    const pair = { paper, reviewer };
    const saving = old.includes(reviewer) ? (prices.weights.droppedPairs ?? 0) : 0;
    const reviewClass = reviewClassOf(instance, pair);
    const kind = [reviewClass, ...this.rules.quotas.map(({ members }) => members.has(reviewer))].join();
    return { reviewer, cost: prices.ofPair(pair, scoreOf(instance, pair)) - saving, reviewClass, kind };
  }
}
