import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { sourcesOf } from '../corpus/corpora';
import { batchesOf } from '../corpus/sweep/batches';
import { prepareBuild } from '../corpus/sweep/build';
import { digestOf } from '../corpus/sweep/offers';
import { compileEach } from '../corpus/sweep/verdicts';
import { projectOfFiles } from '../support/project';

const folder = mkdtempSync(join(tmpdir(), 'confidant-sweep-test-'));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

it('finds the caller that an edit forgot, and the include that precompiled headers would hide', async () => {
  const root = join(folder, 'corpus');
  const header = 'struct Lamp { int glow() { return 1; } };\n';
  const files = {
    'lamp.h': header,
    'a.cc': '#include "lamp.h"\n',
    'bystander.cc': '#include "lamp.h"\nint unrelated() { return 0; }\n',
    'caller.cc': '#include "lamp.h"\nint use(Lamp lamp) { return lamp.glow(); }\n',
  };
  mkdirSync(root);
  for (const [name, text] of Object.entries(files)) writeFileSync(join(root, name), text);
  const units = () => Object.keys(files).filter((name) => name.endsWith('.cc'));
  const corpus = { name: 'lamp', root, source: undefined, build: { flags: ['-std=c++11'], units } };
  const model = await projectOfFiles(sourcesOf(corpus));
  const replacing = (old: string, text: string) => {
    const place = { path: join(root, 'lamp.h'), start: header.indexOf(old), end: header.indexOf(old) + old.length };
    return { title: text, place, edits: [{ ...place, text }], digest: digestOf(text) };
  };

  const verdicts = {};
  const offers = [replacing('glow', 'shine'), replacing('1', '2'), replacing('1', 'std::string().size()')];
  const build = await prepareBuild(corpus, join(folder, 'cache'));
  await compileEach(
    model,
    build,
    [offers.slice(0, 2), offers.slice(2)],
    { jobs: 1, mentionCap: 5 },
    ({ title }, verdict) => (verdicts[title] = verdict),
  );

  expect(verdicts['shine'].errors).toMatch(/^caller\.cc.*glow/);
  expect(verdicts['2']).toEqual({ compiled: 2, leftOut: 0 });
  expect(verdicts['std::string().size()'].errors).toMatch(/string/);
  const batches = await batchesOf(model, offers, 9, async () => undefined);
  expect(batches.map((batch) => batch.length)).toEqual([2, 1]);
  expect(readFileSync(join(root, 'lamp.h'), 'utf8')).toBe(header);
});
