import fc from 'fast-check';
import { expect, test } from 'vitest';
import { digest, Table } from '../../server/src/index/keys';
import { seal } from '../../server/src/index/seal';
import { Project } from '../../server/src/semantics/project';
import { summarize } from '../../server/src/summary/summarize';
import { testParser } from '../support/parser';

test('after any series of changes, the index answers as the files stand', async () => {
  const parser = await testParser();
  // Large enough that a few changes fill the table, which is then rebuilt.
  const versions = [1, 2, 3, 5].map((step) => {
    const names = Array.from({ length: 900 }, (_, at) => `v${at * step}`);
    const text = `namespace n { ${names.map((name) => `int ${name};`).join('')} }`;
    return { names, sealed: seal(summarize(parser, text, () => [])) };
  });
  const change = fc.tuple(fc.constantFrom('/a.h', '/b.h', '/c.h'), fc.constantFrom(undefined, ...versions));
  const property = fc.property(fc.array(change, { maxLength: 40, size: 'max' }), (changes) => {
    const project = new Project(() => '');
    const current = new Map();
    for (const [path, version] of changes) {
      if (version) project.setFile(path, version.sealed);
      else project.removeFile(path);
      current.set(path, version);
      const model = project.model();
      for (const name of ['v0', 'v1', 'v6', 'v1000', 'v4495', 'w']) {
        const expected = [...current.keys()].filter((each) => current.get(each)?.names.includes(name)).sort();
        const sites = model.tables.keys.sites(Table.placed, name, 'n');
        expect(model.filesMentioning(name).map((file) => file.path)).toEqual(expected);
        expect(sites.map(({ block }) => block.file.path).sort()).toEqual(expected);
        expect(sites.filter(({ declaration }) => declaration.name.text !== name)).toEqual([]);
        expect(model.tables.keys.has(Table.placed, name, '')).toBe(false);
      }
    }
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});

test('keys that differ slightly have different digests', () => {
  const seen = new Set<string>();
  const add = (...key: Parameters<typeof digest.set>) => {
    digest.set(...key);
    seen.add(`${digest.low} ${digest.high}`);
  };
  for (let at = 0; at < 100_000; at++) {
    add(`T${at}`);
    add(`${at}T`);
    add(`${at}`, 'T');
  }
  expect(seen.size).toBe(300_000);
});
