import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError } from '../../support/errors.ts';
import { isMapping } from '../planning/values.ts';
import { type PlaceOf, readYaml } from '../planning/yaml.ts';
import { readManifest } from '../store/manifest.ts';

interface Figures {
  figures: unknown;
  placeOf?: PlaceOf;
}

/**
 * The `figures:` of a finished sweep as they stand now. They are looked for in the file that is named, in the
 * folder's experiment.yaml, in the experiment's own file, and last in the manifest. Other keys are not read.
 */
export function currentFigures(folder: string, named?: string): Figures {
  if (named !== undefined) {
    const found = figuresIn(named);
    if (found.figures !== undefined) return found;
    throw new InputError('There is no key figures here', { file: named, remedy: 'See docs/figures.md.' });
  }
  const { experiment, experimentFile } = readManifest(folder);
  const [beside, own] = ['experiment.yaml', experimentFile]
    .map((name) => name && resolve(folder, name))
    .map((file) => (file && existsSync(file) ? figuresIn(file) : undefined));
  return beside?.figures === undefined ? (own ?? { figures: experiment.figures }) : beside;
}

function figuresIn(file: string): Figures {
  const { data, placeOf } = readYaml(file, ['figures']);
  return { figures: isMapping(data) ? data.figures : undefined, placeOf };
}
