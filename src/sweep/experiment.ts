/** An experiment as the user writes it. Its shape is checked here, and its values when it is planned. */
import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { isMap, isNode, isScalar, LineCounter, parseDocument } from 'yaml';
import { z } from 'zod';
import { parseReference } from '../../generators/registry.ts';
import { InputError, quoted } from '../support/errors.ts';
import { readText } from '../formats/io/text.ts';
import { PACKAGE_ROOT } from '../support/package.ts';

export const REFERENCES = ['random', 'greedy', 'affinity', 'ideal'] as const;
export type Reference = (typeof REFERENCES)[number];

const values = z.record(z.string(), z.unknown());

const fileEntry = z.strictObject({
  file: z.string(),
  name: z.string().optional(),
  format: z.string().optional(),
  bids: values.optional(),
  constraints: z.string().optional(),
  maxPapers: z.string().optional(),
});
const generatorEntry = z.looseObject({ generator: z.string(), name: z.string().optional() });

const schema = z.strictObject({
  title: z.string().optional(),
  instances: z.array(z.union([z.string(), values])).min(1),
  seeds: z.union([z.number(), z.array(z.number()).min(1)]).optional(),
  grid: values.optional(),
  variants: z.record(z.string(), values).optional(),
  references: z.array(z.enum(REFERENCES)).optional(),
  plugins: z.array(z.string()).optional(),
});

export type Experiment = z.input<typeof schema>;
export type FileEntry = z.infer<typeof fileEntry>;
export type GeneratorEntry = z.infer<typeof generatorEntry>;

export type Path = readonly PropertyKey[];

export interface Written {
  experiment: Experiment;
  /** What its paths are relative to. */
  folder: string;
  /** Where a part of it was written, if in a file. */
  placeOf?: (path: Path) => { file: string; line?: number };
}

const BUNDLED = join(PACKAGE_ROOT, 'experiments');

export const bundledExperiments = (): string[] =>
  readdirSync(BUNDLED)
    .map((name) => basename(name, '.yaml'))
    .sort();

/** The grid for an instance that is swept in place of an experiment. */
const AROUND_AN_INSTANCE = { grid: { costs: ['default', 'cap-only'] }, references: [...REFERENCES] };

/** Takes an experiment, its file, the name of a bundled one, or an instance. */
export function findExperiment(given: string | Experiment): Written {
  if (typeof given !== 'string') return { experiment: checked(schema, given, []), folder: '.' };
  if (/\.(ya?ml|json)$/i.test(given)) return readExperiment(given);
  // The user's own instance comes first, but not the results of the bundled experiment under its name.
  const isInstance =
    existsSync(given) &&
    (statSync(given).isFile() || readdirSync(given).some((name) => /^bids\.|score/i.test(name)));
  if (!isInstance && bundledExperiments().includes(given))
    return readExperiment(join(BUNDLED, `${given}.yaml`));
  if (!existsSync(given) && !parseReference(given)) {
    throw new InputError(`There is no file, generator or bundled experiment ${quoted(given)}`, {
      remedy: `The bundled ones are: ${bundledExperiments().join(', ')}.`,
    });
  }
  const entry = existsSync(given) ? { file: given, name: basename(resolve(given)) } : given;
  return { experiment: { instances: [entry], ...AROUND_AN_INSTANCE }, folder: '.' };
}

function readExperiment(file: string): Written {
  const lineCounter = new LineCounter();
  const document = parseDocument(readText(file), { lineCounter, prettyErrors: false });
  const lineAt = (offset = 0) => lineCounter.linePos(offset).line;
  const [fault] = document.errors;
  if (fault)
    throw new InputError(fault.message.replace(/\.$/, ''), {
      file,
      line: lineAt(fault.pos[0]),
      remedy: 'Correct the YAML or JSON.',
    });
  const placeOf = (path: Path): { file: string; line?: number } => {
    if (path.length === 0) return { file };
    const parent = document.getIn(path.slice(0, -1), true);
    const node = isMap(parent)
      ? parent.items.find(({ key }) => isScalar(key) && key.value === path.at(-1))?.key
      : document.getIn(path, true);
    return isNode(node) ? { file, line: lineAt(node.range?.[0]) } : placeOf(path.slice(0, -1));
  };
  let data: unknown;
  try {
    data = document.toJS();
  } catch (error) {
    throw new InputError((error as Error).message, {
      file,
      remedy: 'Write the values out, without aliases.',
    });
  }
  return { experiment: checked(schema, data, [], placeOf), folder: dirname(file), placeOf };
}

/** An entry under `instances`, with a string turned into one of the two forms. */
export function entryAt({ experiment, folder, placeOf }: Written, index: number): FileEntry | GeneratorEntry {
  const entry = experiment.instances[index];
  if (typeof entry !== 'string')
    return checked('generator' in entry ? generatorEntry : fileEntry, entry, ['instances', index], placeOf);
  const reference = existsSync(resolve(folder, entry)) ? undefined : parseReference(entry);
  return reference ? { ...reference.options, generator: reference.family } : { file: entry };
}

function checked<Shape extends z.ZodObject>(
  shape: Shape,
  data: unknown,
  at: Path,
  placeOf?: Written['placeOf'],
): z.infer<Shape> {
  const result = shape.safeParse(data);
  if (result.success) return result.data;
  const issue =
    result.error.issues.find(({ code }) => code === 'unrecognized_keys') ?? result.error.issues[0];
  const path = [...at, ...issue.path];
  if (issue.code === 'unrecognized_keys') {
    const known = [...Object.keys(shape.shape), ...(at.length > 0 ? ['or generator and its options'] : [])];
    throw new InputError(`Unknown key ${quoted(issue.keys[0])}`, {
      ...placeOf?.([...path, issue.keys[0]]),
      remedy: `Use one of: ${known.join(', ')}.`,
    });
  }
  throw new InputError(
    `${path.length > 0 ? path.join('.') : 'The experiment'} is not as it should be (${issue.message})`,
    {
      ...placeOf?.(path),
      remedy: 'docs/sweeps.md shows an experiment with every key.',
    },
  );
}
