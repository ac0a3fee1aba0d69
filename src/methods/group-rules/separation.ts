/**
 * Separates a paper's fractional reviewers from the convex hull of its panels (a Fenchel cut). A cut at the present
 * prices alone soon stalls, as the relaxation moves to other fractions of the same price. So each of those
 * reviewers' prices gets an offset, chosen to make every panel as much dearer than the fractions as it can be:
 *
 *     maximise  min over panels P of (cost(P) + offsets · (P − shares))  −  |offsets|² / (2 · reach)
 *
 * Its dual asks for the mixture of panels that is cheapest and nearest to the shares, and pairwise Frank–Wolfe
 * steps find that. Any offsets give a valid cut, so they need not be exact.
 */
import type { PanelCost } from './cheapest-panel.ts';

const MOST_STEPS = 300;
const CONVERGED = 1e-4;

export interface Separation {
  /** By place in `shares`. */
  offsets: number[];
  /** What the cheapest panel costs with the offsets. */
  least: number;
}

/** `panels` is not empty, and its members are places in `shares`. `reach` is about the largest useful offset. */
export function separate(panels: readonly PanelCost[], shares: readonly number[], reach: number): Separation {
  const offsets = shares.map(() => 0);
  const priceOf = ({ members, cost }: PanelCost) =>
    members.reduce((total, place) => total + offsets[place], cost);
  const cheapest = () => panels.reduce((best, panel) => (priceOf(panel) < priceOf(best) ? panel : best));
  const mixture = new Map<PanelCost, number>();
  const mixIn = (panel: PanelCost, weight: number) => {
    mixture.set(panel, (mixture.get(panel) ?? 0) + weight);
    if (mixture.get(panel) === 0) mixture.delete(panel);
    for (const place of panel.members) offsets[place] += reach * weight;
  };

  mixIn(cheapest(), 1);
  shares.forEach((share, place) => (offsets[place] -= reach * share));
  for (let step = 0; step < MOST_STEPS; step++) {
    const toward = cheapest();
    const [away, available] = [...mixture].reduce((worst, each) =>
      priceOf(each[0]) > priceOf(worst[0]) ? each : worst,
    );
    const slope = priceOf(away) - priceOf(toward);
    if (slope < CONVERGED) break;
    const shared = toward.members.filter((place) => away.members.includes(place)).length;
    const differing = toward.members.length + away.members.length - 2 * shared;
    const weight = Math.min(available, slope / (reach * differing));
    mixIn(away, -weight);
    mixIn(toward, weight);
  }
  return { offsets, least: priceOf(cheapest()) };
}
