/** Which experiment a folder belongs to. */
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, quoted } from '../../support/errors.ts';
import { json, writeWhole } from '../../support/write.ts';
import { hashOf } from '../hash.ts';
import { contentOf, type Plan } from '../plan.ts';
import { type Manifest, manifestFile } from './manifest.ts';
import { readStored, storeFolder } from './store.ts';

const OUTPUTS = [
  'runs.csv',
  'timings.csv',
  'summary.csv',
  'gaps.csv',
  'differences.csv',
  'loads.csv',
  'manifest.json',
  'figures',
  'tables',
  'report.html',
];

const claimFile = (folder: string) => join(storeFolder(folder), 'plan.json');

/** Refuses a folder whose results this plan would not make again. */
export function checkClaim(folder: string, plan: Plan): void {
  if (statSync(folder, { throwIfNoEntry: false })?.isDirectory() === false) {
    throw new InputError('This is a file', { file: folder, remedy: 'Name a folder for the results.' });
  }
  const earlier =
    readStored<Plan>(claimFile(folder)) ?? readStored<Partial<Manifest>>(manifestFile(folder))?.experiment;
  const stray = OUTPUTS.find((name) => existsSync(join(folder, name)));
  const loss = earlier?.instances ? lossFrom(earlier, plan) : stray;
  if (loss === undefined) return;
  throw new InputError(`The folder holds other results, and ${loss} would be overwritten`, {
    file: folder,
    remedy: 'Choose another folder, or add --force.',
  });
}

export function claim(folder: string, plan: Plan): void {
  writeWhole(claimFile(folder), json(plan));
}

/** More seeds, values or instances lose nothing, and an edited input file is still the same instance. */
function lossFrom(earlier: Plan, plan: Plan): string | undefined {
  const lacks = (before: readonly unknown[], now: readonly unknown[] = []) => {
    const kept = new Set(now.map(String));
    return before.some((value) => !kept.has(String(value)));
  };
  const byLabel = new Map(plan.instances.map((instance) => [instance.label, instance]));
  for (const before of earlier.instances) {
    const now = byLabel.get(before.label);
    const isSame =
      now &&
      ('generator' in before
        ? hashOf(contentOf(before)) === hashOf(contentOf(now))
        : 'path' in now && hashOf([before.format, before.bids]) === hashOf([now.format, now.bids]));
    if (!isSame || lacks(before.seeds, now.seeds)) return `rows of the instance ${quoted(before.label)}`;
  }
  const axesOf = ({ C, references, grid }: Plan): Record<string, readonly unknown[]> => ({
    C,
    references,
    ...grid,
  });
  const [before, now] = [axesOf(earlier), axesOf(plan)];
  const axis = Object.keys({ ...before, ...now }).find(
    (name) => !(name in before) || lacks(before[name], now[name]),
  );
  if (axis !== undefined) return `rows with other values of ${axis}`;
  const variant = Object.keys(earlier.variants).find(
    (name) => hashOf(earlier.variants[name]) !== hashOf(plan.variants[name] ?? null),
  );
  return variant && `rows of the variant ${quoted(variant)}`;
}
