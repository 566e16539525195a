import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Sandbox, unusedFriend } from '../support/sandbox';

const NAMES = ['A', 'B', 'C', 'D', 'E', 'F'];
const files = { 'a.h': NAMES.slice(0, 4).map(unusedFriend).join(''), 'b.h': NAMES.slice(4).map(unusedFriend).join('') };
const friendsIn = (box) => (box.read('a.h') + box.read('b.h')).match(/(?<=friend struct )\w/g) ?? [];
const fix = (box, command) => box.run(['check', '--fix', '--verify', command]);

describe('--fix --verify', () => {
  test('runs the command before and after, and keeps all fixes if it passes', async () => {
    const box = new Sandbox(files);
    const result = await box.check(['--fix', '--verify', 'cat a.h b.h | grep -c friend >> ../runs; true']);
    expect(result).toMatchObject({ code: 0, fixed: 6, takenBack: [] });
    expect(result.kept).toHaveLength(6);
    expect([box.read('../runs'), friendsIn(box)]).toEqual(['6\n0\n', []]);
  });

  test('takes back each fix at fault, and keeps the rest', async () => {
    const box = new Sandbox(files);
    const { code, stdout } = await fix(box, 'grep -q "friend struct B" a.h && grep -q "friend struct F" b.h');
    expect([code, friendsIn(box)]).toEqual([1, ['B', 'F']]);
    expect(stdout.match(/: (fixed|taken back): /g)).toHaveLength(6);
    expect(stdout).toMatch(/not fixed: a\.h:7:\d+: the fix was taken back, since `grep .*` fails with it/);
    expect(stdout).toContain('Applied 4 fixes. Took back 2 fixes.');
  });

  test('saves a friend that only the build can see used, and shows what the compiler said', async () => {
    const box = new Sandbox({
      'a.h':
        'struct Spy;\nclass Safe {\n  friend struct Spy;\n  virtual void turn();\n public:\n  void look();\n};\n' +
        'struct Spy {\n  void open(Safe& s) { s.look(); }\n};\n',
      'b.h': unusedFriend('Other'),
    });
    const { takenBack, fixed } = await box.check([
      '--fix',
      '--verify',
      'sed s/s.look/s.turn/ a.h | g++ -fsyntax-only -xc++ -',
    ]);
    expect(takenBack).toMatchObject([{ rule: 'friend-unused', path: 'a.h', line: 3 }]);
    expect([takenBack[0].output[0], fixed]).toEqual([expect.stringContaining('is private'), 1]);
  });

  test('changes nothing if the command fails from the start', async () => {
    const box = new Sandbox(files);
    const { code, stderr } = await fix(box, 'echo no compiler; exit 3');
    expect([code, friendsIn(box)]).toEqual([2, NAMES]);
    expect(stderr).toMatch(/ {3}no compiler\n.*fails before any fix/);
  });

  test('an interrupt ends the command and brings the files back', async () => {
    const box = new Sandbox(files);
    const { code, stderr } = await fix(box, 'grep -q friend a.h || { echo $$ > ../pid; kill -INT $PPID; sleep 600; }');
    expect([code, box.read('a.h'), box.read('b.h')]).toEqual([130, files['a.h'], files['b.h']]);
    expect(stderr).toContain('interrupted, so no fix was applied');
    // Where nothing reaps orphans, an ended process stays as a zombie.
    const stateOf = async () => (await box.exec('ps', ['-o', 'stat=', box.read('../pid').trim()])).stdout;
    await expect.poll(stateOf, { timeout: 60_000 }).toMatch(/^(Z|$)/);
  });

  test('a file that changes meanwhile is left alone, and the others are brought back', async () => {
    const box = new Sandbox(files);
    const { code, stderr } = await fix(box, 'grep -q friend a.h || { echo "// mine" >> b.h; false; }');
    expect([code, box.read('a.h')]).toEqual([2, files['a.h']]);
    expect(box.read('b.h')).toContain('// mine');
    expect(stderr).toContain('b.h has changed since it was read, so it keeps its fixes');
  });

  test('takes its command from the command line only, and needs --fix', async () => {
    const box = new Sandbox({ ...files, '.confidant.json': '{ "verify": "touch ran" }' });
    expect((await box.run(['check', '--fix'])).stderr).toContain('unknown key `verify`');
    expect((await box.run(['check', '--verify', 'touch ran'])).stderr).toContain('--verify needs --fix');
    expect(existsSync(box.path('ran'))).toBe(false);
  });
});
