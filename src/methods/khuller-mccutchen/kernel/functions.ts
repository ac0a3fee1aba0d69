/**
 * What the kernel offers, as functions of numbers, arrays and its own objects. Those are all that can pass into
 * WebAssembly and out of it.
 */
import type { f64, i32 } from '../../../flow/portable.ts';
import { Market } from '../auction/market.ts';
import { Row } from '../pricing/row.ts';
import { RowSearch } from '../pricing/row-search.ts';
import { CLASSES, LoadTables, PairTables } from '../reduction/tables.ts';

export { runAuction } from '../auction/auction.ts';

export function newPairTables(
  committees: i32,
  unlisted: i32,
  isPcPaper: Int32Array,
  isErc: Int32Array,
  capacity: Int32Array,
  reviewCost: Float64Array,
  interest: Int32Array,
  classes: Int32Array,
): PairTables {
  return new PairTables(committees, unlisted, isPcPaper, isErc, capacity, reviewCost, interest, classes);
}

export function newLoadTables(
  need: Int32Array,
  target: Float64Array,
  leastLoad: Int32Array,
  overloadCost: Float64Array,
  boringCost: Float64Array,
  veryBoringCost: Float64Array,
  bonus: Float64Array,
  bonusSide: i32,
  ercCost: f64,
): LoadTables {
  return new LoadTables(
    need,
    target,
    leastLoad,
    overloadCost,
    boringCost,
    veryBoringCost,
    bonus,
    bonusSide,
    ercCost,
  );
}

export function newRow(scores: Uint16Array, reviewers: Int32Array, isDense: boolean): Row {
  return new Row(scores, reviewers, isDense);
}

export function newMarket(
  pairs: PairTables,
  loads: LoadTables,
  row: Row,
  bigM: f64,
  evenness: f64,
  ask: Float64Array,
  slotStart: Int32Array,
  slotNode: Int32Array,
): Market {
  return new Market(pairs, loads, row, bigM, evenness, ask, slotStart, slotNode);
}

export function settle(market: Market, paper: i32, reviewer: i32, score: i32): void {
  market.settle(paper, reviewer, score);
}

export function shortlistStart(market: Market, paper: i32): i32 {
  return market.slots.shortlistStart[paper];
}

export function newRowSearch(
  pairs: PairTables,
  row: Row,
  potential: Float64Array,
  scale: f64,
  mostCrowding: f64,
): RowSearch {
  const search = new RowSearch(pairs, row, potential, scale);
  search.resetCrowding(mostCrowding);
  return search;
}

export function refresh(search: RowSearch): void {
  search.refresh();
}

export function leaveOut(search: RowSearch, reviewer: i32): void {
  search.leaveOut(reviewer);
}

/** Writes the reviewers found and their scores, and returns how many they are. */
export function find(
  search: RowSearch,
  paper: i32,
  wanted: i32,
  credits: Float64Array,
  reviewers: Int32Array,
  scores: Int32Array,
): i32 {
  const { found } = search;
  for (let k = 0; k < CLASSES; k++) search.credit[k] = credits[k];
  search.find(paper, wanted, true);
  for (let k = 0; k < found.count; k++) {
    reviewers[k] = found.item[k];
    scores[k] = search.scoreOf[found.item[k]];
  }
  return found.count;
}

export function lastBar(search: RowSearch): f64 {
  return search.found.bar;
}
