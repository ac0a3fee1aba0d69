import { type CommonOptions, commonOptions, type Generator } from './generator.ts';
import { scoredInstance } from './scores.ts';
import { TOPIC_OPTIONS, topicalFit } from './topics.ts';

export const clustered: Generator<keyof CommonOptions | keyof typeof TOPIC_OPTIONS> = {
  describe: 'topics, with paper demand and reviewer supply mismatched',
  options: { ...commonOptions(), ...TOPIC_OPTIONS },
  generate: (options, stream) => scoredInstance(options, stream, { fit: topicalFit(options, stream) }),
};
