import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { findExperiment } from './experiment.ts';
import type { PlaceOf } from './planning/yaml.ts';
import { readManifest } from './store/manifest.ts';

/**
 * The `figures:` of a finished sweep as they stand now: in the file that is named, or else in the experiment's own
 * file if that is still there, or else as they were when it ran.
 */
export function currentFigures(folder: string, named?: string): { figures: unknown[]; placeOf?: PlaceOf } {
  const { experiment, experimentFile } = readManifest(folder);
  const own = experimentFile && resolve(folder, experimentFile);
  const file = named ?? (own && existsSync(own) ? own : undefined);
  if (file === undefined) return { figures: experiment.figures ?? [] };
  const source = findExperiment(file);
  return { figures: source.experiment.figures ?? [], placeOf: source.placeOf };
}
