import { rmSync } from 'node:fs';
import picocolors from 'picocolors';
import { describe, expect, test } from 'vitest';
import { checkText } from '../../server/src/formats/check-text';
import { command, Sandbox, unusedFriend } from '../support/sandbox';

const project = () =>
  new Sandbox({
    '.confidant.json': '{ "rules": { "friend-unused": "warning", "friend-redundant": "info" } }',
    'a.h': unusedFriend(),
    'src/b.h': 'class B {\n  friend class B;\n  friend struct Ghost;\n  virtual void turn();\n};\n',
  });
const [UNUSED, REDUNDANT] = ['a.h:3 friend-unused', 'src/b.h:2 friend-redundant'];

describe('choosing findings', () => {
  test.for([
    ['--rule friend-redundant --rule friend-undefined', [REDUNDANT, 'src/b.h:3 friend-undefined'], 0],
    ['--ignore-rule friend-redundant,friend-unused', [], 0],
    ['--min-severity warning', [UNUSED], 1],
    ['--exclude a.* --exclude ./src/c.h', [REDUNDANT], 0],
    ['--exclude ./src/', [UNUSED], 1],
  ])('%s', async ([flags, found, code]) => {
    expect(await project().check(flags.split(' '))).toMatchObject({ found, code });
  });

  test('--rule limits --fix, and a mistyped one is an error', async () => {
    const box = project();
    expect(await box.check(['--rule', 'friend-redundant', '--fix'])).toMatchObject({ fixed: 1, found: [] });
    expect(box.read('a.h')).toBe(unusedFriend());
    const { code, stderr } = await box.run(['check', '--rule', 'freind-unused']);
    expect([code, stderr]).toEqual([2, expect.stringContaining('did you mean `friend-unused`')]);
  });

  test('--rule suppression-unused still runs the other rules', async () => {
    const box = new Sandbox({ 'a.hpp': `${unusedFriend()}int x; // confidant-ignore friend-unused\n` });
    expect((await box.check(['--rule', 'suppression-unused'])).found).toEqual(['a.hpp:6 suppression-unused']);
  });

  test('what --exclude leaves out is still read, and its patterns start at the working folder', async () => {
    const box = new Sandbox({
      Makefile: '',
      'src/safe.h': 'class Safe {\n  friend struct Idler;\n  virtual void turn();\n};\n',
      'src/old/a.h': `#include "../safe.h"\nstruct Idler {};\n${unusedFriend('Old')}`,
    });
    const { found } = await box.check(['--exclude', 'old/*.h'], { cwd: box.path('src') });
    expect(found).toEqual(['safe.h:2 friend-unused']);
  });
});

describe('counting findings', () => {
  test('--format short has a line for each, and --statistics one for each rule', async () => {
    const box = project();
    expect((await box.run(['check', '--format', 'short'])).stdout).toMatch(
      /^a\.h:3:\d+: warning: .* \[friend-unused\]\nsrc\/b\.h:2:\d+: info: .* \[friend-redundant\]\n$/,
    );
    expect((await box.run(['check', '--statistics'])).stdout).toMatch(
      /^ {2}1 {2}warning {2}friend-unused\n {2}1 {2}info +friend-redundant\n\nChecked 2 files/,
    );
    expect((await box.check(['--statistics'])).statistics[0]).toMatchObject({ rule: 'friend-unused', count: 1 });
  });

  test('a long run ends with counts by rule', () => {
    const place = { path: 'a.h', line: 1, column: 1, endLine: 1, endColumn: 2, source: 'x', message: 'M.' };
    const finding = { ...place, rule: 'leaked-handle', severity: 'hint', related: [], fixes: [] };
    const textOf = (count) =>
      checkText({ findings: Array(count).fill(finding), skipped: [], files: 1 }, picocolors.createColors(false));
    expect(textOf(20)).toMatch(/20 {2}hint +leaked-handle\n\nChecked 1 file: 20 hints\.\n$/);
    expect(textOf(3)).not.toMatch(/hint +leaked-handle/);
  });

  test.runIf(process.platform === 'linux')(
    'a terminal gets the gravest first and a mass of hints counted',
    async () => {
      const box = project();
      box.write({
        '.confidant.json': '{ "rules": { "friend-unused": "hint", "friend-redundant": "error" } }',
        'a.h': Array.from({ length: 11 }, (_, at) => unusedFriend(`Safe${at}`)).join(''),
      });
      const onTerminal = async (flags = '') => {
        const line = `'${process.execPath}' '${command}' check ${flags}`;
        return (await box.exec('script', ['-qec', line, '/dev/null'], { env: { NO_COLOR: '1', TERM: 'dumb' } })).stdout;
      };
      const listed = (text) => text.match(/(?<=:\d+: )(hint|error)(?=:)/g);
      const folded = await onTerminal();
      expect(listed(folded)).toEqual(['error']);
      expect(folded).toMatch(/11 {2}hint +friend-unused/);
      expect(listed(await onTerminal('--min-severity hint'))).toEqual(['error', ...Array(11).fill('hint')]);
      expect(listed((await box.run(['check'])).stdout)).toEqual([...Array(11).fill('hint'), 'error']);
    },
  );
});

describe('--since', () => {
  const bank =
    'struct Teller;\nclass Bank {\n  friend struct Teller;\n public:\n  int open;\n protected:\n  int gold;\n};\n';
  const teller = (member) => `#include "bank.h"\nstruct Teller {\n  int count(Bank& b) { return b.${member}; }\n};\n`;

  async function repository() {
    const box = new Sandbox({ 'bank.h': bank, 'teller.cpp': teller('gold'), 'old.h': unusedFriend('Old') });
    await box.git('init', '-b', 'main');
    await box.commit();
    return box;
  }

  test('shows what a change introduced, in whichever file, and nothing that only moved', async () => {
    const box = await repository();
    rmSync(box.path('old.h'));
    box.write({ 'teller.cpp': teller('open'), 'sub/renamed.h': `\n${unusedFriend('Old')}`, 'new.h': unusedFriend() });
    const found = ['bank.h:3 friend-unused', 'new.h:3 friend-unused'];
    expect(await box.check(['--since', 'HEAD'])).toMatchObject({ code: 1, found, preexisting: 1 });
    expect(await box.check(['--since', 'HEAD', '--fix'])).toMatchObject({ code: 0, fixed: 2 });
    expect(box.read('sub/renamed.h')).toContain('friend');
  });

  test('compares with where the branch parted', async () => {
    const box = await repository();
    await box.git('branch', 'topic');
    box.write({ 'old.h': '' });
    await box.commit();
    await box.git('checkout', 'topic');
    expect(await box.check(['--since', 'main'])).toMatchObject({ code: 0, found: [], preexisting: 1 });
  });

  test('says why it cannot compare', async () => {
    const [box, plain] = [await repository(), new Sandbox()];
    expect(await box.run(['check', '--since', 'nope'])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('--since nope: git knows no such commit'),
    });
    const { stderr } = await plain.run(['check', '--since', 'HEAD'], { env: { LC_ALL: 'C' } });
    expect(stderr).toContain('not a git repository');
  });
});
