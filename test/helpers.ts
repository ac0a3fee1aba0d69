import { spawn, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { onTestFinished } from 'vitest';
import { CONFLICT, desirabilityOf, EXPERTISE_NAMES, levelOf } from '../src/model/score.ts';

export const ROOT = join(import.meta.dirname, '..');

/** The built command; `npm test` builds it first. */
export const COMMAND = join(ROOT, 'dist/src/cli/main.js');

/** A folder with these files, removed when the test ends. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'revmatch-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(
      join(folder, name),
      typeof content === 'string' || content instanceof Uint8Array ? content : JSON.stringify(content),
    );
  }
  return folder;
}

export const fileWith = (content, name = 'input.csv') => join(folderWith({ [name]: content }), name);

export const read = (...path) => readFileSync(join(...path), 'utf8');

/** Arguments are a list, or one string to split at spaces. */
const argumentsOf = (args) => [COMMAND, ...(Array.isArray(args) ? args : args.split(' '))];

export const revmatch = (args, cwd = ROOT, env = process.env) =>
  spawnSync(process.execPath, argumentsOf(args), { cwd, env, encoding: 'utf8', timeout: 110_000 });

/** Starts the command without waiting for it. */
export function started(args, cwd, env = process.env) {
  const child = spawn(process.execPath, argumentsOf(args), { cwd, env, stdio: ['ignore', 'ignore', 'pipe'] });
  const run = { child, stderr: '', ended: new Promise((resolve) => child.on('close', resolve)) };
  child.stderr.on('data', (text) => (run.stderr += text));
  onTestFinished(() => child.kill('SIGKILL'));
  return run;
}

export async function until(condition) {
  for (let tries = 0; !condition(); tries++) {
    if (tries > 3000) throw new Error(`Gave up waiting for ${condition}`);
    await sleep(20);
  }
}

/** One line for each paper, such as "p1: 5 expert, conflict". */
export const matrixOf = ({ papers, reviewers, scores }, withExpertise = false) =>
  papers.map(({ id }, j) => {
    const shown = (score) =>
      score === CONFLICT
        ? 'conflict'
        : `${desirabilityOf(score)}${withExpertise ? ` ${EXPERTISE_NAMES[levelOf(score)]}` : ''}`;
    return `${id}: ${reviewers.map((_, i) => shown(scores[j * reviewers.length + i])).join(', ')}`;
  });

/** The folder that holds the public data, with preflib/ and so on. */
export function publicData() {
  if (!process.env.REVMATCH_DATA)
    throw new Error('Set REVMATCH_DATA to the folder of public data; see docs/study.md.');
  return process.env.REVMATCH_DATA;
}
