/** HotCRP's assignment files. Each row is an action, and the rows apply in order. */
import { type NamedPair, scoreOf } from '../../model/instance.ts';
import { CONFLICT } from '../../model/score.ts';
import { InputError, quoted } from '../../support/errors.ts';
import { counted } from '../../support/plurals.ts';
import { columnKey } from '../io/header.ts';
import { idsInCell } from './cells.ts';
import { type Collector, someOf } from './collector.ts';

const ASSIGNS = /^((primary|secondary|optional|external)(review)?|(pc|ext)?review)$/;
const CLEARS = /^(clear|no|unassign)review$/;
const DOES_NOTHING = /^none$/;

/** Actions that give nobody a review to write. A metareviewer reads the reviews, and is not one of the q. */
const OTHER_ACTION =
  /^(meta(review)?|(clear|no)?(lead|shepherd|administrator|manager|tag|decision|contact|follow|pref(erence)?)|revpref|(clear|no)conflict)$/;

/** In a row that clears, these stand for every paper or every reviewer. */
const EVERYONE = /^(|all|any|#?pc)$/i;

export class HotCrpActions {
  private readonly skipped = new Set<string>();
  private clearedNothing = 0;

  constructor(private readonly collector: Collector) {}

  /** A row whose action is just `review` may give its kind as `reviewType`. */
  apply(action: string, row: NamedPair, reviewType: string): void {
    const name =
      columnKey(action) === 'review' && reviewType !== '' ? columnKey(reviewType) : columnKey(action);
    if (ASSIGNS.test(name) || name === 'pc') this.pairsIn(row).forEach((pair) => this.collector.add(pair));
    else if (CLEARS.test(name)) this.clear(row);
    else if (name === 'conflict') this.pairsIn(row).forEach((pair) => this.checkConflict(pair));
    else if (OTHER_ACTION.test(name)) this.skipped.add(action);
    else if (!DOES_NOTHING.test(name)) {
      throw new InputError(`Unknown action ${quoted(action)}`, {
        remedy: 'Use primary, secondary, optional, external, review or clearreview, or remove the row.',
      });
    }
  }

  finish(): void {
    const { file, warnings } = this.collector;
    if (this.skipped.size > 0)
      warnings.push(`Rows of ${file} that are not reviews were left out: ${someOf(this.skipped)}.`);
    if (this.clearedNothing > 0) {
      const reviews = counted(this.clearedNothing, 'review');
      warnings.push(
        `${file} clears ${reviews} that it never assigned, so it may hold changes and not a whole assignment.`,
      );
    }
  }

  /** One row may list several papers. */
  private pairsIn({ paper, reviewer }: NamedPair): NamedPair[] {
    const papers = idsInCell(paper, this.collector.rosters.paper);
    return (papers.length > 0 ? papers : [paper]).map((one) => ({ paper: one, reviewer }));
  }

  private clear(row: NamedPair): void {
    const { collector } = this;
    const only = (kind: keyof NamedPair, text: string) =>
      EVERYONE.test(text) && !collector.rosters[kind].knows(text) ? undefined : text;
    for (const pair of this.pairsIn(row)) {
      const reviewer = only('reviewer', pair.reviewer);
      if (reviewer?.startsWith('#') && !collector.rosters.reviewer.knows(reviewer)) {
        throw new InputError(
          `This row clears the reviews of the tag ${quoted(reviewer)}, whose members are not known`,
          {
            remedy: 'Download the PC assignments from HotCRP, and give that file.',
          },
        );
      }
      const removed = collector.remove({ paper: only('paper', pair.paper), reviewer });
      if (removed === 0 && reviewer !== undefined) this.clearedNothing++;
    }
  }

  /** A conflict that only the assignment knows of would go unchecked. */
  private checkConflict(pair: NamedPair): void {
    const { collector } = this;
    if (!collector.knows(pair)) return;
    const [paper, reviewer] = (['paper', 'reviewer'] as const).map((kind) =>
      collector.rosters[kind].indexOf(pair[kind]),
    );
    if (scoreOf(collector.instance, { paper, reviewer }) === CONFLICT) return;
    throw new InputError('This row states a conflict that the instance lacks', {
      remedy: 'List the pair in a file for --conflicts, or remove the row.',
    });
  }
}
