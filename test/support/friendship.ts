import { expect } from 'vitest';
import { compile } from './compiler';
import { expectFix } from './fixes';
import { openFiles, parseFixture } from './fixture';

/** Like `expectFix`, and no rule may report more afterwards than it did before. */
export async function expectQuietFix(title: string, fixture: string, options = {}) {
  const after = await expectFix(title, fixture, options);
  const { files: before } = parseFixture(fixture);
  const reported = async (files) => (await openFiles(files)).findings().map(({ rule, at }) => `${rule} at ${at}`);
  const known = await reported(before);
  expect((await reported(after)).filter((finding) => !known.includes(finding))).toEqual([]);
  return after;
}

/** Appends lines of code to `main.cpp`, and checks that the compiler rejects every one of them and nothing else. */
export async function expectRejected(files: Record<string, string>, attempts: string[], standard = 'c++11') {
  const first = files['main.cpp'].split('\n').length;
  const { output } = await compile({ ...files, 'main.cpp': `${files['main.cpp']}${attempts.join('\n')}\n` }, standard);
  const lines = [...output.matchAll(/^main\.cpp:(\d+):\d+: error/gm)].map(([, line]) => Number(line));
  expect([...new Set(lines)].map((line) => attempts[line - first] ?? output)).toEqual(attempts);
}
