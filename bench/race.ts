/** Times the contenders of one case against each other. */
import { spawn } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { extent, median, mode } from 'simple-statistics';
import { nodeArguments } from '../src/support/package.ts';
import { type Case, type Contender, networksOf } from './cases.ts';
import type { Run } from './contender.ts';
import { writeForDriver } from './lemon.ts';

export interface Rules {
  /** The most timed runs of a contender, and the milliseconds after which it gets no more. */
  runs: number;
  budgetMs: number;
  timeoutMs: number;
  /** A folder for LEMON's networks, and its driver if there is one. */
  scratch: string;
  driver?: string;
}

export interface Result extends Contender, Partial<Pick<Run, 'optimum' | 'peakMb' | 'counts'>> {
  status: 'ok' | 'timeout' | 'skipped' | 'crashed' | 'disagrees';
  runs?: number;
  medianMs?: number;
  leastMs?: number;
  mostMs?: number;
  /** The first run of the process, before any warm-up. */
  firstMs?: number;
}

/** Our code warms up until it reaches one of these. */
const WARM_UP = { ms: 700, runs: 25 };
const LONG_MS = 4000;

class Stopped extends Error {
  constructor(readonly status: 'timeout' | 'crashed') {
    super(status);
  }
}

class Process {
  private readonly child;
  private readonly lines: AsyncIterator<string, undefined>;

  constructor(command: string, args: string[]) {
    this.child = spawn(command, args, { stdio: ['pipe', 'pipe', 'inherit'] });
    this.child.stdin.on('error', () => this.stop());
    this.lines = createInterface({ input: this.child.stdout })[Symbol.asyncIterator]();
  }

  async nextLine(timeoutMs?: number): Promise<string> {
    const timer = timeoutMs === undefined ? undefined : setTimeout(() => this.stop(), timeoutMs);
    // benny prints lines of its own.
    let value: string | undefined = '';
    while (value !== undefined && !/^(ready|\{)/.test(value)) ({ value } = await this.lines.next());
    clearTimeout(timer);
    if (value === undefined) throw new Stopped(this.child.killed ? 'timeout' : 'crashed');
    return value;
  }

  async ask(request: string, timeoutMs: number): Promise<Run> {
    this.child.stdin.write(`${request}\n`);
    return JSON.parse(await this.nextLine(timeoutMs)) as Run;
  }

  stop(): void {
    this.child.kill('SIGKILL');
  }
}

/** A contender with its runs so far. LEMON has a process for each network of a sweep. */
class Entrant {
  first?: Run;
  readonly runs: Run[] = [];
  stopped?: Stopped;
  private readonly processes: Process[] = [];

  constructor(
    readonly contender: Contender,
    private readonly commands: string[][],
    private readonly rules: Rules,
  ) {}

  /** A long first run is its own warm-up, and the only run. */
  async warmUp(): Promise<void> {
    for (const [command, ...args] of this.commands)
      await this.processes[this.processes.push(new Process(command, args)) - 1].nextLine();
    this.first = await this.run('warm-up');
    const isCompiled = this.contender.mode === 'LEMON';
    if (this.first.ms > (isCompiled ? this.rules.budgetMs : LONG_MS)) return void this.runs.push(this.first);
    const until = performance.now() + Math.min(WARM_UP.ms, 3 * this.rules.budgetMs) - this.first.ms;
    for (let runs = 1; !isCompiled && runs < WARM_UP.runs && performance.now() < until; runs++)
      await this.run('warm-up');
  }

  async sample(): Promise<void> {
    if (this.wantsMore()) this.runs.push(await this.run('sample'));
  }

  wantsMore(): boolean {
    return (
      !this.stopped &&
      this.runs.length < this.rules.runs &&
      this.runs.reduce((total, { ms }) => total + ms, 0) < this.rules.budgetMs
    );
  }

  stop(): void {
    for (const each of this.processes) each.stop();
  }

  private async run(request: string): Promise<Run> {
    const parts: Run[] = [];
    for (const each of this.processes) parts.push(await each.ask(request, this.rules.timeoutMs));
    return parts.reduce((a, b) => ({
      ms: a.ms + b.ms,
      optimum: Number(a.optimum) + Number(b.optimum),
      peakMb: Math.max(a.peakMb, b.peakMb),
    }));
  }
}

/** The contenders take turns, so that a change in the machine's speed falls on all alike. */
export async function race(problem: Case, contenders: Contender[], rules: Rules): Promise<Result[]> {
  const { driver, scratch } = rules;
  const present = contenders.filter((contender) => contender.mode !== 'LEMON' || driver);
  const files: string[] = [];
  for (const network of present.some((contender) => contender.mode === 'LEMON') ? networksOf(problem) : []) {
    writeForDriver(network, files[files.push(join(scratch, `network-${files.length}`)) - 1]);
  }
  const entrants = present.map((contender) => {
    const ours = [
      process.execPath,
      ...nodeArguments('bench/contender'),
      JSON.stringify([problem, contender]),
    ];
    return new Entrant(
      contender,
      contender.mode === 'LEMON' ? files.map((file) => [String(driver), file, contender.solver]) : [ours],
      rules,
    );
  });
  for (let round = 0; round <= rules.runs; round++) {
    for (const entrant of entrants) {
      await (round === 0 ? entrant.warmUp() : entrant.sample()).catch((error: unknown) => {
        if (error instanceof Stopped) return (entrant.stopped = error);
        for (const each of entrants) each.stop();
        throw error;
      });
      if (!entrant.wantsMore()) entrant.stop();
    }
  }
  for (const file of files) rmSync(file);
  return judged(entrants);
}

/** A time counts only if every run of it found the optimum that most contenders found. */
export function judged(entrants: Pick<Entrant, 'contender' | 'first' | 'runs' | 'stopped'>[]): Result[] {
  const optima = entrants.flatMap(({ first }) => (first ? (first.optimum ?? Infinity) : []));
  const agreed = optima.length > 0 ? mode(optima) : NaN;
  const hasMajority = 2 * optima.filter((optimum) => optimum === agreed).length > optima.length;
  return entrants.map(({ contender, first, runs, stopped }) => {
    if (stopped || !first) return { ...contender, status: stopped?.status ?? 'crashed' };
    const { optimum, peakMb, counts } = first;
    if (!hasMajority || [first, ...runs].some((run) => (run.optimum ?? Infinity) !== agreed))
      return { ...contender, status: 'disagrees', optimum };
    const times = runs.map(({ ms }) => ms);
    const [leastMs, mostMs] = extent(times);
    return {
      ...contender,
      status: 'ok',
      runs: runs.length,
      medianMs: median(times),
      leastMs,
      mostMs,
      firstMs: first.ms,
      optimum,
      peakMb,
      counts,
    };
  });
}
