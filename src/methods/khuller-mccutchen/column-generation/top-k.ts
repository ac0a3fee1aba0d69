/** The few best of the reviewers offered to it, least key first. Of equal keys, the earlier stays. */
export class TopK {
  readonly reviewer: Int32Array;
  count = 0;
  /** An offer counts only if its key is below this. */
  bar = Infinity;
  private readonly key: Float64Array;
  private places = 0;

  constructor(reviewers: number) {
    this.reviewer = new Int32Array(reviewers);
    this.key = new Float64Array(reviewers);
  }

  reset(places: number): void {
    this.places = places;
    this.count = 0;
    this.bar = places > 0 ? Infinity : -Infinity;
  }

  /** The key must be below the bar. */
  offer(reviewer: number, key: number): void {
    const { key: keys, reviewer: reviewers } = this;
    let place = this.count < this.places ? this.count++ : this.count - 1;
    for (; place > 0 && keys[place - 1] > key; place--) {
      keys[place] = keys[place - 1];
      reviewers[place] = reviewers[place - 1];
    }
    keys[place] = key;
    reviewers[place] = reviewer;
    if (this.count === this.places) this.bar = keys[this.count - 1];
  }
}
