/** The DIMACS `min` format. */
import { statSync } from 'node:fs';
import { InputError, locating, quoted } from '../support/errors.ts';
import { emptyNetwork, type Network, NETWORK_LIMITS } from '../flow/graph/network.ts';
import { TextFile } from './io/text.ts';
import { writeWhole } from '../support/write.ts';

/** "a 1 1 0 0 0" */
const SHORTEST_ARC_LINE = 11;

const FORMS: Record<string, string[]> = {
  p: ['p', 'min', 'NODES', 'ARCS'],
  n: ['n', 'ID', 'SUPPLY'],
  a: ['a', 'FROM', 'TO', 'LOWER', 'UPPER', 'COST'],
};

export function readDimacs(file: string): Network {
  const text = new TextFile(file);
  let network: Network | undefined;
  let [line, arcs, claimed] = [0, 0, 0];
  const supplied = new Set<number>();
  const readLine = (words: string[]) => {
    const kind = words[0].toLowerCase();
    if (
      !Object.hasOwn(FORMS, kind) ||
      words.length !== FORMS[kind].length ||
      (kind === 'p' && words[1].toLowerCase() !== 'min')
    ) {
      const forms = (Object.hasOwn(FORMS, kind) ? [FORMS[kind]] : Object.values(FORMS)).map(
        (form) => `"${form.join(' ')}"`,
      );
      throw new InputError(`Cannot read ${quoted(words.join(' '))}`, {
        remedy: `Write ${forms.join(', ')}, or begin a comment with c.`,
      });
    }
    if ((kind === 'p') === (network !== undefined)) throw problemLineFault();
    if (!network) {
      const nodes = integer(words[2], 'number of nodes', 0, NETWORK_LIMITS.nodes);
      claimed = integer(words[3], 'number of arcs', 0, NETWORK_LIMITS.arcs);
      network = emptyNetwork(nodes, Math.min(claimed, Math.floor(statSync(file).size / SHORTEST_ARC_LINE)));
    } else if (kind === 'a') {
      if (arcs === claimed)
        throw new InputError(`There are more arcs than the ${claimed} of the problem line`, {
          remedy: 'Correct that line.',
        });
      readArc(network, arcs++, words);
    } else {
      const node = integer(words[1], 'node', 1, network.supply.length);
      if (supplied.has(node))
        throw new InputError(`Node ${node} has a second supply`, { remedy: 'Keep one line for it.' });
      supplied.add(node);
      network.supply[node - 1] = integer(words[2], 'supply');
    }
  };
  return locating(
    () => ({ file, line: line || undefined }),
    () => {
      for (const own of text.lines()) {
        const trimmed = (line++, own.trim());
        if (trimmed !== '' && trimmed[0] !== 'c' && trimmed[0] !== 'C') readLine(trimmed.split(/\s+/));
      }
      if (!network) throw problemLineFault();
      if (arcs < claimed)
        throw new InputError(`The file ends after ${arcs} of its ${claimed} arcs`, {
          remedy: 'Check that it is whole.',
        });
      return network;
    },
  );
}

const problemLineFault = () =>
  new InputError('There must be one problem line, before all nodes and arcs', {
    remedy: 'Begin with "p min NODES ARCS".',
  });

function readArc({ supply, tail, head, lower, upper, cost }: Network, arc: number, words: string[]): void {
  tail[arc] = integer(words[1], 'node', 1, supply.length) - 1;
  head[arc] = integer(words[2], 'node', 1, supply.length) - 1;
  lower[arc] = integer(words[3], 'lower bound');
  const isUnlimited =
    (words[4] === '-1' && lower[arc] >= 0) || (words[4].length > 2 && /^inf(inity)?$/i.test(words[4]));
  upper[arc] = isUnlimited ? Infinity : integer(words[4], 'upper bound', lower[arc]);
  cost[arc] = integer(words[5], 'cost');
}

function integer(
  text: string,
  what: string,
  least = -Number.MAX_SAFE_INTEGER,
  most = Number.MAX_SAFE_INTEGER,
): number {
  const value = /^[+-]?\d+(\.0*)?$/.test(text) ? Number(text) : NaN;
  if (value >= least && value <= most) return value + 0;
  const fault = Number.isNaN(value)
    ? 'is not a whole number'
    : Number.isSafeInteger(value)
      ? 'is out of range'
      : 'is too large for exact arithmetic';
  throw new InputError(`The ${what} ${quoted(text)} ${fault}`, {
    remedy: `Use a whole number from ${least} to ${most}.`,
  });
}

export const writeDimacs = (network: Network, file: string): void => writeWhole(file, linesOf(network));

function* linesOf({ supply, tail, head, lower, upper, cost }: Network): Generator<string> {
  yield `p min ${supply.length} ${cost.length}\n`;
  for (const [node, amount] of supply.entries()) if (amount !== 0) yield `n ${node + 1} ${amount}\n`;
  for (let arc = 0; arc < cost.length; arc++) {
    yield `a ${tail[arc] + 1} ${head[arc] + 1} ${lower[arc]} ${upper[arc] === Infinity ? 'inf' : upper[arc]} ${cost[arc]}\n`;
  }
}
