// The part of vitest that the tests for Windows use, on Node's own runner. Vitest itself would need its native tools there.
import * as runner from 'node:test';
import { format } from 'node:util';
import { chai, JestAsymmetricMatchers, JestChaiExpect, JestExtend } from '@vitest/expect';

for (const plugin of [JestExtend, JestChaiExpect, JestAsymmetricMatchers]) chai.use(plugin);
export const { expect } = chai;
export const { describe } = runner;

const leftOut: string[] = JSON.parse(process.env.TESTS_LEFT_OUT ?? '[]');
let cleanUps: (() => unknown)[] = [];

export function onTestFinished(cleanUp: () => unknown): void {
  cleanUps.unshift(cleanUp);
}

export function test(title: string, body: () => unknown): void {
  const skip = leftOut.some((part) => title.includes(part));
  void runner.test(title, { skip, timeout: 300_000 }, async () => {
    cleanUps = [];
    try {
      await body();
    } finally {
      for (const cleanUp of cleanUps) await cleanUp();
    }
  });
}

const titleOf = (title: string, row: unknown) => (title.includes('%') ? format(title, [row].flat()[0]) : title);
test.for = (rows) => (title, body) => rows.forEach((row) => test(titleOf(title, row), () => body(row)));
test.each = (rows) => (title, body) => rows.forEach((row) => test(titleOf(title, row), () => body(...[row].flat())));
test.runIf = (condition) => (condition ? test : () => undefined);
