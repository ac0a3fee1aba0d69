import { type f64, type i32, NONE } from '../../../flow/portable.ts';
import { PairingHeaps } from '../pricing/pairing-heaps.ts';
import { CLASSES, levelOf } from '../reduction/tables.ts';
import { FOR_GOOD, type Market } from './market.ts';

/** A search for a paper that does not list a reviewer gives up after so many. */
const MOST_TRIED: i32 = 16;

/** What the papers would pay for one more review, in the reverse auction. Offers only fall while it runs. */
export class PaperOffers {
  /** By paper and class: the most that it would pay, review cost included, and the held slot that it would give up. */
  readonly offer: Float64Array;
  readonly givesUp: Int32Array;
  /** By committee: the places in `offer` that its unlisted pairs would take, greatest offer first. */
  private readonly forUnlisted: PairingHeaps;
  private readonly setAside: Int32Array = new Int32Array(MOST_TRIED);
  private readonly gain: Float64Array = new Float64Array(CLASSES);

  constructor(private readonly market: Market) {
    const { papers, committees } = market.pairs;
    this.offer = new Float64Array(CLASSES * papers);
    this.givesUp = new Int32Array(CLASSES * papers);
    this.forUnlisted = new PairingHeaps(
      committees,
      market.slots.unlistedCost < Infinity ? CLASSES * papers : 0,
    );
  }

  updateAll(): void {
    const { pairs, slots } = this.market;
    this.forUnlisted.least.fill(NONE);
    for (let paper = 0; paper < pairs.papers; paper++) {
      this.update(paper);
      for (let committee = 0; committee < pairs.committees && slots.unlistedCost < Infinity; committee++) {
        const kind = pairs.classOf(paper, committee, levelOf(pairs.unlisted));
        if (kind !== NONE) this.enter(committee, CLASSES * paper + kind);
      }
    }
  }

  update(paper: i32): void {
    const { market, gain, offer, givesUp } = this;
    const { slots, bids, classes } = market;
    const first = CLASSES * paper;
    const hasVacancy = slots.vacancies(paper) > 0;
    if (hasVacancy) slots.gains(paper, NONE, gain);
    for (let k = 0; k < classes; k++) {
      offer[first + k] = hasVacancy ? market.bigM + gain[k] : -Infinity;
      givesUp[first + k] = NONE;
    }
    for (let slot = slots.start[paper], without = NONE; slot < slots.shortlistStart[paper]; slot++) {
      const price = bids.price[slots.bid[slot]];
      if (price === FOR_GOOD) continue;
      if (slots.kind[slot] !== without) {
        without = slots.kind[slot];
        slots.gains(paper, without, gain);
      }
      const netCost = slots.cost[slot] + price - gain[without];
      for (let k = 0; k < classes; k++) {
        if (netCost + gain[k] <= offer[first + k]) continue;
        offer[first + k] = netCost + gain[k];
        givesUp[first + k] = slot;
      }
    }
  }

  /** The place of the greatest offer above a bar from a paper that neither lists the reviewer nor holds them, or `NONE`. */
  bestForUnlisted(reviewer: i32, node: i32, bar: f64): i32 {
    const { forUnlisted, offer, setAside } = this;
    const { pairs, slots, row } = this.market;
    const committee = pairs.isErc[reviewer];
    let best = NONE;
    let tried = 0;
    while (best === NONE && tried < MOST_TRIED) {
      const place = forUnlisted.least[committee];
      if (place === NONE || -forUnlisted.key[place] <= bar) break;
      forUnlisted.remove(committee, place);
      if (offer[place] < -forUnlisted.key[place]) {
        this.enter(committee, place);
        continue;
      }
      setAside[tried++] = place;
      const paper = (place / CLASSES) | 0;
      const slot = slots.find(paper, node);
      if (slot !== NONE && slot < slots.shortlistStart[paper]) continue;
      row.load(paper);
      if (!row.lists(reviewer)) best = place;
    }
    while (tried > 0) this.enter(committee, setAside[--tried]);
    return best;
  }

  /** The heap holds the least key first, and corrects a key when it comes to the top. */
  private enter(committee: i32, place: i32): void {
    this.forUnlisted.key[place] = -this.offer[place];
    this.forUnlisted.add(committee, place);
  }
}
