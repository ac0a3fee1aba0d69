import fc from 'fast-check';

/** Arcs are [tail, head, lower, upper, cost]. */
export function networkOf(supply, arcs) {
  const field = (Type, k) => Type.from(arcs, (arc) => arc[k]);
  const [tail, head] = [0, 1].map((k) => field(Int32Array, k));
  const [lower, upper, cost] = [2, 3, 4].map((k) => field(Float64Array, k));
  return { supply: Float64Array.from(supply), tail, head, lower, upper, cost };
}

/** Loops, parallel arcs, negative bounds and costs. The supplies come from a flow, and some are then upset. */
export const networks = (widths) =>
  fc.integer({ min: 1, max: 14 }).chain((nodes) => {
    const node = fc.nat(nodes - 1);
    const arc = fc.tuple(
      node,
      node,
      fc.constantFrom(0, 0, 0, 2, -3),
      fc.constantFrom(...widths),
      fc.integer({ min: -9, max: 30 }),
      fc.nat(9),
    );
    return fc
      .tuple(fc.array(arc, { maxLength: 50, size: 'max' }), node, node, fc.constantFrom(0, 0, 4, 30))
      .map(([arcs, from, to, upset]) => {
        const supply = new Array(nodes).fill(0);
        for (const [tail, head, amount] of [
          [from, to, upset],
          ...arcs.map(([t, h, lower, width, , used]) => [t, h, lower + Math.min(width, used)]),
        ]) {
          supply[tail] += amount;
          supply[head] -= amount;
        }
        return networkOf(
          supply,
          arcs.map(([tail, head, lower, width, cost]) => [tail, head, lower, lower + width, cost]),
        );
      });
  });
