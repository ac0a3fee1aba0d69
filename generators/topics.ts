import { type GeneratorOption, share } from './generator.ts';
import type { Random } from '../src/support/random.ts';

type TopicOption = 'topics' | 'mismatch' | 'focus';

export const TOPIC_OPTIONS: Record<TopicOption, GeneratorOption> = {
  topics: { default: 8, least: 1, most: 10_000, whole: true, describe: 'number of topics' },
  mismatch: share(0.5, 'how far papers crowd the first topics, and reviewers the last'),
  focus: { default: 2, least: 0, most: 10, describe: 'what a shared topic adds to the fit' },
};

/** Gives each paper and reviewer one topic, and returns what that adds to a pair's fit. */
export function topicalFit(
  { papers, reviewers, topics, mismatch, focus }: Record<TopicOption | 'papers' | 'reviewers', number>,
  stream: (purpose: string) => Random,
): (paper: number, reviewer: number) => number {
  // A draw below `mismatch` takes the lesser of two uniform topics, whose odds fall in a straight line.
  const draw = (count: number, random: Random) =>
    Int32Array.from({ length: count }, () => {
      const [first, second] = [random(), random()];
      return Math.floor(topics * (random() < mismatch ? Math.min(first, second) : first));
    });
  const ofPaper = draw(papers, stream('paper topics'));
  const ofReviewer = draw(reviewers, stream('reviewer topics')).map((topic) => topics - 1 - topic);
  return (paper, reviewer) => (ofPaper[paper] === ofReviewer[reviewer] ? focus : 0);
}
