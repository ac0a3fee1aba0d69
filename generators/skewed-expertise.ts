import { type CommonOptions, commonOptions, type Generator } from './generator.ts';
import { normals } from './random.ts';
import { scoredInstance } from './scores.ts';

export const skewedExpertise: Generator<keyof CommonOptions | 'skew'> = {
  describe: 'a few reviewers hold most of the expertise',
  options: {
    ...commonOptions(),
    skew: {
      default: 1,
      least: 0,
      most: 10,
      describe: "deviation of the reviewers' breadth; 0 makes them alike",
    },
  },
  generate(options, stream) {
    const breadth = normals(options.reviewers, options.skew, stream('breadth'));
    return scoredInstance(options, stream, { fit: (_, reviewer) => breadth[reviewer] });
  },
};
