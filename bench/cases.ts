/** What is timed: a case is a problem, and a contender is one way to solve it. */
import { basename } from 'node:path';
import { randomStream } from '../src/support/random.ts';
import { generate } from '../generators/registry.ts';
import { emptyNetwork, type Network } from '../src/flow/graph/network.ts';
import { SOLVERS, type SolverName } from '../src/flow/solvers.ts';
import { readDimacs } from '../src/formats/dimacs.ts';
import type { Instance } from '../src/model/instance.ts';
import { exportNetwork } from '../src/api/export.ts';

/** With several values of C, the work is the whole sweep. */
export interface AssignmentCase {
  family: string;
  papers: number;
  reviewers: number;
  levels: number;
  C: number[];
}

export type Case = AssignmentCase | { file: string } | { sparseNodes: number };

/** `flow` is the bare solver on the whole network. A warm solve starts from C = 0, or for that from C = 1. */
export const MODES = [
  'priced cold',
  'priced warm',
  'all arcs cold',
  'all arcs warm',
  'flow',
  'LEMON',
] as const;

export interface Contender {
  solver: SolverName;
  mode: (typeof MODES)[number];
}

export const contenders = (
  modes: readonly Contender['mode'][],
  solvers = Object.keys(SOLVERS) as SolverName[],
): Contender[] => modes.flatMap((mode) => solvers.map((solver) => ({ solver, mode })));

export const instanceOf = ({ family, papers, reviewers, levels }: AssignmentCase): Instance =>
  generate(family, { papers, reviewers, levels });

/** One network, or one for each C. */
export function* networksOf(problem: Case): Generator<Network> {
  if ('file' in problem) yield readDimacs(problem.file);
  else if ('sparseNodes' in problem) yield sparseNetwork(problem.sparseNodes);
  else {
    const instance = instanceOf(problem);
    for (const C of problem.C) {
      const { network } = exportNetwork(instance, { C });
      if (network) yield network;
    }
  }
}

export function nameOf(problem: Case): string {
  if ('file' in problem) return basename(problem.file);
  if ('sparseNodes' in problem) return `sparse, ${problem.sparseNodes} nodes`;
  const { family, papers, reviewers, levels, C } = problem;
  return `${family} ${papers} × ${reviewers}, ${levels} levels, C = ${C.length > 1 ? `${C[0]}…${C.at(-1)}` : C[0]}`;
}

/** Eight random arcs a node, and √n sources and sinks. A dear ring through all nodes keeps it feasible. */
export function sparseNetwork(nodes: number): Network {
  const random = randomStream('sparse', nodes);
  const upTo = (most: number) => 1 + Math.floor(random() * most);
  const network = emptyNetwork(nodes, 8 * nodes);
  const terminals = Math.round(Math.sqrt(nodes));
  for (let k = 0; k < terminals; k++) {
    const amount = upTo(2000);
    network.supply[upTo(nodes) - 1] += amount;
    network.supply[upTo(nodes) - 1] -= amount;
  }
  for (let arc = 0; arc < 8 * nodes; arc++) {
    const isRing = arc % 8 === 0;
    network.tail[arc] = arc >> 3;
    network.head[arc] = (network.tail[arc] + (isRing ? 1 : upTo(nodes - 1))) % nodes;
    network.upper[arc] = isRing ? 2000 * terminals : upTo(1000);
    network.cost[arc] = isRing ? 10_000 : upTo(10_000);
  }
  return network;
}
