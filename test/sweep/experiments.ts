import { readRows } from '../../src/sweep/tables/read-tables.ts';

export const SMALL = {
  instances: [{ generator: 'skewed-expertise', papers: 24, reviewers: 8, levels: 4, skew: [0.5, 1.5] }],
  seeds: 3,
  grid: { C: [0, 1, 'inf'], costs: ['default', 'cap-only'] },
};

/**
 * A plugin with a metric that notes each cell in `log`, and misbehaves at C = 1 as the file `trouble` says,
 * if there is one.
 */
export const METER = `
import { appendFileSync, existsSync, readFileSync } from 'node:fs';
const beside = (name) => new URL(name, import.meta.url);
const pause = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
const troubles = {
  throw() { throw new Error('=broken, "badly"'); },
  hang() { for (;;); },
  leak() { for (const kept = []; ; ) kept.push(new Array(10_000).fill(0.5)); },
  exit() { process.exit(7); },
  dawdle() { pause(150); },
  stall() { while (existsSync(beside('trouble'))) pause(50); },
};
export default { metrics: { meter: { label: 'Meter', measure({ settings }) {
  appendFileSync(beside('log'), '.');
  if (settings.C === 1 && existsSync(beside('trouble'))) troubles[readFileSync(beside('trouble'), 'utf8')]?.();
  return 1;
} } } };`;

export const metered = (more = {}) => ({
  'meter.mjs': METER,
  'e.json': { ...SMALL, plugins: ['meter.mjs'], ...more },
});

export const column = async (folder, table, name) => (await readRows(folder, table)).map((row) => row[name]);
