import sarifSchema from '@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json';
import Ajv from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import picocolors from 'picocolors';
import type { Log } from 'sarif';
import { describe, expect, test } from 'vitest';
import { checkGithub } from '../../server/src/formats/check-github';
import { checkSarif } from '../../server/src/formats/check-sarif';
import { checkText } from '../../server/src/formats/check-text';
import type { CheckResults, Result } from '../../server/src/formats/results';
import { Sandbox, unusedFriend } from '../support/sandbox';

// One of the schema's patterns is not valid in Unicode mode.
const isSarif = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(sarifSchema);

function validSarif(text: string) {
  const log = JSON.parse(text) as Log;
  isSarif(log);
  expect(isSarif.errors).toBeNull();
  return log.runs[0];
}

describe('SARIF', () => {
  test('is valid, with rule help and fingerprints that survive moved lines', async () => {
    const box = new Sandbox({ 'a b#1%.h': unusedFriend(), 'blob.h': '\0\0\0' });
    const before = validSarif((await box.run(['check', '--format', 'sarif'])).stdout);
    const [result] = before?.results ?? [];
    expect(result).toMatchObject({
      ruleId: 'friend-unused',
      level: 'warning',
      locations: [{ physicalLocation: { artifactLocation: { uri: 'a%20b%231%25.h' }, region: { startLine: 3 } } }],
      partialFingerprints: { 'confidant/v1': expect.stringMatching(/^\w{16}:1$/) },
    });
    expect(before?.tool.driver.rules?.[result?.ruleIndex ?? -1]?.help?.markdown).toContain('# friend-unused');
    expect(before?.invocations?.[0]?.toolExecutionNotifications?.[0]?.message.text).toContain('binary');

    box.write({ 'a b#1%.h': `// moved\n\n${unusedFriend().replaceAll('  ', '\t')}` });
    const after = validSarif((await box.run(['check', '--format', 'sarif'])).stdout);
    expect(after?.results?.[0]?.partialFingerprints).toEqual(result?.partialFingerprints);
  });

  test("keeps within GitHub's limits, the gravest first, and has the fingerprint that GitHub tracks", () => {
    const place = { path: 'a.h', line: 1, column: 1, endLine: 1, endColumn: 2, message: 'M.' };
    const hint = { ...place, rule: 'friend-unused', severity: 'hint', related: [], fixes: [], source: 'x' };
    const error = { ...hint, severity: 'error', related: Array(1001).fill(place) };
    const findings = [...Array.from({ length: 25_000 }, () => ({ ...hint })), error];
    const [run] = JSON.parse(checkSarif({ findings, skipped: [], files: 1 }, '1', 'file:///p/')).runs;
    expect(run.results).toHaveLength(25_000);
    expect(run.results.at(-1).relatedLocations).toHaveLength(100);
    expect(new Set(run.results.map((it) => it.partialFingerprints.primaryLocationLineHash)).size).toBe(25_000);
    expect(run.invocations[0].toolExecutionNotifications[0].message.text).toContain('left out');
  });

  test('the schema can fail', () => {
    expect(isSarif({ version: '2.1.0', runs: [{ results: [] }] })).toBe(false);
  });
});

test('GitHub annotations name the file, the place and the rule', async () => {
  const { stdout, code } = await new Sandbox({ 'a.h': unusedFriend() }).run(['check', '--format', 'github']);
  expect(stdout).toMatch(/^::warning file=a\.h,line=3,endLine=3,col=\d+,endColumn=\d+,title=friend-unused::.+\n$/);
  expect(code).toBe(1);
});

describe("text from the user's code stays text", () => {
  const message = '`operator<<` of `Foo<a, "b">`, `f[1](2)`, {x: 0}, 100%\n::error::x';
  const place = { path: 'a,b:c%\n\x1b[2J.h', line: 1, column: 10, endLine: 1, endColumn: 12 };
  const finding: Result = {
    ...place,
    rule: 'friend-unused',
    severity: 'info',
    message,
    related: [{ ...place, message }],
    fixes: [],
    source: '/* 日本 */ id; // \x1b[31m',
  };
  const results: CheckResults = { findings: [finding], skipped: [], files: 1 };

  test('in GitHub annotations', () => {
    expect(checkGithub(results)).toBe(
      '::notice file=a%2Cb%3Ac%25%0A\ufffd[2J.h,line=1,endLine=1,col=10,endColumn=12,title=friend-unused' +
        '::`operator<<` of `Foo<a, "b">`, `f[1](2)`, {x: 0}, 100%25%0A::error::x\n',
    );
  });

  test('in SARIF', () => {
    const [result] = validSarif(checkSarif(results, '1', 'file:///p/'))?.results ?? [];
    expect(result?.message.text).toBe('`operator<<` of `Foo<a, "b">`, `f\\[1\\](2)`, {{x: 0}}, 100%\n::error::x');
    expect(decodeURIComponent(result?.locations?.[0]?.physicalLocation?.artifactLocation?.uri ?? '')).toBe(place.path);
  });

  test('on a terminal, where the marks allow for wide characters', () => {
    const text = checkText(results, picocolors.createColors(false));
    expect(text).toContain('`operator<<` of `Foo<a, "b">`');
    expect(text).not.toContain('\x1b');
    expect(text).not.toMatch(/^::error/m);
    expect(text.split('\n')[2]).toBe(`    | ${' '.repeat(11)}^^`);
  });
});

describe('a baseline', () => {
  const grantor = (name: string) => `class ${name} {\n  friend struct Idler;\n  virtual void turn();\n};\n`;
  const old = `struct Idler {};\n${grantor('Old')}`;

  test('hides what it recorded when lines move, but not a look-alike that is new', async () => {
    const box = new Sandbox({ 'src/a.h': old });
    expect(await box.run(['check', '--write-baseline', 'base.json'])).toMatchObject({ code: 0 });
    expect(JSON.parse(box.read('base.json'))).toMatchObject({ version: 1, findings: [{ path: 'src/a.h' }] });

    box.write({ 'src/a.h': `// moved\n\n${old.replace('  friend struct Idler;', '\tfriend  struct Idler; // why?')}` });
    const moved = await box.check(['--baseline', '../base.json'], { cwd: box.path('src') });
    expect(moved).toMatchObject({ code: 0, found: [], baselined: 1 });

    box.write({ 'src/a.h': `struct Idler {};\n${grantor('New')}${grantor('Old')}` });
    expect(await box.check(['--baseline', 'base.json'])).toMatchObject({ code: 1, found: ['src/a.h:3 friend-unused'] });
  });

  test('keeps --fix away from what it accepts', async () => {
    const box = new Sandbox({ 'a.h': old });
    await box.run(['check', '--write-baseline', 'base.json']);
    box.write({ 'a.h': old + unusedFriend('New') });
    expect(await box.check(['--fix', '--baseline', 'base.json'])).toMatchObject({ code: 0, fixed: 1, baselined: 1 });
    expect(box.read('a.h').match(/friend.*/g)).toEqual(['friend struct Idler;']);
  });

  test.for([
    ['{"version": 2, "findings": []}', 'it has version 2, and this Confidant reads version 1'],
    ['<<<<<<< HEAD', 'it is not valid JSON'],
    ['{}', 'it was not written by --write-baseline'],
  ] as const)('is refused if it reads %s', async ([text, reason]) => {
    const result = await new Sandbox({ 'b.json': text }).run(['check', '--baseline', 'b.json']);
    expect(result).toMatchObject({ code: 2, stderr: `confidant: the baseline b.json cannot be used: ${reason}\n` });
  });

  test('is never written over a source file', async () => {
    const box = new Sandbox({ 'a.h': old });
    expect(await box.run(['check', '--write-baseline', 'a.h'])).toMatchObject({ code: 2 });
    expect(box.read('a.h')).toBe(old);
  });
});
