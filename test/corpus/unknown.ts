// `npm run corpus -- unknown [--examples N] [NAME...]` measures how many friends the built command cannot judge.
import { parseArgs } from 'node:util';
import { groupBy } from '../../server/src/index/multimap';
import { corporaNamed } from './corpora';
import { reportOf } from './coverage';

const target = 8;

const share = (part: number, whole: number) => `${part} of ${whole}: ${((100 * part) / (whole || 1)).toFixed(1)}%`;
const kindOf = ({ doubts: [first] }) => first.reason.replace(/`[^`]*`/g, '`…`');

/**
 * Counts every friend of `confidant report` that has a definition in its project, those that macros declare included.
 * Each unknown one is listed under the first of its doubts. Exits 1 if the projects together are above the target.
 */
export function run(args: string[]) {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { examples: { type: 'string' } },
  });
  const unknown = [];
  let total = 0;
  for (const corpus of corporaNamed(positionals.length > 0 ? positionals : ['large'])) {
    const defined = reportOf(corpus)
      .classes.flatMap(({ friends }) => friends)
      .filter(({ definition }) => definition);
    const own = defined.filter(({ verdict }) => verdict === 'unknown');
    console.log(`${corpus.name}: ${share(own.length, defined.length)}`);
    unknown.push(...own.map((friend) => ({ ...friend, corpus })));
    total += defined.length;
  }
  console.log(`together: ${share(unknown.length, total)} (target ${target}%)`);
  const kinds = [...groupBy(unknown, kindOf).values()].sort((a, b) => b.length - a.length);
  for (const friends of kinds) {
    console.log(`${String(friends.length).padStart(6)}  ${kindOf(friends[0])}`);
    for (const { corpus, path, line, name, doubts } of friends.slice(0, Number(values.examples ?? 0))) {
      const [doubt] = doubts;
      console.log(`          ${corpus.name}/${path}:${line} ${name}: ${doubt.reason} (${doubt.path}:${doubt.line})`);
    }
  }
  return 100 * unknown.length <= target * total ? 0 : 1;
}
