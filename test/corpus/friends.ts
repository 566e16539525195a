// `npm run corpus -- friends [leveldb|googletest]` checks the verdicts on friends against the compiler.
import { copyFileSync, cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { parseArgs } from 'node:util';
import { friendPlace, friendshipOf, friendsWrittenIn, isHiddenFriend } from '../../server/src/usage/access/friendship';
import type { FriendEntity } from '../../server/src/semantics/entities';
import { findingsOf } from '../../server/src/review/findings';
import { rules } from '../../server/src/topics';
import { decode, encode } from '../../server/src/syntax/encoding';
import { applyEdits, editsByPath, type Edit } from '../../server/src/text/edit';
import { projectOfFiles } from '../support/project';
import { corporaNamed, sourcesOf, type Corpus } from './corpora';
import { errorsIn, prepareBuild, remembered, type Build } from './sweep/build';
import { digestOf } from './sweep/offers';

/** Compiles units of a private copy of the corpus with edits applied. Verdicts are kept on disk. */
class Oracle {
  readonly copy = mkdtempSync(join(tmpdir(), 'confidant-friends-'));

  constructor(
    readonly build: Build,
    readonly jobs: number,
  ) {
    cpSync(build.corpus.root, this.copy, { recursive: true });
  }

  local = (path: string) => relative(this.build.corpus.root, path);

  /** The units that read all of some files, smallest first. */
  readersOf(...paths: string[]) {
    const size = (unit) => readFileSync(join(this.copy, unit)).length;
    return [...this.build.dependencies]
      .filter(([, files]) => paths.every((path) => files.includes(this.local(path))))
      .map(([unit]) => unit)
      .sort((a, b) => size(a) - size(b));
  }

  private errors(root: string, key: unknown, unit: string) {
    return remembered(join(this.build.folder, 'verdicts', digestOf(['friends', key, unit])), () =>
      errorsIn(this.build, root, unit, true),
    );
  }

  /** A unit that the edits stop from compiling. */
  async brokenBy(edits: Edit[], units: string[]): Promise<string | undefined> {
    const changes = [...editsByPath(edits)];
    for (const [path, own] of changes) {
      const { text, encoding } = decode(readFileSync(path));
      writeFileSync(join(this.copy, this.local(path)), encode(applyEdits(text, own), encoding));
    }
    const key = edits.map((edit) => ({ ...edit, path: this.local(edit.path) }));
    const queue = [...new Set(units)];
    let broken;
    const work = async () => {
      for (let unit = queue.shift(); unit && !broken; unit = queue.shift()) {
        const fails = (await this.errors(this.copy, key, unit)) !== '';
        if (fails && (await this.errors(this.build.corpus.root, [], unit)) === '') broken ??= unit;
      }
    };
    await Promise.all(Array.from({ length: units.length > 4 ? this.jobs : 1 }, work));
    for (const [path] of changes) copyFileSync(path, join(this.copy, this.local(path)));
    return broken;
  }

  allReaders(edits: Edit[]) {
    return [...new Set(edits.flatMap(({ path }) => this.readersOf(path)))];
  }
}

const deletionOf = ({ file, declaration }: FriendEntity): Edit => ({
  path: file.path,
  start: declaration.start,
  end: declaration.end,
  text: '',
});

/**
 * The friends that the compiler does not need. The model only suggests which unit to try first: a friend is needed
 * when a unit fails without it, and removable when every unit that reads it compiles without all such friends.
 */
async function removableAmong(friends: FriendEntity[], oracle: Oracle) {
  let suspects = [];
  for (const friend of friends) {
    const { uses, target } = friendshipOf(friend);
    const paths = [...uses.map(({ reference }) => reference.place.path), ...target.parts.map(({ file }) => file.path)];
    const likely = [...new Set(paths)].flatMap((path) => oracle.readersOf(path, friend.file.path).slice(0, 1));
    if (!(await oracle.brokenBy([deletionOf(friend)], likely.slice(0, 3)))) suspects.push(friend);
  }
  for (;;) {
    const edits = suspects.map(deletionOf);
    const unit = await oracle.brokenBy(edits, oracle.allReaders(edits));
    if (!unit) return suspects;
    const innocent = [];
    for (const friend of suspects) if (!(await oracle.brokenBy([deletionOf(friend)], [unit]))) innocent.push(friend);
    if (innocent.length === suspects.length) throw new Error(`${unit} needs one of several friends, but no single one`);
    suspects = innocent;
  }
}

/** Whether this platform compiles the friend at all: an `#error` at its definition must stop some unit. */
async function isCompiledHere(friend: FriendEntity, oracle: Oracle) {
  const { classes, functions } = friendshipOf(friend).target;
  const probes = [...classes, ...functions]
    .filter(({ declaration }) => declaration.body)
    .map(({ file, declaration: { start } }) => ({ path: file.path, start, end: start, text: '\n#error\n' }));
  return !!(await oracle.brokenBy(probes, oracle.allReaders(probes)));
}

async function check(corpus: Corpus, jobs: number) {
  const model = await projectOfFiles(sourcesOf(corpus));
  const oracle = new Oracle(await prepareBuild(corpus), jobs);
  const where = ({ path, start }) => `${oracle.local(path)}:${model.file(path).lines.positionAt(start).line + 1}`;
  const removing = rules.filter(({ id }) => id === 'friend-unused' || id === 'friend-redundant');
  const rethrow = ({ error }) => {
    throw error;
  };
  try {
    const findings = model.files().flatMap((file) => findingsOf(model, file, {}, rethrow, removing));
    const reported = findings.map(({ place }) => where(place));
    const fixes = findings.flatMap(({ fixes: [fix] }) => fix.edits());
    const units = oracle.allReaders(fixes);
    const broken = await oracle.brokenBy(fixes, units);
    console.log(`${corpus.name}: reported ${reported.join(', ')}`);
    console.log(broken ? `  without them ${broken} BREAKS` : `  without them, none of ${units.length} units breaks`);

    const defined = model
      .files()
      .flatMap((file) => friendsWrittenIn(model, file))
      .filter((friend) => friendshipOf(friend).target.status === 'defined');
    // Deleting a hidden friend deletes a function, and a friend that no unit reads cannot be judged.
    const judged = defined.filter((friend) => !isHiddenFriend(friend) && oracle.readersOf(friend.file.path).length > 0);
    const [removable, foreign] = [[], []];
    for (const friend of await removableAmong(judged, oracle)) {
      ((await isCompiledHere(friend, oracle)) ? removable : foreign).push(where(friendPlace(friend)));
    }
    const missed = removable.filter((place) => !reported.includes(place));
    const unknown = defined.filter((friend) => friendshipOf(friend).verdict === 'unknown');
    console.log(`  found ${removable.length - missed.length} of ${removable.length} removable among ${judged.length}`);
    for (const place of missed) console.log(`    missed ${place}`);
    for (const place of foreign) console.log(`    not judged, since only another platform compiles it: ${place}`);
    console.log(`  unknown: ${unknown.length} of ${defined.length} defined in the tree`);
    return !broken && missed.length <= 0.2 * removable.length && unknown.length <= 0.1 * defined.length;
  } finally {
    rmSync(oracle.copy, { recursive: true, force: true });
  }
}

export async function run(args: string[]) {
  const { values, positionals } = parseArgs({ args, allowPositionals: true, options: { jobs: { type: 'string' } } });
  let passes = true;
  for (const corpus of corporaNamed(positionals.length > 0 ? positionals : ['leveldb', 'googletest'])) {
    if (!corpus.build) throw new Error(`${corpus.name} cannot be compiled`);
    passes = (await check(corpus, Number(values.jobs ?? availableParallelism()))) && passes;
  }
  return passes ? 0 : 1;
}
