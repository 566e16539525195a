import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { installationAt } from '../../server/src/workspace/runtime/installation';
import { Workspace } from '../../server/src/workspace/workspace';
import { corpusNamed, dist, type Row } from './measure';

const EDITS = 10_000;
const WARM_UP_EDITS = 1_000;
const MOST_GROWTH = 1.1;

/** The live JavaScript heap, plus what lies outside it, the parser's heap included. */
function megabytesInUse(): number {
  setFlagsFromString('--expose-gc');
  runInNewContext('gc')();
  const { heapUsed, external } = process.memoryUsage();
  return (heapUsed + external) / 1024 / 1024;
}

/** Every edit brings new names, so that any table that only grows shows. Now and then a file is closed. */
export async function soak(): Promise<Row[]> {
  const { root } = corpusNamed('leveldb');
  const files = ['db/memtable.h', 'db/memtable.cc', 'db/snapshot.h', 'db/write_batch.cc'].map((name) => {
    const path = join(root, name);
    return { path, text: readFileSync(path, 'utf8') };
  });
  const workspace = new Workspace({ installation: installationAt(dist), cache: false });
  workspace.setFolders([{ path: root }]);

  let early = NaN;
  for (let edit = 0; edit < EDITS; edit += files.length) {
    if (edit === WARM_UP_EDITS) early = megabytesInUse();
    for (const [at, { path, text }] of files.entries()) {
      const id = edit + at;
      if (id % 97 === 0) workspace.closeBuffer(path);
      const added = `#define MACRO_${id} ${id}\nclass Added${id} { friend class MemTable; int field${id}; };\n`;
      workspace.setBuffer(path, text.replace(/^namespace leveldb \{\n/m, `$&${added}`));
      await workspace.settled();
      if (!workspace.findings(path)?.length) throw new Error(`edit ${id} drew no finding`);
    }
  }
  const late = megabytesInUse();
  await workspace.dispose();
  return [
    {
      work: `Memory after ${EDITS.toLocaleString('en')} edits`,
      measured: `${late.toFixed(1)} MB`,
      reference: `after ${WARM_UP_EDITS.toLocaleString('en')}: ${early.toFixed(1)} MB`,
      target: `flat (at most ${MOST_GROWTH}×)`,
      met: late <= early * MOST_GROWTH,
    },
  ];
}
