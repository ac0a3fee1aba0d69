/** The k best of the pairs offered to it, least key first. Of equal keys, the earlier stays. */
export class TopK {
  /** By place. */
  readonly reviewer: Int32Array;
  readonly score: Uint16Array;
  private readonly key: Float64Array;
  count = 0;
  /** An offer counts only if its key is below this. */
  bar = Infinity;
  private k = 0;

  constructor(reviewers: number) {
    this.reviewer = new Int32Array(reviewers);
    this.score = new Uint16Array(reviewers);
    this.key = new Float64Array(reviewers);
  }

  reset(k: number): void {
    this.k = k;
    this.count = 0;
    this.bar = k > 0 ? Infinity : -Infinity;
  }

  /** The key must be below the bar. */
  offer(reviewer: number, score: number, key: number): void {
    const { key: keys, reviewer: reviewers, score: scores } = this;
    if (this.count < this.k) this.count++;
    let place = this.count - 1;
    for (; place > 0 && keys[place - 1] > key; place--) {
      keys[place] = keys[place - 1];
      reviewers[place] = reviewers[place - 1];
      scores[place] = scores[place - 1];
    }
    keys[place] = key;
    reviewers[place] = reviewer;
    scores[place] = score;
    if (this.count === this.k) this.bar = keys[this.count - 1];
  }
}
