import { spawnSync } from 'node:child_process';
import { closeSync, openSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Network } from '../src/flow/graph/network.ts';
import { PACKAGE_ROOT } from '../src/support/package.ts';

export const NO_LEMON =
  'LEMON is not compared: install g++ and liblemon-dev (sudo apt-get install g++ liblemon-dev).';

/** Builds the driver in a folder, and returns its path; or nothing if LEMON is not installed. */
export function buildDriver(folder: string): string | undefined {
  const driver = join(folder, 'lemon-driver');
  const flags = ['-O3', '-march=native', '-DNDEBUG', '-std=c++17', '-w'];
  return spawnSync('g++', [...flags, join(PACKAGE_ROOT, 'bench/lemon-driver.cpp'), '-o', driver, '-llemon'])
    .status === 0
    ? driver
    : undefined;
}

/** The arrays of the network that `export` writes, as the driver reads them. */
export function writeForDriver({ supply, tail, head, lower, upper, cost }: Network, file: string): void {
  const descriptor = openSync(file, 'w');
  for (const array of [Int32Array.of(supply.length, cost.length), supply, tail, head, lower, upper, cost])
    writeFileSync(descriptor, array);
  closeSync(descriptor);
}
