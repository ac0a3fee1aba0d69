import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { GENERATORS } from '../../generators/registry.ts';
import { folderWith, read, revmatch, ROOT } from '../helpers.ts';

const CASES = join(ROOT, 'test/cases');
const json = (args, cwd = CASES) => {
  const { status, stdout } = revmatch(`${args} --json`, cwd);
  return { exit: status, ...JSON.parse(stdout) };
};
const timing = { readMs: expect.any(Number), solveMs: expect.any(Number) };

test('solve gives the JSON that scripts rely on', () => {
  const answer = json('solve lone-expert -q 2 -C 0 --set bonus.expert=1500 --solver ssp');
  expect(answer).toMatchObject({
    exit: 0,
    status: 'optimal',
    objective: -700,
    missingReviews: 0,
    certified: true,
    input: { papers: 1, reviewers: 3, conflicts: 0, fixed: 0 },
    timing,
  });
  expect(Object.values(answer.costs).reduce((a, b) => a + b)).toBe(-700);
  expect(answer.assignment).toContainEqual({ paper: 'p1', reviewer: expect.any(String) });
});

test('a partial answer has status 3, and its diagnosis in words and in JSON', () => {
  expect(json('solve two-tracks -q 1 -C 0')).toMatchObject({
    exit: 3,
    diagnosis: {
      leastC: 1,
      bottlenecks: [{ papers: ['p2', 'p3', 'p4', 'p5'], needed: 4, reviewers: ['r2'], available: 3 }],
    },
  });
  expect(revmatch('solve two-tracks -q 1 -C 0', CASES).stdout).toContain(
    'The least C that covers everything is 1.',
  );
});

test('an infeasible problem writes no assignment', () => {
  const out = join(folderWith(), 'pairs.csv');
  expect(revmatch(['solve', 'over-fixed', '-q', '1', '-C', '0', '--out', out], CASES)).toMatchObject({
    status: 3,
    stdout: expect.stringContaining('reviewer r1'),
  });
  expect(existsSync(out)).toBe(false);
});

test('generate, solve, export, flow, evaluate and frontier agree', () => {
  const folder = folderWith();
  expect(
    revmatch('generate committee --papers 30 --reviewers 20 --erc-weight 0.4 --seed 3 --out made', folder)
      .status,
  ).toBe(0);
  const { objective } = json('solve made -C inf --costs cap-only --out pairs.csv', folder);
  expect(
    json('solve committee:papers=30,reviewers=20,ercWeight=0.4,seed=3 -C inf --costs cap-only').objective,
  ).toBe(objective);
  expect(json('export made -C inf --costs cap-only --out network.min', folder).exit).toBe(0);
  expect(json('flow network.min', folder)).toMatchObject({
    exit: 0,
    status: 'optimal',
    cost: objective,
    certified: true,
    timing,
  });
  expect(json('evaluate made pairs.csv -C inf --costs cap-only', folder)).toMatchObject({
    exit: 0,
    status: 'valid',
    objective,
    gap: 0,
  });
  const { points, input } = json('frontier made --out traced', folder);
  expect(input).toMatchObject({ papers: 30, reviewers: 20 });
  expect(points.at(-1).objective).toBe(objective);
  expect(read(folder, 'traced/frontier.csv').trim().split('\n')).toHaveLength(points.length + 1);
  expect(read(folder, 'traced/figures/frontier.svg')).toContain('exact frontier');
});

test('evaluate scores a worse assignment, and names a broken rule', () => {
  const folder = folderWith({
    'bids.csv': ',a,b\np,10,20\nq,c,10\nr,20,10\n',
    'worse.csv': 'b,p\nb,q\na,r\n',
    'wrong.csv': 'paper,reviewer\np,a\nq,a\nr,b\n',
  });
  expect(json('evaluate bids.csv worse.csv -q 1', folder)).toMatchObject({
    exit: 0,
    objective: -600,
    gap: 1200,
    optimum: { objective: -1800 },
    input: { papers: 3, reviewers: 2, conflicts: 1 },
  });
  expect(json('evaluate bids.csv wrong.csv -q 1', folder)).toMatchObject({
    exit: 3,
    gap: null,
    violations: [{ rule: 'conflict', paper: 'q', reviewer: 'a' }],
  });
});

test('flow has status 3 where there is no flow', () => {
  expect(json('flow flows/bottleneck.min')).toMatchObject({ exit: 3, status: 'infeasible', cost: null });
});

test.each([
  ['solve erc -c 0', /Unknown argument: c. Did you mean -C\?/],
  ['solve erc -q abc', /q cannot be "abc"/],
  ['solve erc -C -1', /C cannot be "-1"/],
  ['solve erc -q 1 -q 2', /-q is given twice/],
  ['solve erc --set price', /KEY=VALUE/],
  ['solve erc --set bids.never=1', /Unknown bid word/],
  ['solve erc --solver fast', /Unknown solver "fast"/],
  ['solve erc --out erc/bids.csv', /would be overwritten/],
  ['solve uniform --out erc/bids.csv/below', /not a folder/],
  ['solve absent.csv', /absent.csv: There is no such file/],
  ['generate uniform --skew 2 --out unused', /Unknown generator option "skew"/],
  ['generate uniform --out erc', /already has a bids.csv/],
  ['sweep absent --out unused', /bundled ones are: .*load-tolerance/],
  ['sweep erc --out unused --shard 0/2', /I from 1 to N/],
  ['sweep erc --out unused --partition short', /needs --executor slurm/],
  ['plot erc', /no finished sweep/],
  ['dissolve', /Unknown/],
])('%s gets one message and status 2', (args, message) => {
  const { status, stdout, stderr } = revmatch(args, CASES);
  expect({ status, stdout, stderr }).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/^revmatch: .*\n$/),
  });
  expect(stderr).toMatch(message);
});

const COMMANDS = readdirSync(join(ROOT, 'src/cli/commands')).map((file) => file.replace('.ts', ''));

test.each(COMMANDS)('%s --help has an example, and the manual every flag', (name) => {
  const { stdout } = revmatch(`${name} --help`);
  expect(stdout).toContain(`Examples:\n  revmatch ${name} `);
  const plain = (text) => text.replaceAll('-', '').toLowerCase();
  const manual = plain(
    readdirSync(join(ROOT, 'docs'))
      .filter((page) => page.endsWith('.md'))
      .map((page) => read(ROOT, 'docs', page))
      .join(),
  );
  const flags = [...stdout.matchAll(/^ +--([a-z-]+)/gm)].map(([, flag]) => flag);
  expect(flags.filter((flag) => !manual.includes(plain(flag)))).toEqual([]);
  expect(read(ROOT, 'docs/commands.md')).toContain(`\`${name}`);
});

test('the help wraps between words', () => {
  const help = revmatch('generate --help').stdout.replace(/\s+/g, ' ');
  for (const { describe } of Object.values(GENERATORS)) expect(help).toContain(describe);
});
