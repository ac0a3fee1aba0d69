import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { shellWords } from '../../src/support/shell.ts';
import { arrayLimitIn, hasEnded } from '../../src/sweep/slurm/commands.ts';
import { ranges } from '../../src/sweep/store/shards.ts';

test('a shell reads quoted words back as they were', () => {
  const words = ['plain', '', "it's", 'a b', '$(echo no)', '`x`', '*', 'a\nb', '\\', '~', '#'];
  expect(execFileSync('sh', ['-c', `printf '%s|' ${shellWords(words)}`], { encoding: 'utf8' })).toBe(
    `${words.join('|')}|`,
  );
});

test("an array keeps within both of the cluster's limits", () => {
  expect(arrayLimitIn('MaxArraySize            = 1001\n')).toBe(1001);
  expect(arrayLimitIn('MaxArraySize = 100001\nSchedulerParameters = defer,max_array_tasks=50\n')).toBe(50);
  expect(() => arrayLimitIn('MaxArraySize = 0\n')).toThrow(/does not allow job arrays/);
  expect(ranges([0, 1, 2, 5, 7, 8])).toBe('0-2,5,7-8');
});

test('only a final state ends the wait', () => {
  expect(['COMPLETING', 'REQUEUED', 'SUSPENDED', 'TIMEOUT', 'NODE_FAIL'].map(hasEnded)).toEqual([
    false,
    false,
    false,
    true,
    true,
  ]);
});
