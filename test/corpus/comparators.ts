// `npm run corpus -- comparators [CORPUS...]` counts the real comparators that get a verdict, then breaks each in the ways
// that people do, one at a time and in memory, and counts how often `comparator-not-strict` notices.
import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { seal } from '../../server/src/index/seal';
import { Project } from '../../server/src/semantics/project';
import { summarize } from '../../server/src/summary/summarize';
import { decode } from '../../server/src/syntax/encoding';
import { LimitExceeded } from '../../server/src/syntax/limits';
import { MacroTable, scanMacros } from '../../server/src/syntax/macros';
import { comparatorNoteAt, verdictAt } from '../../server/src/topics/callables/verdicts';
import { testParser } from '../support/parser';
import { mutantsOf } from './comparator-mutants';
import { comparatorsIn, type Comparator } from './comparator-sites';
import { corporaNamed, sourcesOf, type Corpus } from './corpora';

const largerProjects = ['taglib', 'qbittorrent', 'poppler', 'openttd', 'godot', 'qtbase', 'scummvm'];
const targets = { verdicts: 0.85, mutants: 0.9 };

const readText = (path: string) => decode(readFileSync(path))?.text ?? '';

async function editableCopyOf(corpus: Corpus) {
  const edited = new Map<string, string>();
  const read = (path: string) => edited.get(path) ?? readText(path);
  const [parser, macros, project] = [await testParser(), new MacroTable(), new Project(read)];
  const write = (path: string, text?: string) => {
    edited.clear();
    if (text !== undefined) edited.set(path, text);
    try {
      project.setFile(path, seal(summarize(parser, read(path), macros.lookup)));
    } catch (error) {
      if (!(error instanceof LimitExceeded)) throw error;
    }
  };
  const paths = sourcesOf(corpus);
  for (const path of paths) macros.set(path, scanMacros(read(path)));
  for (const path of paths) write(path);
  return { project, write, comparators: comparatorsIn(paths, readText) };
}

export async function run(args: string[], open = editableCopyOf) {
  const tally = new Map<string, [number, number]>();
  const count = (kind: string, isHit: boolean) => {
    const [hits, total] = tally.get(kind) ?? [0, 0];
    tally.set(kind, [hits + Number(isHit), total + 1]);
  };
  for (const corpus of corporaNamed(args.length > 0 ? args : largerProjects)) {
    const { project, write, comparators } = await open(corpus);
    const ask = <Answer>(question: (model, file, offset: number) => Answer, { path, head }: Comparator) =>
      question(project.model(), project.model().file(path), head);
    for (const comparator of comparators) {
      const { path, head, start, end } = comparator;
      const text = readText(path);
      const where = `${relative(corpus.root, path)}:${text.slice(0, head).split('\n').length}`;
      project.relieve();
      const kind = ask(verdictAt, comparator)?.kind ?? 'none';
      count('verdicts', kind === 'holds' || kind === 'broken');
      console.log(
        `${kind.padEnd(7)}${where} ${kind === 'none' ? '' : ask(comparatorNoteAt, comparator).sentences.join(' ')}`,
      );
      const mutants = kind === 'broken' ? [] : mutantsOf(comparator, text.slice(start, end));
      for (const mutant of mutants) {
        write(path, text.slice(0, start) + mutant.body + text.slice(end));
        const verdict = ask(verdictAt, comparator);
        // The rule only speaks of a comparator whose use it has found.
        const isCaught = verdict?.kind === 'broken' && !!verdict.ordering;
        for (const group of ['mutants', mutant.kind]) count(group, isCaught);
        if (!isCaught)
          console.log(
            `MISSED ${where} ${mutant.kind} (${verdict?.kind === 'broken' ? 'no use found' : ask(comparatorNoteAt, comparator)?.sentences.at(-1)})`,
          );
      }
      if (mutants.length > 0) write(path);
    }
  }
  for (const [kind, [hits, total]] of tally)
    console.log(`${kind}: ${hits} of ${total} (${((100 * hits) / total).toFixed(1)}%)`);
  const isMet = ([kind, target]: [string, number]) =>
    tally.has(kind) && tally.get(kind)[0] >= target * tally.get(kind)[1];
  return Object.entries(targets).every(isMet) ? 0 : 1;
}
