// `=== NAME TITLE MODE` starts a case and `--- PATH` a file. At `$0`, an action whose title matches `must` go through, or
// `may` refuse. What goes through prints what it printed before.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { applyEdits, editsByPath } from '../../server/src/text/edit';
import { refactorings } from '../../server/src/topics/refactorings';
import { attemptIn } from '../support/attempt';
import { outputOf } from '../support/compiler';
import { nameOf, open } from '../support/fixture';

const cases = readFileSync(join(__dirname, 'cases/traps.cases'), 'utf8')
  .split(/^=== /m)
  .slice(1)
  .map((text) => {
    const [head, ...lines] = text.split('\n');
    const [name, title, mode] = head.split(' ');
    return { name, title: new RegExp(title, 'i'), mode, fixture: lines.join('\n').replace(/^--- /gm, '//- ') };
  });

test.each(cases)('$name', async ({ title, mode, fixture }) => {
  const { model, cursor, files, findings } = await open(fixture);
  const lineOf = (offset: number) => cursor.file.lines.positionAt(offset).line;
  const action = [
    ...refactorings.flatMap((each) => each.at(model, cursor.file, cursor.offset)),
    ...findings()
      .filter(({ place }) => place.path === cursor.file.path && lineOf(place.start) === lineOf(cursor.offset))
      .flatMap(({ fixes = [] }) => fixes),
  ].find((each) => title.test(each.title));
  const edits = action && (await attemptIn(model, action)).edits;
  if (mode === 'must') expect(edits).toBeTruthy();
  if (!edits) return;
  const after = { ...files };
  for (const [path, own] of editsByPath(edits)) after[nameOf(path)] = applyEdits(files[nameOf(path)], own);
  expect(await outputOf(after, 'c++20')).toBe(await outputOf(files, 'c++20'));
});
