// `npm run corpus -- narrowing [CORPUS...]` checks `wider-than-used` against Clang on the small projects, with
// `published` empty. It needs what `resolution` needs. With `--estimate` it compiles nothing, and lists what may be missed.
import { existsSync, mkdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { parseArgs, stripVTControlCharacters } from 'node:util';
import { groupBy } from '../../server/src/index/multimap';
import {
  classesIn,
  declarationsOf,
  displayName,
  enclosingClasses,
  entityAround,
  isConstructor,
  isDestructor,
  isOperator,
  isOrDerivesFrom,
  isVirtual,
  methodsOf,
  type FunctionEntity,
  type Model,
} from '../../server/src/semantics';
import { decode, encode } from '../../server/src/syntax/encoding';
import { applyEdits, editsByPath } from '../../server/src/text/edit';
import { narrowingOf } from '../../server/src/topics/exposure/least-access';
import { grantorsOf } from '../../server/src/usage/access/friendship';
import { usersOf } from '../../server/src/usage/access/users';
import { runProgram } from '../support/compiler';
import { projectOfFiles } from '../support/project';
import { configure, copyProject } from './builds';
import { corporaFolder, corporaNamed, sourcesOf, type Corpus } from './corpora';
import { sitesOf } from './resolution/answers';
import { digestOf } from './sweep/offers';

interface Trial {
  fn: FunctionEntity;
  access: string;
  isReported: boolean;
}

/** The offsets of Clang count bytes. */
const byteOf = ({ file, place }: FunctionEntity) => Buffer.byteLength(file.text.slice(0, place.start));

/** Every finding, and one step less for each other function that Clang sees used, but not by an evident stranger. */
async function trialsOf(corpus: Corpus, model: Model): Promise<Trial[]> {
  const calls = (await sitesOf(corpus)).flatMap((site) => site.declarations.map((target) => ({ site, target })));
  const callsTo = groupBy(calls, ({ target }) => target.join());
  const functions = model.files().flatMap((file) => classesIn(model, file).flatMap(methodsOf));
  return functions.flatMap((fn) => {
    const { access, owner, declaration } = fn;
    if (access === 'private' || isConstructor(fn) || isDestructor(fn) || isOperator(fn) || isVirtual(fn)) return [];
    const narrowing = narrowingOf(fn);
    if (narrowing) return { fn, access: narrowing.access, isReported: true };
    const callers = callsTo.get(`${relative(corpus.root, fn.file.path)},${byteOf(fn)}`).map(({ site }) => {
      const file = model.file(join(corpus.root, site.file));
      return file && entityAround(model, file, readFileSync(file.path).toString('utf8', 0, site.at).length);
    });
    const isStranger = (caller) =>
      caller && ![...enclosingClasses(caller), ...grantorsOf(caller)].some((cls) => isOrDerivesFrom(cls, owner));
    if (callers.every((caller) => declarationsOf(fn).includes(caller as FunctionEntity)) || callers.some(isStranger))
      return [];
    return declaration.fromMacro
      ? []
      : { fn, access: access === 'public' ? 'protected' : 'private', isReported: false };
  });
}

/** Access does not affect overload resolution, so one compilation tries them all: each error points at its member. */
async function errorsWith(trials: Trial[], corpus: Corpus): Promise<string> {
  const edits = trials.flatMap(({ fn: { file, declaration, access: before }, access }) => [
    { path: file.path, start: declaration.start, end: declaration.start, text: `${access}: ` },
    { path: file.path, start: declaration.end, end: declaration.end, text: ` ${before}: ` },
  ]);
  const folder = join(realpathSync(corporaFolder), '../narrowing', corpus.name);
  const kept = join(
    folder,
    `${digestOf(edits.map((edit) => ({ ...edit, path: relative(corpus.root, edit.path) })))}.txt`,
  );
  if (existsSync(kept)) return readFileSync(kept, 'utf8');
  const [source, build] = [join(folder, 'source'), join(folder, 'build')];
  rmSync(source, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  copyProject(corpus, source);
  await configure(corpus.name, source, build, ['CMAKE_CXX_COMPILER=clang++-19', 'HAVE_FORK=0']);
  for (const [path, own] of editsByPath(edits)) {
    const { text, encoding } = decode(readFileSync(path));
    writeFileSync(join(source, relative(corpus.root, path)), encode(applyEdits(text, own), encoding));
  }
  let errors = '';
  for (const { command, directory, file } of JSON.parse(readFileSync(join(build, 'compile_commands.json'), 'utf8'))) {
    if (file.endsWith('.c')) continue;
    const { output } = await runProgram(
      'sh',
      ['-c', `${command} -fsyntax-only -ferror-limit=0 -fno-caret-diagnostics`],
      directory,
    );
    errors += output.replaceAll(`${source}/`, '');
  }
  writeFileSync(kept, errors);
  return errors;
}

export async function run(args: string[]) {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { estimate: { type: 'boolean' } },
  });
  const rows: [string, number, number, number][] = [];
  let unexplained = 0;
  for (const corpus of corporaNamed(positionals.length > 0 ? positionals : ['small'])) {
    const model = await projectOfFiles(sourcesOf(corpus));
    model.tables.publishes = () => false;
    const trials = await trialsOf(corpus, model);
    const errors = values.estimate ? '' : stripVTControlCharacters(await errorsWith(trials, corpus));
    const notes = errors.matchAll(
      /^(.+?):(\d+):\d+: note: (?:declared (?:private|protected)|can only access|must name member|member is declared)/gm,
    );
    const blamed = new Set([...notes].map(([, path, line]) => `${join(path)}:${line}`));
    for (const line of new Set(errors.match(/^.*error: (?!.* is a (private|protected) member of ).*$/gm))) {
      console.log(`an error that is not about access: ${line}`);
      unexplained++;
    }
    const where = ({ file, place }) =>
      `${relative(corpus.root, file.path)}:${file.lines.positionAt(place.start).line + 1}`;
    const possible = trials.filter(({ fn }) => !declarationsOf(fn).some((each) => blamed.has(where(each))));
    const reported = trials.filter(({ isReported }) => isReported);
    const wrong = reported.filter((trial) => !possible.includes(trial));
    for (const { fn } of wrong) console.log(`FALSE ${corpus.name}/${where(fn)} ${displayName(fn)}`);
    for (const { fn } of possible.filter(({ isReported }) => !isReported)) {
      const { uses, doubt } = usersOf(fn);
      const why = doubt
        ? `${doubt.reason} (${where({ file: model.file(doubt.place.path), place: doubt.place })})`
        : [...new Set(uses.map(({ standing }) => standing))].join();
      console.log(`missed ${corpus.name}/${where(fn)} ${displayName(fn)}: ${why}`);
    }
    rows.push([corpus.name, possible.length, reported.length, wrong.length]);
  }
  const [possible, reported, wrong] = [1, 2, 3].map((at) => rows.reduce((sum, row) => sum + Number(row[at]), 0));
  console.log('\n| Project | Could be narrowed | Reported | False |\n|---|--:|--:|--:|');
  for (const row of [...rows, ['All', possible, reported, wrong]]) console.log(`| ${row.join(' | ')} |`);
  return wrong + unexplained > 0 || reported < 0.8 * possible ? 1 : 0;
}
