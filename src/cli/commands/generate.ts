import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Argv } from 'yargs';
import { generate, GENERATORS, parseReference } from '../../../generators/registry.ts';
import { InputError } from '../../support/errors.ts';
import { INSTANCE_FILES, writeInstance } from '../../formats/instances/own-csv.ts';
import { readInstance } from '../../formats/read-instance.ts';
import type { Instance } from '../../model/instance.ts';
import { command, positional, text, toggle } from '../flags.ts';
import { print } from '../output.ts';

const dashed = (name: string) => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

/** Each option of any family, once. */
const OPTIONS = new Map(Object.values(GENERATORS).flatMap(({ options }) => Object.entries(options)));

function withOptions<T>(yargs: Argv<T>): Argv<T> {
  for (const [name, { describe }] of OPTIONS) {
    const families = Object.keys(GENERATORS).filter((family) => name in GENERATORS[family].options);
    const group =
      families.length === Object.keys(GENERATORS).length
        ? 'Options of every family:'
        : `Options of ${families.join(' and ')}:`;
    yargs.option(dashed(name), { ...text(describe), group });
  }
  return yargs;
}

const holds = (folder: string, instance: Instance) =>
  readInstance(folder).then(
    (found) => isDeepStrictEqual(found.instance, instance),
    () => false,
  );

export const generateCommand = command({
  command: 'generate <family>',
  describe: 'Write a synthetic instance',
  builder: (yargs) =>
    withOptions(yargs)
      .positional(
        'family',
        positional(
          Object.entries(GENERATORS)
            .map(([name, { describe }]) => `${name}: ${describe}`)
            .join('\n'),
        ),
      )
      .options({
        out: { ...text('the folder to write'), demandOption: true },
        seed: text('a whole number [default: 1]'),
        force: toggle('overwrite an instance that is there'),
      })
      .example('$0 generate stinkers --papers 300 --reviewers 60 --share 0.2 --seed 7 --out stinky', ''),
  async handler(flags) {
    const { out, force } = flags;
    const { family, options } = parseReference(flags.family) ?? { family: flags.family, options: {} };
    const given = ['seed', ...OPTIONS.keys()].filter((name) => flags[dashed(name)] !== undefined);
    const instance = generate(family, {
      ...options,
      ...Object.fromEntries(given.map((name) => [name, flags[dashed(name)]])),
    });
    const present = INSTANCE_FILES.find((name) => existsSync(join(out, name)));
    if (present !== undefined && !force && !(await holds(out, instance))) {
      throw new InputError(`The folder already has a ${present}`, {
        file: out,
        remedy: 'Choose another folder, or add --force.',
      });
    }
    writeInstance(instance, out);
    print(`Wrote ${instance.papers.length} papers × ${instance.reviewers.length} reviewers to ${out}.`);
  },
});
