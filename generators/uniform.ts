import { type CommonOptions, commonOptions, type Generator } from './generator.ts';
import { scoredInstance } from './scores.ts';

export const uniform: Generator<keyof CommonOptions> = {
  describe: 'the control: independent pairs, with every score from 1 to 40 equally likely',
  options: commonOptions({ interest: 15 / 40, dislike: 15 / 40 }),
  generate: scoredInstance,
};
