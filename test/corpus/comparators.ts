// `npm run corpus -- comparators [CORPUS...]` turns the last `<` of each real comparator into `<=`, one at a time and
// in memory, and counts how often `comparator-not-strict` notices. It fails below four of five.
import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { seal } from '../../server/src/index/seal';
import { Project } from '../../server/src/semantics/project';
import { comparatorNotStrict } from '../../server/src/topics/callables/rules/comparator-not-strict';
import { summarize } from '../../server/src/summary/summarize';
import { decode } from '../../server/src/syntax/encoding';
import { MacroTable, scanMacros } from '../../server/src/syntax/macros';
import { testParser } from '../support/parser';
import { comparatorsIn, type Comparator } from './comparator-sites';
import { corporaNamed, sourcesOf, type Corpus } from './corpora';

const target = 0.8;

async function editableCopyOf(corpus: Corpus) {
  const texts = new Map(sourcesOf(corpus).map((path) => [path, decode(readFileSync(path))?.text ?? '']));
  const [parser, macros, project] = [await testParser(), new MacroTable(), new Project((path) => texts.get(path))];
  const write = (path: string, text: string) => {
    texts.set(path, text);
    project.setFile(path, seal(summarize(parser, text, macros.lookup)));
  };
  texts.forEach((text, path) => macros.set(path, scanMacros(text)));
  texts.forEach((text, path) => write(path, text));
  const isReported = ({ path, start, end }: Comparator) => {
    const model = project.model();
    const problems = comparatorNotStrict.check({ model, file: model.file(path), option: () => 0 });
    return [...problems].some(({ place }) => start < place.start && place.start < end);
  };
  return { texts, write, isReported };
}

export async function run(args: string[]) {
  let [caught, total] = [0, 0];
  for (const corpus of corporaNamed(args.length > 0 ? args : ['llvm'])) {
    const { texts, write, isReported } = await editableCopyOf(corpus);
    const comparators = comparatorsIn(texts).filter(({ sites }) => sites.length > 0);
    for (const comparator of comparators) {
      const { path, sites, kind, isMixed } = comparator;
      const [original, site] = [texts.get(path), sites.at(-1)];
      const line = original.slice(0, site).split('\n').length;
      const say = (verdict: string) =>
        console.log(`${verdict.padEnd(8)} ${relative(corpus.root, path)}:${line} (${kind})`);
      if (isMixed || isReported(comparator)) {
        say(isMixed ? 'mixed' : 'broken');
        continue;
      }
      write(path, `${original.slice(0, site)}<=${original.slice(site + 1)}`);
      const isCaught = isReported(comparator);
      write(path, original);
      say(isCaught ? 'caught' : 'MISSED');
      caught += Number(isCaught);
      total++;
    }
  }
  console.log(`${caught} of ${total} caught (${((100 * caught) / total).toFixed(1)}%).`);
  console.log('Not counted: `mixed` takes two types, so `<=` breaks no law; `broken` is reported before the change.');
  return caught >= target * total && total > 0 ? 0 : 1;
}
