/** A priority queue of papers, greatest key first. Unlike a heap, it gives a tie to the earlier paper. */
export class Tournament {
  private readonly leaves: number;
  /** By paper. It is −Infinity for one that is not in the queue. */
  private readonly key: Float64Array;
  /** A complete binary tree, with its root at 1 and the papers at its leaves. Each node holds the best below it. */
  private readonly winner: Int32Array;

  constructor(papers: number) {
    this.leaves = 2 ** Math.ceil(Math.log2(papers));
    this.key = new Float64Array(this.leaves).fill(-Infinity);
    this.winner = new Int32Array(2 * this.leaves);
    for (let node = 2 * this.leaves - 1; node >= 1; node--) {
      this.winner[node] = node >= this.leaves ? node - this.leaves : this.winner[2 * node];
    }
  }

  set(paper: number, value: number): void {
    const { key, winner } = this;
    key[paper] = value;
    for (let node = (this.leaves + paper) >> 1; node >= 1; node >>= 1) {
      const [left, right] = [winner[2 * node], winner[2 * node + 1]];
      winner[node] = key[right] > key[left] ? right : left;
    }
  }

  pop(): number | undefined {
    const paper = this.winner[1];
    if (this.key[paper] === -Infinity) return undefined;
    this.set(paper, -Infinity);
    return paper;
  }
}
