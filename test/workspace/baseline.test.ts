import { expect, test } from 'vitest';
import { Sandbox, unusedFriend } from '../support/sandbox';
import { foundIn, openWorkspace } from '../support/workspace';

test("the config's baseline holds on the command line and in the editor", async () => {
  const box = new Sandbox({
    '.confidant.json': '{ "baseline": "ci/accepted.json" }',
    'ci/.keep': '',
    'src/.confidant.json': '{}',
    'src/a.h': unusedFriend(),
  });
  const workspace = openWorkspace(box);
  expect(await foundIn(workspace, box)).toEqual(['src/a.h:3 friend-unused']);
  const missing = 'the baseline ci/accepted.json cannot be used: there is no such file';
  expect(workspace.configErrors()).toMatchObject([{ reason: expect.stringContaining(missing) }]);
  expect(await box.run(['check'])).toMatchObject({ code: 2, stderr: expect.stringContaining(missing) });

  await box.run(['check', '--write-baseline', 'ci/accepted.json']);
  expect(await box.check([], { cwd: box.path('src') })).toMatchObject({ code: 0, found: [], baselined: 1 });
  expect((await box.check(['--no-baseline'])).found).toHaveLength(1);

  workspace.filesChanged([box.path('ci/accepted.json')]);
  expect(await foundIn(workspace, box)).toEqual([]);
  expect(workspace.configErrors()).toEqual([]);
  const typed = `${unusedFriend('New')}${unusedFriend()}`;
  workspace.setBuffer(box.path('src/a.h'), typed);
  expect(await foundIn(workspace, box)).toEqual(['src/a.h:3 friend-unused']);
  const edits = await workspace.fixAll(box.path('src/a.h'));
  expect(edits.map(({ start, end }) => typed.slice(start, end))).toEqual(['  friend struct NewIdler;\n']);
  expect(workspace.configPathFor(box.path('src/a.h'))).toBe(box.path('src/.confidant.json'));
});
