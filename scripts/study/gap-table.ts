import { fixed } from '../../src/tables/text-table.ts';
import { numberAt, type TableRow } from '../../src/sweep/tables/read-tables.ts';
import { type Evidence, interval, mean, only, percent, type QuotableTable, table, where } from './answer.ts';

/** One line for each instance and q: what tolerance buys under a bare cap, and under the default price. */
export async function gapTable(
  name: string,
  evidence: Evidence,
  experiment: string,
  [title, label]: [string, (row: TableRow) => string],
): Promise<QuotableTable> {
  const [summary, gaps] = await Promise.all(
    ['summary', 'gaps'].map((each) => evidence.rows(experiment, each)),
  );
  const gap = ({ instance, q }: TableRow, costs: string, C = '1', measure = 'objective') =>
    only(gaps, { instance, q, costs, C, measure });
  const least = ({ leastC90, C }: TableRow) =>
    leastC90 === '' ? 'no gap' : leastC90 === 'inf' ? `over ${largest(C)}` : leastC90;
  const largest = (C: string) =>
    Math.max(...gaps.map((row) => numberAt(row, 'C')).filter(Number.isFinite), Number(C));
  return table(name, where(summary, { costs: 'cap-only', C: '0' }), {
    name: [title, label],
    slack: ['Slack', (row) => fixed(numberAt(row, 'slack_mean'), 0)],
    score: ['Score at C = 0', (row) => mean(row, 'meanDesirability')],
    gain: ['Score gained by C = ∞', (row) => interval(gap(row, 'cap-only', '1', 'meanDesirability'), 'gap')],
    one: ['Closed by C = 1 (%)', (row) => percent(gap(row, 'cap-only'), 'closed', 0)],
    two: ['by C = 2 (%)', (row) => percent(gap(row, 'cap-only', '2'), 'closed', 0)],
    least: ['Least C for 90%', (row) => least(gap(row, 'cap-only'))],
    pricedGain: [
      'Priced: score gained',
      (row) => interval(gap(row, 'default', '1', 'meanDesirability'), 'gap'),
    ],
    pricedLeast: ['Priced: least C', (row) => least(gap(row, 'default'))],
  });
}
