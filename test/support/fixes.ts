import { expect } from 'vitest';
import { refactorings } from '../../server/src/topics/refactorings';
import { applyEdits, editsByPath } from '../../server/src/text/edit';
import { attemptIn } from './attempt';
import { compile, outputOf } from './compiler';
import { nameOf, open, openFiles } from './fixture';

export { attemptIn };

/** The action with this title: a refactoring if the fixture has a `$0` cursor, or else the first such quick fix. */
async function offered(title: string, fixture: string) {
  const opened = await open(fixture);
  const { model, cursor } = opened;
  const offers = cursor
    ? refactorings
        .flatMap((each) => each.at(model, cursor.file, cursor.offset))
        .map((action) => ({ action, rule: undefined }))
    : opened.findings().flatMap(({ fixes = [], rule }) => fixes.map((action) => ({ action, rule })));
  const offer = offers.find(({ action }) => action.title === title);
  if (!offer)
    throw new Error(`"${title}" is not offered, only: ${offers.map(({ action }) => action.title).join(', ')}`);
  return { ...opened, ...offer };
}

/** Applies an action without compiling, and checks that a quick fix removes a finding of its rule. */
export async function applyAction(title: string, fixture: string) {
  const { files, action, rule, findings, model } = await offered(title, fixture);
  const { edits: all, refusal } = await attemptIn(model, action);
  if (refusal) throw new Error(`it refused, at ${refusedLine(model, refusal)}: ${refusal.message}`);
  const after = { ...files };
  for (const [path, edits] of editsByPath(all)) after[nameOf(path)] = applyEdits(files[nameOf(path)], edits);
  expect(after).not.toEqual(files);
  if (rule) expect((await openFiles(after)).findings(rule).length).toBeLessThan(findings(rule).length);
  return { before: files, after };
}

/**
 * Applies an action, then builds and runs the program before and after, and returns the new files. The output must
 * stay the same, unless the fix mends a bug: then give the `output` expected after it. If the program does not compile
 * before the fix, say `brokenBefore` too.
 */
export async function expectFix(
  title: string,
  fixture: string,
  { standard = 'c++11', output = undefined, brokenBefore = false } = {},
) {
  const { before, after } = await applyAction(title, fixture);
  if (brokenBefore) expect((await compile(before, standard)).ok, 'it compiles before the fix').toBe(false);
  const original = brokenBefore ? undefined : await outputOf(before, standard);
  expect(output ?? original, 'the program must print something to compare').toBeTruthy();
  expect(await outputOf(after, standard)).toBe(output ?? original);
  return after;
}

/** Checks that an action refuses, and returns the text of the line that it names. */
export async function expectRefusal(title: string, fixture: string, reason: RegExp) {
  const { action, model } = await offered(title, fixture);
  const { refusal } = await attemptIn(model, action);
  expect(refusal?.message ?? 'it did not refuse').toMatch(reason);
  return refusedLine(model, refusal);
}

function refusedLine(model, { place }) {
  const { lines } = model.file(place.path);
  return lines.textOf(lines.positionAt(place.start).line).trim();
}
