import { describe, expect, test } from 'vitest';
import { version } from '../../package.json';
import { knownRules } from '../../server/src/config/catalog';
import { command, Sandbox, unusedFriend } from '../support/sandbox';

const usedFriend = {
  'safe.h': 'struct Teller;\nclass Safe {\n  friend struct Teller;\n  friend struct Ghost;\n  int gold;\n};\n',
  'teller.cpp': '#include "safe.h"\nstruct Teller {\n  int count(Safe& s) { return s.gold; }\n};\n',
};

describe('check', () => {
  test('shows the source under each finding, and exits with 1 on a warning', async () => {
    const { code, stdout } = await new Sandbox({ 'a.h': unusedFriend().replaceAll('  ', '\t') }).run(['check']);
    const [head, source = '', marks = ''] = stdout.split('\n');
    expect(head).toMatch(/^a\.h:3:\d+: warning: .*SafeIdler.* \[friend-unused\]$/);
    expect(source).toBe('  3 |     friend struct SafeIdler;');
    expect(source.slice(marks.indexOf('^'), marks.length)).toMatch(/^(friend struct )?SafeIdler;?$/);
    expect(stdout).toContain('Checked 1 file: 1 warning.\nFixes on offer: 1 with --fix.');
    expect(code).toBe(1);
  });

  test('exits with 0 when there are only hints, or no files', async () => {
    const box = new Sandbox({ 'a.h': unusedFriend(), '.confidant.json': '{"rules": {"friend-unused": "hint"}}' });
    expect(await box.check()).toMatchObject({ code: 0, found: ['a.h:3 friend-unused'] });
    expect(await new Sandbox().run(['check'])).toMatchObject({ code: 0, stdout: 'Checked 0 files: no findings.\n' });
  });

  test('gives positions from 1 and paths from the working folder in JSON', async () => {
    const box = new Sandbox({ 'src/a.h': unusedFriend(), 'out/.keep': '' });
    const { findings, skipped } = await box.check(['../src'], { cwd: box.path('out') });
    expect(findings).toMatchObject([{ rule: 'friend-unused', severity: 'warning', path: '../src/a.h', endLine: 3 }]);
    const texts = findings.map(({ column, endColumn }) =>
      '  friend struct SafeIdler;'.slice(column - 1, endColumn - 1),
    );
    expect(texts[0]).toMatch(/^(friend struct )?SafeIdler;?$/);
    expect(skipped).toEqual([]);
  });

  test('--preset wins over the config', async () => {
    const box = new Sandbox({ ...usedFriend, '.confidant.json': '{ "preset": "strict" }' });
    expect((await box.check()).found).toEqual(['safe.h:4 friend-undefined']);
    expect((await box.check(['--preset', 'recommended'])).found).toEqual([]);
  });
});

test('report lists each friend with its verdict and uses', async () => {
  const box = new Sandbox({ ...usedFriend, 'other.h': unusedFriend('Other') });
  const json = await box.run(['report', 'safe.h', '--format', 'json']);
  expect(JSON.parse(json.stdout).classes).toMatchObject([
    {
      name: 'Safe',
      path: 'safe.h',
      line: 2,
      friends: [
        { name: 'Teller', line: 3, verdict: 'used', uses: ['gold'], useSites: [{ path: 'teller.cpp', line: 3 }] },
        { name: 'Ghost', line: 4, verdict: 'unknown', uses: [], doubts: [{ path: 'safe.h' }] },
      ],
    },
  ]);
  const text = await box.run(['report']);
  expect(text.stdout).toContain('  used     Teller (line 3): uses 1 of 1: gold\n');
  expect(text.stdout).toContain('3 friends in 2 of 4 classes: 1 used, 1 unused, 1 unknown.');
  expect(text.code).toBe(0);
});

test.for([
  ['html', /^<!doctype html>.*Teller/is],
  ['dot', /^digraph.*Teller/s],
  ['mermaid', /^flowchart.*Teller/ms],
] as const)('report draws the graph as %s', async ([format, pattern]) => {
  expect((await new Sandbox(usedFriend).run(['report', '--format', format])).stdout).toMatch(pattern);
});

test('explain shows one rule or lists them all', async () => {
  const box = new Sandbox();
  expect((await box.run(['explain', 'friend-unused'])).stdout).toMatch(/^# friend-unused\n.*Why it matters.*```cpp/s);
  const { stdout } = await box.run(['explain']);
  expect(stdout.match(/(?<=^ {2})\S+/gm)).toEqual(knownRules.map(({ id }) => id));
});

test('--help and --version', async () => {
  const box = new Sandbox();
  expect(await box.run(['--version'])).toMatchObject({ code: 0, stdout: `${version}\n` });
  expect(await box.run(['check', '--help'])).toMatchObject({ code: 0, stdout: expect.stringContaining('--baseline') });
  expect(await box.run([])).toMatchObject({ code: 2, stderr: expect.stringContaining('Usage: confidant') });
});

test.for([
  ['check nowhere.h', 'nowhere.h: no such file or directory'],
  ['check --fux', "unknown option '--fux' (Did you mean --fix?)"],
  ['check --format xml', "'xml' is invalid"],
  ['check --unsafe-fixes', '--unsafe-fixes needs --fix or --diff'],
  ['check --diff --format json', '--diff prints a patch'],
  ['check --baseline none.json', 'none.json cannot be used: there is no such file'],
  ['chekc', "unknown command 'chekc'"],
  ['explain friend-unusd', 'unknown rule `friend-unusd` (did you mean `friend-unused`?)'],
  ['check broken', 'broken/.confidant.json:1:13: unknown rule `nope`'],
  ['report broken', 'broken/.confidant.json:1:13: unknown rule `nope`'],
] as const)('`%s` gets one line and exit code 2', async ([line, cause]) => {
  const box = new Sandbox({ 'broken/.confidant.json': '{ "rules": {"nope": "off"} }' });
  const { code, stdout, stderr } = await box.run(line.split(' '));
  expect(stderr).toMatch(/^confidant: .*\n$/);
  expect(stderr).toContain(cause);
  expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
});

describe('output', () => {
  const many = Array.from({ length: 600 }, (_, at) => unusedFriend(`Safe${at}`)).join('');
  const confidant = `"${process.execPath}" "${command}"`;

  test('survives a slow pipe whole, and a closed one quietly', async () => {
    const box = new Sandbox({ 'a.h': many });
    const slow = await box.exec('sh', ['-c', `${confidant} check --format json | (sleep 2; cat)`]);
    expect(slow.bytes.length).toBeGreaterThan(128 * 1024);
    expect(JSON.parse(slow.stdout).findings).toHaveLength(600);
    const closed = await box.exec('sh', ['-c', `(${confidant} check --format json; echo $? >&2) | head -c 1`]);
    expect(closed).toMatchObject({ stdout: '{', stderr: '1\n' });
  });

  test('has colours and progress on a terminal only, and heeds NO_COLOR', async () => {
    const box = new Sandbox({ 'a.h': unusedFriend() });
    // Stands in for a terminal, on a run that has lasted long enough to show progress.
    box.write({ '../tty.cjs': 'process.stdout.isTTY = process.stderr.isTTY = true; while (performance.now() < 500);' });
    const env = { NODE_OPTIONS: `--require "${box.path('../tty.cjs')}"`, TERM: 'xterm' };
    const terminal = await box.run(['check', '--no-cache'], { env });
    expect(terminal.stdout).toContain('\x1b[33mwarning:');
    expect(terminal.stderr).toContain('Indexing 1 of 1 files');
    expect(terminal.stderr.endsWith('\r\x1b[K')).toBe(true);
    expect((await box.run(['check'], { env: { ...env, NO_COLOR: '1' } })).stdout).not.toContain('\x1b');
    const piped = await box.run(['check', '--no-cache']);
    expect(piped.stdout + piped.stderr).not.toMatch(/Indexing|\[33m/);
  });
});
