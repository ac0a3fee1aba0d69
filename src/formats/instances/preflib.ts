/** PrefLib's categorical preferences, `.cat`. A paper that a line leaves out is a conflict. */
import { InputError, locating, quoted } from '../../support/errors.ts';
import { checkSize } from '../../model/instance.ts';
import { CONFLICT, score } from '../../model/score.ts';
import { numberedFrom } from '../ids.ts';
import { wordIn } from '../io/cells.ts';
import { TextFile } from '../io/text.ts';
import { bidWords, CONFLICTED } from './bid-words.ts';
import type { InstanceFormat } from './format.ts';

interface Preamble {
  papers?: number;
  claimedVoters?: number;
  voters: number;
  categories: { name: string; desirability: number }[];
}

function forEachLine(text: TextFile, visit: (line: string) => void): void {
  let line = 0;
  locating(
    () => ({ file: text.file, line }),
    () => {
      for (const own of text.lines()) if ((line++, own.trim() !== '')) visit(own.trim());
    },
  );
}

/** Reads the headers and counts the voters, so that no size is taken on trust. */
function survey(text: TextFile, words: Record<string, number>): Preamble {
  const found: Preamble = { voters: 0, categories: [] };
  forEachLine(text, (line) => {
    const [, key = '', value = ''] = /^#\s*([^:]*?)\s*:\s*(.*)$/.exec(line) ?? [];
    const category = /^CATEGORY NAME\s+(\d{1,3})$/i.exec(key);
    if (category)
      found.categories[Number(category[1]) - 1] = {
        name: value,
        desirability: wordIn(value, 'category', words),
      };
    else if (/^NUMBER ALTERNATIVES$/i.test(key)) found.papers = whole(value, 'number of alternatives');
    else if (/^NUMBER VOTERS$/i.test(key)) found.claimedVoters = whole(value, 'number of voters');
    else if (!line.startsWith('#'))
      found.voters += whole(line.split(':', 1)[0], 'multiplicity before the colon');
    checkSize(found.papers ?? 1, Math.max(found.voters, found.claimedVoters ?? 1));
  });
  return found;
}

function whole(text: string, what: string): number {
  if (/^\s*\d+\s*$/.test(text)) return Number(text);
  throw new InputError(`The ${what} is ${quoted(text)}`, { remedy: 'Use a whole number.' });
}

/** The lists of a line such as `{1,2},{},3`. */
function categoriesIn(text: string): string[][] {
  const pattern = /\s*(?:\{([^{}]*)\}|(\d+))\s*(?:,|$)/y;
  const lists: string[][] = [];
  while (pattern.lastIndex < text.length) {
    const match = pattern.exec(text);
    if (!match)
      throw new InputError(`Category ${lists.length + 1} cannot be read`, {
        remedy: 'Write each as {1,2}, {} or one number, with commas between.',
      });
    const list = match[1] ?? match[2];
    lists.push(list.trim() === '' ? [] : list.split(','));
  }
  return lists;
}

export const prefLib: InstanceFormat = {
  title: 'PrefLib categories',
  recognises: ({ file, sample }) =>
    /\.cat$/i.test(file) ||
    sample.some(({ cells }) => /^#\s*(NUMBER ALTERNATIVES|DATA TYPE)\s*:/i.test(cells[0])),
  read({ file }, { bids }) {
    const text = new TextFile(file);
    const { papers, voters, claimedVoters = voters, categories } = survey(text, bidWords(bids));
    if (
      papers === undefined ||
      categories.length === 0 ||
      Object.keys(categories).length < categories.length
    ) {
      throw new InputError(
        `A header is missing: ${papers === undefined ? 'NUMBER ALTERNATIVES' : 'CATEGORY NAME'}`,
        {
          file,
          remedy: 'Give the number of alternatives and name every category, as PrefLib does.',
        },
      );
    }
    if (voters !== claimedVoters) {
      throw new InputError(`The header says ${claimedVoters} voters, but the lines hold ${voters}`, {
        file,
        remedy: 'Check that the file is whole.',
      });
    }

    const packed = categories.map(({ desirability }) =>
      desirability === CONFLICTED ? CONFLICT : score(desirability),
    );
    const scores = new Uint16Array(papers * voters).fill(CONFLICT);
    const categoryOf = new Int16Array(papers);
    let reviewer = 0;
    forEachLine(text, (line) => {
      if (line.startsWith('#')) return;
      const copies = Number(line.split(':', 1)[0]);
      const lists = categoriesIn(line.slice(line.indexOf(':') + 1));
      if (lists.length !== packed.length) {
        throw new InputError(`This line has ${lists.length} categories and the header ${packed.length}`, {
          remedy: 'Write an empty one as {}.',
        });
      }
      categoryOf.fill(-1);
      lists.forEach((list, category) => {
        for (const item of list) {
          const paper = whole(item, 'paper') - 1;
          if (paper < 0 || paper >= papers)
            throw new InputError(`There is no paper ${paper + 1}`, {
              remedy: `Papers are numbered from 1 to ${papers}.`,
            });
          if (categoryOf[paper] >= 0 && categoryOf[paper] !== category)
            throw new InputError(`Paper ${paper + 1} is listed twice, in two categories`, {
              remedy: 'Keep one.',
            });
          categoryOf[paper] = category;
          scores.fill(packed[category], paper * voters + reviewer, paper * voters + reviewer + copies);
        }
      });
      reviewer += copies;
    });
    const meanings = categories.map(
      ({ name, desirability }) => `${name} ${desirability === CONFLICTED ? 'is a conflict' : desirability}`,
    );
    return {
      instance: { papers: numberedFrom(1, papers), reviewers: numberedFrom(1, voters), scores, fixed: [] },
      mapping: `${meanings.join(', ')}; a paper left out is a conflict`,
    };
  },
};
