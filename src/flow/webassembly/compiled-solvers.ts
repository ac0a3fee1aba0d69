/**
 * Runs the solvers as WebAssembly, which needs almost no warm-up. The module is compiled from the solvers'
 * own files, so its answers are the same to the last bit, and the TypeScript can always stand in for it.
 */
import { existsSync, readFileSync } from 'node:fs';
import { MOST_COUNTS, type Outcome } from '../graph/flow-problem.ts';
import type { FlowState, Network } from '../graph/network.ts';

export type Algorithm = 'networkSimplex' | 'costScaling' | 'successiveShortestPaths';

export interface Answer extends FlowState {
  outcome: Outcome;
  counts: Float64Array;
}

type Address = number;

/** What entry.as exports. */
type Exports = Record<Algorithm, (problem: Address) => Outcome> &
  Record<keyof Network | keyof FlowState | 'counts', (problem: Address) => Address> & {
    newProblem(nodes: number, arcs: number, isWarm: boolean): Address;
  };

export const MODULE_FILE = new URL('solvers.wasm', import.meta.url);

/** Bounds on what any solver allocates, with the problem itself. Pages that it never touches cost nothing. */
const BYTES = { perArc: 120, perNode: 256, fixed: 2 ** 20 };
const PAGE_BYTES = 2 ** 16;
const MOST_BYTES = 2 ** 31;
/** A memory up to this size is kept for the next solve, and is made with room for the network to double. */
const KEPT_BYTES = 2 ** 28;

let module: WebAssembly.Module | undefined;
let kept: { exports: Exports; buffer: ArrayBuffer } | undefined;

/**
 * A memory never grows: that would detach its buffer, after which V8 checks every access to any typed
 * array in the process. There is no instance when run from source, or where the memory cannot be had.
 */
function instanceWith(bytes: number): typeof kept {
  if (kept && kept.buffer.byteLength >= bytes) return kept;
  if (bytes > MOST_BYTES || typeof WebAssembly === 'undefined' || !existsSync(MODULE_FILE)) return undefined;
  module ??= new WebAssembly.Module(readFileSync(MODULE_FILE));
  const pages = Math.ceil(Math.max(bytes, Math.min(2 * bytes, KEPT_BYTES)) / PAGE_BYTES);
  let memory: WebAssembly.Memory;
  try {
    memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
  } catch (error) {
    // Under a limit on address space, such as `ulimit -v`.
    if (error instanceof RangeError) return undefined;
    throw error;
  }
  const { exports } = new WebAssembly.Instance(module, { env: { memory } });
  const instance = { exports: exports as unknown as Exports, buffer: memory.buffer };
  if (bytes <= KEPT_BYTES) kept = instance;
  return instance;
}

/** Returns nothing if the WebAssembly cannot be used. */
export function solveCompiled(algorithm: Algorithm, network: Network, start?: FlowState): Answer | undefined {
  const nodes = network.supply.length;
  const arcs = network.cost.length;
  const instance = instanceWith(BYTES.perArc * arcs + BYTES.perNode * nodes + BYTES.fixed);
  if (!instance) return undefined;
  const { exports, buffer } = instance;
  const problem = exports.newProblem(nodes, arcs, start !== undefined);
  const doubles = (field: keyof Network | keyof FlowState | 'counts', length: number) =>
    new Float64Array(buffer, exports[field](problem), length);

  doubles('supply', nodes).set(network.supply);
  for (const field of ['tail', 'head'] as const)
    new Int32Array(buffer, exports[field](problem), arcs).set(network[field]);
  for (const field of ['lower', 'upper', 'cost'] as const) doubles(field, arcs).set(network[field]);
  doubles('flow', arcs).set(start?.flow ?? network.lower);
  if (start) doubles('potential', nodes).set(start.potential);

  const outcome = exports[algorithm](problem);
  return {
    outcome,
    flow: doubles('flow', arcs).slice(),
    potential: doubles('potential', nodes).slice(),
    counts: doubles('counts', MOST_COUNTS).slice(),
  };
}
