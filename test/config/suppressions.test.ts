import { describe, expect, test } from 'vitest';
import { suppressionActions } from '../../server/src/review/suppressions';
import { applyEdits } from '../../server/src/text/edit';
import { Sandbox } from '../support/sandbox';
import { openWorkspace } from '../support/workspace';

const FRIEND = '  friend struct Idler;';
const classWith = (body: string) => `struct Idler {};\nclass Safe {\n${body}\n  virtual void turn();\n};\n`;

async function review(text: string, config = '{}') {
  const box = new Sandbox({ 'a.h': text, '.confidant.json': config });
  const workspace = openWorkspace(box);
  await workspace.settled();
  const [findings, file] = [workspace.findings(box.path('a.h')), workspace.locate(box.path('a.h'))?.file];
  if (!findings || !file) throw new Error('a.h was not indexed');
  return { file, findings, rules: findings.map(({ rule }) => rule) };
}

test.for([
  `${FRIEND} // confidant-ignore friend-unused`,
  `${FRIEND} // confidant-ignore friend-unused: for plug-ins, see friend-redundant`,
  `${FRIEND} /* confidant-ignore friend-unused */`,
  `${FRIEND} // for plug-ins // confidant-ignore friend-unused`,
  `  /* confidant-ignore friend-unused */ ${FRIEND}`,
  `  // confidant-ignore friend-unused: the reason\n  // runs on\n${FRIEND}`,
  `  /*\n   * confidant-ignore friend-unused\n   */\n${FRIEND}`,
  `${FRIEND}\n\n  // confidant-ignore-file friend-unused`,
  `${FRIEND} // NOLINT(friend-unused)`,
  `${FRIEND} // NOLINT(google-runtime-int, friend-unused)`,
  `  // NOLINTNEXTLINE(friend-unused)\n${FRIEND}`,
])('silences the finding: %j', async (body) => {
  expect((await review(classWith(body))).rules).toEqual([]);
});

test.for([
  [`${FRIEND} // NOLINT`, ['friend-unused']],
  [`${FRIEND} // NOLINT(misc-unused)`, ['friend-unused']],
  [`${FRIEND} // see confidant-ignore in the manual`, ['friend-unused']],
  [`${FRIEND} // confidant-ignore`, ['friend-unused', 'suppression-unknown']],
  [`${FRIEND} // confidant-ignore friend-unusued`, ['friend-unused', 'suppression-unknown']],
  [`${FRIEND} // confidant-ignore friend-unused, friend-redundant`, ['suppression-unused']],
  [`${FRIEND} // NOLINT(friend-redundant)`, ['friend-unused', 'suppression-unused']],
  [`  // confidant-ignore friend-unused\n\n${FRIEND}`, ['suppression-unused', 'friend-unused']],
  [`  virtual void f(); // confidant-ignore friend-unused\n${FRIEND}`, ['suppression-unused', 'friend-unused']],
  ['  // confidant-ignore friend-undefined: off in this preset', []],
  ['  // confidant-ignore friend-unused\n  // confidant-ignore-file suppression-unused', []],
] as const)('reports what is left: %j', async ([body, rules]) => {
  expect((await review(classWith(body))).rules).toEqual(rules);
});

test('the findings about comments can be switched off', async () => {
  const text = classWith('  // confidant-ignore friend-unused, nonsense');
  const config = '{ "rules": { "suppression-unused": "off", "suppression-unknown": "off" } }';
  expect((await review(text)).rules).toEqual(['suppression-unused', 'suppression-unknown']);
  expect((await review(text, config)).rules).toEqual([]);
});

test.for([
  ['  // confidant-ignore friend-unused: why\n  virtual void f();', '  virtual void f();'],
  ['  virtual void f();  // confidant-ignore friend-unused: why', '  virtual void f();'],
  ['  virtual void f();  // turns // confidant-ignore friend-unused: why', '  virtual void f();  // turns'],
  ['  virtual void f();  // NOLINT(friend-unused, other)', '  virtual void f();  // NOLINT(other)'],
  ['  virtual void f();  // NOLINT(other, friend-unused)', '  virtual void f();  // NOLINT(other)'],
] as const)('removes an unused suppression: %j', async ([before, after]) => {
  const { file, findings } = await review(classWith(before));
  expect(applyEdits(file.text, findings[0]?.fixes?.[0]?.edits() ?? [])).toBe(classWith(after));
});

describe('the actions that add a suppression', () => {
  async function suppressed(text: string, which: number) {
    const { file, findings } = await review(text);
    const [edits] = findings.map((finding) => suppressionActions(file, finding)[which]?.edits());
    const result = applyEdits(text, edits ?? []);
    expect((await review(result)).rules).toEqual([]);
    return result;
  }

  test('keep the indentation and the line ends', async () => {
    const crlf = (text: string) => text.replaceAll('\n', '\r\n');
    const text = crlf(classWith('\tfriend struct Idler;'));
    expect(await suppressed(text, 0)).toBe(
      crlf(classWith('\t// confidant-ignore friend-unused\n\tfriend struct Idler;')),
    );
    expect(await suppressed(text, 1)).toBe(`// confidant-ignore-file friend-unused\r\n${text}`);
  });

  test("do not part another tool's comment from its line", async () => {
    const body = `  // NOLINTNEXTLINE(other)\n${FRIEND}`;
    expect(await suppressed(classWith(body), 0)).toBe(classWith(`  // confidant-ignore friend-unused\n${body}`));
  });

  test.for(['  friend \\\n  struct Idler;', `  /* long\n  comment */ ${FRIEND}`])('work in %j', async (body) => {
    expect(await suppressed(classWith(body), 0)).toContain('/* confidant-ignore friend-unused */');
  });
});
