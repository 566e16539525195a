// `npm run corpus -- resolution [CORPUS...]` compares what Confidant resolves in the small projects with what Clang does.
// It needs cmake, clang-19, libclang-19-dev and llvm-19-dev, and lists each answer that is not right in
// .cache/resolution/NAME.misses.tsv.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { groupBy } from '../../server/src/index/multimap';
import { describeType, displayName, type Model, type Reference } from '../../server/src/semantics';
import { projectOfFiles } from '../support/project';
import { corporaFolder, corporaNamed, sourcesOf, type Corpus } from './corpora';
import { kinds, sitesOf } from './resolution/answers';
import { examinerOf, type Question, type Verdict } from './resolution/verdicts';

type Result = Question & Verdict & { corpus: string; inProject: boolean };

/** Turns a file's offsets from bytes into characters. */
function characterOffsetsOf(path: string, text: string): (byte: number) => number {
  const bytes = readFileSync(path);
  if (bytes.length === text.length) return (byte) => byte;
  const dropped = bytes.toString().length - text.length;
  return (byte) => bytes.toString('utf8', 0, byte).length - dropped;
}

async function questionsOf(corpus: Corpus, model: Model): Promise<Question[]> {
  const offsets = new Map(model.files().map(({ path, text }) => [path, characterOffsetsOf(path, text)]));
  const offsetIn = (file: string, byte: number) => offsets.get(join(corpus.root, file))?.(byte) ?? byte;
  const byUse = groupBy(await sitesOf(corpus), ({ kind, file, at, end, name }) => [kind, file, at, end, name].join());
  return [...byUse.values()].map((sites) => {
    const { kind, file, at, end, name } = sites[0];
    // Units differ in how many declarations of one function they see, so lists that overlap are one target.
    const targets: string[][] = [];
    for (const { declarations } of sites) {
      const places = declarations.map(([home, byte]) => `${join(corpus.root, home)}:${offsetIn(home, byte)}`);
      const known = targets.find((each) => each.some((place) => places.includes(place)));
      if (known) known.push(...places);
      else targets.push(places);
    }
    const inTemplate = sites.some((site) => site.inTemplate);
    return { kind, file, at: offsetIn(file, at), end: end && offsetIn(file, end), name, inTemplate, targets };
  });
}

function describeMiss(model: Model, path: string, result: Result): string {
  const lineAt = (place: string) => {
    const [, home, offset] = /^(.*):(\d+)$/.exec(place);
    return `${home.replace(/.*\//, '')}:${(model.file(home)?.lines.positionAt(+offset).line ?? -1) + 1}`;
  };
  const describe = ({ targets, object }: Reference) =>
    targets
      .slice(0, 4)
      .map((each) => ('place' in each ? lineAt(`${each.place.path}:${each.place.start}`) : displayName(each)))
      .join(' ') + (object ? ` on ${describeType(object)}` : '');
  const { grade, inTemplate, inProject, kind, why, name, at, targets, references } = result;
  const { text } = model.file(path);
  const code = `${text.slice(text.lastIndexOf('\n', at) + 1, at)}‸${/.*/.exec(text.slice(at, at + 80))[0]}`;
  return [
    ...[grade, inTemplate ? 'template' : 'plain', inProject ? 'project' : 'other', kind, why, name],
    lineAt(`${path}:${at}`),
    `Clang: ${targets.map((places) => (places.length > 0 ? lineAt(places.at(-1)) : 'other')).join(' ')}`,
    `Confidant: ${references.map(describe).join('; ')}`,
    code.replace(/\s+/g, ' ').trim(),
  ].join('\t');
}

async function measure(corpus: Corpus): Promise<Result[]> {
  const model = await projectOfFiles(sourcesOf(corpus));
  const results: Result[] = [];
  const misses: string[] = [];
  for (const questions of groupBy(await questionsOf(corpus, model), ({ file }) => file).values()) {
    const file = model.file(join(corpus.root, questions[0].file));
    const examine = file && examinerOf(model, file);
    for (const question of questions) {
      const verdict: Verdict = examine?.(question) ?? { grade: 'unknown', why: 'not read', references: [] };
      const inProject = question.targets.some((places) => places.length > 0);
      const result = { ...question, ...verdict, inProject, corpus: corpus.name };
      if (file && result.grade !== 'right') misses.push(`${describeMiss(model, file.path, result)}\n`);
      results.push({ ...result, references: [] });
    }
  }
  writeFileSync(join(corporaFolder, `../resolution/${corpus.name}.misses.tsv`), misses.join(''));
  return results;
}

function row(label: string, results: Result[]): string {
  const cells = ['right', 'unknown', 'wrong'].map((grade) => {
    const count = results.filter((result) => result.grade === grade).length;
    return `${count} (${((100 * count) / (results.length || 1)).toFixed(2)}%)`;
  });
  return `| ${[label, results.length, ...cells].join(' | ')} |`;
}

export async function run(names: string[]) {
  const corpora = corporaNamed(names.length > 0 ? names : ['small']);
  let all: Result[] = [];
  for (const corpus of corpora) all = all.concat(await measure(corpus));
  for (const inTemplate of [false, true]) {
    const results = all.filter((result) => result.inTemplate === inTemplate);
    const rowOf = (label: string, test: (result: Result) => boolean) => console.log(row(label, results.filter(test)));
    console.log(`\n| ${inTemplate ? 'Inside' : 'Outside'} templates | Uses | Right | Unknown | Wrong |`);
    console.log('|---|--:|--:|--:|--:|');
    rowOf('All', () => true);
    rowOf('Target declared in the project', ({ inProject }) => inProject);
    rowOf('Target in a library or implicit', ({ inProject }) => !inProject);
    for (const kind of kinds) rowOf(kind, (result) => result.kind === kind);
    for (const { name } of corpora) rowOf(name, (result) => result.corpus === name);
  }
}
