import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { optimalityFault, provesInfeasible } from '../../src/flow/certificate.ts';
import { flowCost } from '../../src/flow/exact.ts';
import { solveFlow } from '../../src/flow/solve.ts';
import { SOLVERS } from '../../src/flow/solvers.ts';
import { seeded } from '../oracles/examples.ts';
import { minimise } from '../oracles/highs.ts';

/** Arcs are [tail, head, lower, upper, cost]. */
function networkOf(supply, arcs) {
  const field = (Type, k) => Type.from(arcs, (arc) => arc[k]);
  const [tail, head] = [0, 1].map((k) => field(Int32Array, k));
  const [lower, upper, cost] = [2, 3, 4].map((k) => field(Float64Array, k));
  return { supply: Float64Array.from(supply), tail, head, lower, upper, cost };
}

/** Loops, parallel arcs, negative bounds and costs. The supplies come from a flow, and some are then upset. */
const networks = (widths) =>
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

function byLinearProgramme({ supply, tail, head, lower, upper, cost }) {
  const arcs = [...cost.keys()];
  const balance = (node) => arcs.map((a) => [(tail[a] === node) - (head[a] === node), `f${a}`]);
  const programme = {
    rows: [...supply].map((amount, node) => [balance(node), '=', amount]),
    bounds: arcs.map((a) => [lower[a], `f${a}`, upper[a]]),
  };
  if (minimise({ ...programme, objective: [] }).status !== 'optimal')
    return { status: 'infeasible', cost: null };
  const { status, value } = minimise({ ...programme, objective: arcs.map((a) => [cost[a], `f${a}`]) });
  return status === 'optimal' ? { status, cost: value } : { status: 'unbounded', cost: null };
}

test('every solver agrees with a linear programme, and leaves its input alone', () => {
  const statuses = new Set();
  fc.assert(
    fc.property(networks([0, 1, 1, 3, 8, 20, Infinity]), (network) => {
      const expected = byLinearProgramme(network);
      const before = structuredClone(network);
      statuses.add(expected.status);
      for (const solver of Object.keys(SOLVERS)) expect(solveFlow(network, solver)).toMatchObject(expected);
      expect(network).toEqual(before);
    }),
    seeded(200),
  );
  expect(statuses.size).toBe(3);
});

describe.each(Object.keys(SOLVERS))('%s', (solver) => {
  test('reaches the same optimum from any start', () => {
    fc.assert(
      fc.property(networks([0, 1, 3, 20]), fc.func(fc.nat(40)), (network, draw) => {
        const flow = network.lower.map((lower, arc) => Math.min(lower + (draw(arc) % 4), network.upper[arc]));
        const answer = SOLVERS[solver](network, {
          flow,
          potential: network.supply.map((_, node) => draw('node', node) - 20),
        });
        const cold = solveFlow(network);
        expect(answer.feasible ? flowCost(network, answer.flow) : null).toBe(cold.cost);
        if (answer.feasible) expect(optimalityFault(network, answer)).toBeUndefined();
      }),
      seeded(200),
    );
  });

  test('is exact up to 2^53 and refuses what is past it', () => {
    const line = (amount, cost) => networkOf([amount, -amount], [[0, 1, 0, amount, cost]]);
    expect(solveFlow(line(3_000_000_001, 3_000_001), solver).cost).toBe(9_000_003_003_000_001);
    expect(() => solveFlow(line(4e9, 4e6), solver)).toThrow(/too large for exact arithmetic/);
    expect(() => solveFlow(line(1, 2 ** 60), solver)).toThrow(/too large for exact arithmetic/);
  });

  test('calls supplies that do not sum to 0 infeasible', () => {
    expect(solveFlow(networkOf([2, -1], [[0, 1, 0, 5, 1]]), solver).status).toBe('infeasible');
  });
});

test('the simplex accepts the dearest path that the limits allow', () => {
  const arcs = [0, 1, 2, 3].map((node) => [node, node + 1, 0, 1, 2 ** 48]);
  expect(solveFlow(networkOf([1, 0, 0, 0, -1], arcs), 'network-simplex').cost).toBe(2 ** 50);
});

describe('the certificate', () => {
  const network = networkOf(
    [1, -1],
    [
      [0, 1, 0, 1, 2],
      [0, 1, 0, 1, 5],
    ],
  );
  const fault = (flow, potential) =>
    optimalityFault(network, { flow: Float64Array.from(flow), potential: Float64Array.from(potential) });

  test('accepts an optimum and nothing else', () => {
    expect(fault([1, 0], [0, 3])).toBeUndefined();
    expect(fault([0, 1], [0, 5])).toMatch(/reduced cost/);
    expect(fault([0, 0], [0, 0])).toMatch(/out of balance/);
    expect(fault([2, -1], [0, 3])).toMatch(/not a whole number from/);
    expect(fault([1, 0], [0, NaN])).toMatch(/not exact/);
  });

  test('does not take a solver at its word that there is no flow', () => {
    expect(provesInfeasible(network, new Float64Array(2))).toBe(false);
    const quitter = () => ({
      feasible: false,
      flow: new Float64Array(2),
      potential: new Float64Array(2),
      counts: {},
    });
    expect(() => solveFlow(network, quitter)).toThrow(/failed its check/);
  });
});
