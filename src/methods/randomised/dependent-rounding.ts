/**
 * Draws a whole b-matching from a fractional one, so that each pair is drawn with its own probability and every
 * paper's and reviewer's total is rounded up or down (Gandhi, Khuller, Parthasarathy and Srinivasan 2006).
 *
 * The fractional pairs form a bipartite graph. Round a cycle or along a maximal path, mass is added to every other
 * pair and taken from the rest, until one is whole. Amounts are integers, so no error builds up.
 */
import type { Pair } from '../../model/instance.ts';
import type { Share } from '../b-matching/master.ts';

const OFF_PATH = -1;
const NO_EDGE = -1;

class Rounding {
  readonly amount: Float64Array;
  /** By node, papers first: its edges, of which some may have become whole. */
  private readonly edgesAt: number[][];
  /** The walk so far. `edges[k]` joins `nodes[k]` to `nodes[k + 1]`. */
  private readonly nodes: number[] = [];
  private readonly edges: number[] = [];
  private readonly placeOf: Int32Array;

  constructor(
    private readonly shares: readonly Share[],
    private readonly unit: number,
    private readonly papers: number,
    reviewers: number,
    private readonly random: () => number,
  ) {
    this.amount = Float64Array.from(shares, ({ amount }) => amount);
    this.edgesAt = Array.from({ length: papers + reviewers }, () => []);
    this.placeOf = new Int32Array(papers + reviewers).fill(OFF_PATH);
    shares.forEach(({ paper, reviewer }, edge) => {
      this.edgesAt[paper].push(edge);
      this.edgesAt[papers + reviewer].push(edge);
    });
  }

  /** Makes all of a paper's pairs whole. */
  roundAt(paper: number): void {
    const { nodes, edges, placeOf } = this;
    while (nodes.length > 0 || this.fractionalEdge(paper, NO_EDGE) !== NO_EDGE) {
      if (nodes.length === 0) this.stepTo(paper);
      const node = nodes[nodes.length - 1];
      const edge = this.fractionalEdge(node, edges.at(-1) ?? NO_EDGE);
      if (edge === NO_EDGE) {
        this.atDeadEnd();
        continue;
      }
      const share = this.shares[edge];
      const next = node === share.paper ? this.papers + share.reviewer : share.paper;
      edges.push(edge);
      if (placeOf[next] === OFF_PATH) this.stepTo(next);
      else this.shiftFrom(placeOf[next]);
    }
  }

  /** The walk is a maximal path only if it cannot go on from its start either. */
  private atDeadEnd(): void {
    const { nodes, edges, placeOf } = this;
    if (edges.length === 0) {
      this.backTo(-1);
    } else if (this.fractionalEdge(nodes[0], edges[0]) === NO_EDGE) {
      this.shiftFrom(0);
    } else {
      edges.reverse();
      nodes.reverse().forEach((node, place) => (placeOf[node] = place));
    }
  }

  /** Shifts mass along the walk from a place on, and goes back to before the first edge that is then whole. */
  private shiftFrom(first: number): void {
    const { amount, unit, edges } = this;
    const rises = (place: number) => (place - first) % 2 === 0;
    let [up, down] = [unit, unit];
    for (let place = first; place < edges.length; place++) {
      const held = amount[edges[place]];
      up = Math.min(up, rises(place) ? unit - held : held);
      down = Math.min(down, rises(place) ? held : unit - held);
    }
    // These odds leave every mean as it was.
    const shift = this.random() * (up + down) < down ? up : -down;
    let firstWhole = edges.length;
    for (let place = edges.length - 1; place >= first; place--) {
      amount[edges[place]] += rises(place) ? shift : -shift;
      if (this.isWhole(edges[place])) firstWhole = place;
    }
    this.backTo(firstWhole);
  }

  private stepTo(node: number): void {
    this.placeOf[node] = this.nodes.length;
    this.nodes.push(node);
  }

  private backTo(place: number): void {
    for (const node of this.nodes.splice(place + 1)) this.placeOf[node] = OFF_PATH;
    this.edges.length = Math.max(0, place);
  }

  private isWhole(edge: number): boolean {
    return this.amount[edge] === 0 || this.amount[edge] === this.unit;
  }

  /** Also forgets the whole edges that it meets. */
  private fractionalEdge(node: number, other: number): number {
    const edges = this.edgesAt[node];
    for (let k = edges.length - 1; k >= 0; k--) {
      if (this.isWhole(edges[k])) {
        edges[k] = edges[edges.length - 1];
        edges.pop();
      } else if (edges[k] !== other) {
        return edges[k];
      }
    }
    return NO_EDGE;
  }
}

/** A pair's probability is `amount / unit`. */
export function drawPairs(
  shares: readonly Share[],
  unit: number,
  size: { papers: number; reviewers: number },
  context: { random: () => number; progress(activity: string): void },
): Pair[] {
  const rounding = new Rounding(shares, unit, size.papers, size.reviewers, context.random);
  for (let paper = 0; paper < size.papers; paper++) {
    context.progress('drawing an assignment');
    rounding.roundAt(paper);
  }
  return shares.flatMap(({ paper, reviewer }, edge) =>
    rounding.amount[edge] === unit ? { paper, reviewer } : [],
  );
}
