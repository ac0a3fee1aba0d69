/** The reading options as a zod schema, for an experiment's file entry. Reading itself does not load zod. */
import { z } from 'zod';
import { OPTION_SHAPES, type ReadOptions } from './read-options.ts';

type Shape = {
  [Name in keyof ReadOptions]-?: z.ZodOptional<z.ZodType<ReadOptions[Name], ReadOptions[Name]>>;
};

export const readOptionsSchema = z.strictObject(
  Object.fromEntries(
    Object.entries(OPTION_SHAPES).map(([name, { fits, expected }]) => [
      name,
      z.custom(fits, `Invalid input: expected ${expected}`).optional(),
    ]),
  ) as unknown as Shape,
);
