import { cpus, totalmem } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../../support/errors.ts';
import { json, writeWhole } from '../../support/write.ts';
import { packageCommit, packageVersion } from '../../support/package.ts';
import type { Plan } from '../plan.ts';
import { readStored } from './store.ts';

const FORMAT_VERSION = 1;

export interface Manifest {
  formatVersion: number;
  /** The command that made the results, if one did. */
  command?: string;
  experiment: Plan;
  inputs: { file: string; sha256: string }[];
  /** How many cells have each status. */
  statuses: Record<string, number>;
  package: { version: string; commit: string | null };
  node: string;
  hardware: ReturnType<typeof hardware>;
}

export const manifestFile = (folder: string): string => join(folder, 'manifest.json');

export const hardware = () => ({
  cpu: cpus().at(0)?.model.trim() ?? 'unknown',
  cores: cpus().length,
  memoryGb: Math.round(totalmem() / 2 ** 30),
  platform: `${process.platform} ${process.arch}`,
});

export function writeManifest(
  folder: string,
  plan: Plan,
  statuses: Manifest['statuses'],
  command?: string,
): void {
  const files = plan.instances.flatMap((instance) =>
    'files' in instance
      ? Object.entries(instance.hashes).map(([role, hash]) => ({
          file: instance.files[role as 'bids'],
          hash,
        }))
      : [],
  );
  const manifest: Manifest = {
    formatVersion: FORMAT_VERSION,
    command,
    experiment: plan,
    inputs: [...files, ...plan.plugins].map(({ file, hash }) => ({ file, sha256: hash })),
    statuses,
    package: { version: packageVersion(), commit: packageCommit() },
    node: process.version,
    hardware: hardware(),
  };
  writeWhole(manifestFile(folder), json(manifest));
}

export function readManifest(folder: string): Manifest {
  const manifest = readStored<Manifest | null>(manifestFile(folder));
  if (manifest?.formatVersion === undefined || !manifest.experiment) {
    throw new InputError('There is no finished sweep here', {
      file: folder,
      remedy: 'Run the sweep to its end, or merge its shards.',
    });
  }
  if (manifest.formatVersion > FORMAT_VERSION) {
    throw new InputError(`These results are in format ${manifest.formatVersion}`, {
      file: folder,
      remedy: 'Open them with a newer revmatch.',
    });
  }
  return manifest;
}
