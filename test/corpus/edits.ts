// `npm run corpus -- edits CORPUS... [--edits N] [--seed N]` edits a copy at random. After each edit it compares the findings
// of an editor that has seen all the edits, and those of `check` with its cache, with those of a fresh start.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { findingsOf } from '../../server/src/review/findings';
import { Model } from '../../server/src/semantics';
import { Workspace } from '../../server/src/workspace/workspace';
import { randomEdit, randomFrom } from '../support/random-edits';
import { corporaNamed } from './corpora';

const command = join(process.env.CONFIDANT_DIST ?? resolve(__dirname, '../../dist'), 'confidant.js');
const strict = { preset: 'strict' } as const;
const rethrow = ({ error }) => {
  throw error;
};

function differences(kept: string[], fresh: string[]): string[] {
  const [left, right] = [new Set(kept), new Set(fresh)];
  return [
    ...kept.filter((it) => !right.has(it)).map((it) => `+ ${it}`),
    ...fresh.filter((it) => !left.has(it)).map((it) => `- ${it}`),
  ];
}

async function editsOn(name: string, original: string, count: number, seed: number): Promise<number> {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'confidant-edits-')));
  const root = join(scratch, name);
  cpSync(original, root, { recursive: true });
  const check = (...flags: string[]): string[] => {
    const env = { ...process.env, CONFIDANT_CACHE_DIR: join(scratch, 'cache') };
    const args = [command, 'check', '--preset', 'strict', '--format', 'json', ...flags];
    const { stdout } = spawnSync(process.execPath, args, { cwd: root, env, encoding: 'utf8', maxBuffer: 1 << 30 });
    return JSON.parse(stdout).findings.map((finding) => JSON.stringify(finding));
  };
  const workspace = new Workspace({ cache: false });
  workspace.setFolders([{ path: root }]);
  await workspace.settled();
  const paths = workspace.ownPaths();
  const findingsBy = (model: Model): string[] =>
    paths
      .flatMap((path) => model.file(path) ?? [])
      .flatMap((file) => findingsOf(model, file, strict, rethrow))
      .map(({ rule, place, message, related }) => JSON.stringify([rule, place, message, related]));
  const current = () => workspace.locate(paths[0]).model;

  const random = randomFrom(seed);
  let [faults, effective, before] = [0, 0, check()];
  findingsBy(current());
  for (let step = 0; step < count; step++) {
    const path = paths[random(paths.length)];
    writeFileSync(path, randomEdit(readFileSync(path, 'latin1'), random), 'latin1');
    workspace.filesChanged([path]);
    await workspace.settled();
    const fresh = check('--no-cache');
    const wrong = [
      ...differences(check(), fresh),
      ...differences(findingsBy(current()), findingsBy(new Model(current().tables))),
    ];
    if (wrong.length > 0)
      console.log(`edit ${step + 1}, of ${relative(root, path)}:\n  ${wrong.slice(0, 5).join('\n  ')}`);
    faults += +(wrong.length > 0);
    effective += +(differences(before, fresh).length > 0);
    before = fresh;
  }
  console.log(
    `${name}: ${count} edits, of which ${effective} changed the findings; ${faults} differed from a fresh start`,
  );
  await workspace.dispose();
  rmSync(scratch, { recursive: true, force: true });
  return faults;
}

export async function run(args: string[]) {
  const options = { edits: { type: 'string', default: '20' }, seed: { type: 'string', default: '1' } } as const;
  const { values, positionals } = parseArgs({ args, allowPositionals: true, options });
  let faults = 0;
  for (const { name, root } of corporaNamed(positionals))
    faults += await editsOn(name, root, +values.edits, +values.seed);
  return faults > 0 ? 1 : 0;
}
