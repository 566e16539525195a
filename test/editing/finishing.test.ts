import { expect, test } from 'vitest';
import { finished } from '../../server/src/editing/finishing';
import { tokensOf } from '../../server/src/syntax/lexer';
import { applyEdits } from '../../server/src/text/edit';
import { projectOf } from '../support/project';

const path = '/project/a.cpp';
const aligning = 'int sum(int a,\n        int b) {\n  return a + b;\n}\n';
const hanging = 'int sum(int a,\n  int b) {\n  return a\n    && b;\n}\n';

/** `«old|new»` marks an edit. */
async function finish(marked: string, habits = aligning) {
  const edits = [];
  let text = habits;
  for (const [, plain, old, fresh] of marked.matchAll(/([^«]*)(?:«([^|]*)\|([^»]*)»)?/g)) {
    text += plain;
    if (old !== undefined) edits.push({ path, start: text.length, end: (text += old).length, text: fresh });
  }
  const result = finished(await projectOf(new Map([[path, text]])), edits);
  const words = (each) => tokensOf(applyEdits(text, each)).map((token) => token.text);
  expect(words(result)).toEqual(words(edits));
  return { count: result.length, text: applyEdits(text, result).slice(habits.length) };
}

const key = 'Session::ReaperKeyWithQuiteALongName{}';

test('makes one edit of one call, on one line or several', async () => {
  expect(await finish('  «|area(»shape«.area(|, »1);\n  other();\n  «a|b»();')).toMatchObject({ count: 2 });
  expect(await finish('  «x = |set_x(»first +\n      second«|)»;')).toMatchObject({ count: 1 });
});

test('breaks between the outermost arguments, as the file does', async () => {
  const line = `  report(session.name(«|${key}»), session.age(«|Key{}»), now);  // why`;
  expect((await finish(line)).text).toBe(`  report(session.name(${key}),\n         session.age(Key{}), now);  // why`);
  expect((await finish(line, hanging)).text).toBe(
    `  report(session.name(${key}),\n    session.age(Key{}), now);  // why`,
  );
});

test('puts an operator where the file puts it', async () => {
  const line = `  if (session.is_open(«|${key}») && session.is_idle()) {}`;
  expect((await finish(line)).text).toBe(`  if (session.is_open(${key}) &&\n      session.is_idle()) {}`);
  expect((await finish(line, hanging)).text).toBe(`  if (session.is_open(${key})\n    && session.is_idle()) {}`);
});

test('unfolds a body that no longer fits, and gives a lambda its own line', async () => {
  expect((await finish(`  char at(int i) const { return stream.at(«|${key}, »i); }`)).text).toBe(
    `  char at(int i) const {\n    return stream.at(${key}, i);\n  }`,
  );
  const lambda = '[](const Edge* a, const Edge* b) { return cmp(a, b); }';
  expect((await finish(`  sort(edges.begin(), edges.end(), «cmp|${lambda}»);`)).text).toBe(
    `  sort(edges.begin(), edges.end(),\n       ${lambda});`,
  );
});

test('unfolds a lambda rather than break its head, and breaks a loop after its `=`', async () => {
  const lambda = '[](const Edge* a, const Edge* b) { return CompareEdgesByOutput::compare(a, b); }';
  expect((await finish(`  sort(all.begin(), all.end(), «cmp|${lambda}»);`)).text).toContain(
    '[](const Edge* a, const Edge* b) {\n    return Compare',
  );
  const loop = '    for (std::vector<Edge*>::const_iterator e = «|node.»validation_out_edges().begin();';
  expect((await finish(loop)).text).toMatch(/e =\n +node/);
});

test('keeps aligned arguments under their parenthesis', async () => {
  expect((await finish('  «lexer_|lexer()».error("expected",\n               err);')).text).toBe(
    '  lexer().error("expected",\n                err);',
  );
});

test('pads new parentheses in a file that pads its own', async () => {
  const habits = 'int f( int a );\nint g( int a );\n';
  expect((await finish('  «x = |set_x(»f( 1 )«|)»;', habits)).text).toBe('  set_x( f( 1 ) );');
});

test.each([
  ['a line with a suppression', `  report(s.name(«|${key}»), s.age(), s.owner(), now, later);  // NOLINT`],
  ['a directive', `#define CALL(s) report(s.name(«|${key}»), s.age(), s.owner(), now, later)`],
  ['a raw string', `  f(R"(one\n two, three, four, five, six, seven, eight, nine)", s.name(«|${key}»));`],
  [
    'code that is not to be formatted',
    `// clang-format off\n  report(s.name(«|${key}»), s.age(), s.owner(), now, later);`,
  ],
])('leaves %s alone', async (_what, marked) => {
  expect((await finish(marked)).text).toBe(marked.replace(/«\||»/g, ''));
});

test('heeds the settings of a formatter over the habits of the file', async () => {
  const text = `${aligning}void f() {\n  report(first, second);\n}\n`;
  const model = await projectOf(new Map([[path, text]]));
  model.formatOf = () => ({ width: 30, alignsArguments: false, continuationIndent: 6 });
  const end = text.lastIndexOf(')');
  const edits = finished(model, [{ path, start: end, end, text: ', third, fourth' }]);
  expect(applyEdits(text, edits)).toContain('  report(first, second, third,\n        fourth);');
});
