// `npm run corpus -- generated [--applications N] [--seed FIRST] [--print]` applies every offered action to generated
// programs, and compares what they print before and after.
import { parseArgs } from 'node:util';
import { createPatch } from 'diff';
import { tryPrograms } from './generated/trials';
import { kindOf } from './sweep/tally';

const seedsPerBatch = 12;

export async function run(args: string[]) {
  const { values } = parseArgs({
    args,
    options: {
      applications: { type: 'string', default: '5000' },
      seed: { type: 'string', default: '1' },
      print: { type: 'boolean' },
    },
  });
  const [wanted, first] = [Number(values.applications), Number(values.seed)];
  if (!Number.isInteger(wanted) || !Number.isInteger(first)) throw new Error('--applications and --seed take numbers');
  const rows = new Map<string, { refused: number; applied: number; changed: number }>();
  const all = { refused: 0, applied: 0, changed: 0 };
  const count = (title: string, column: keyof typeof all) => {
    if (!rows.has(kindOf(title))) rows.set(kindOf(title), { refused: 0, applied: 0, changed: 0 });
    rows.get(kindOf(title))[column]++;
    all[column]++;
  };
  let programs = 0;
  for (let next = first; all.applied < wanted; next += seedsPerBatch) {
    const batch = await tryPrograms(Array.from({ length: seedsPerBatch }, (_, at) => next + at));
    if (batch.applications.length === 0) throw new Error(`nothing was applied to the programs from seed ${next} on`);
    programs += batch.programs;
    for (const title of batch.refused) count(title, 'refused');
    for (const { seed, title, before, after, fault } of batch.applications) {
      count(title, 'applied');
      if (!fault) continue;
      count(title, 'changed');
      const patch = createPatch('main.cpp', before, after, undefined, undefined, { context: values.print ? 999 : 0 });
      console.log(`CHANGED by "${title}", seed ${seed}\n${fault}\n${patch.slice(patch.indexOf('@@'))}`);
    }
  }
  console.log('| Action | refused | applied | changed |\n|---|--:|--:|--:|');
  for (const [title, row] of [...[...rows].sort(), ['All', all]])
    console.log(`| ${title} | ${Object.values(row).join(' | ')} |`);
  console.log(`\n${programs} programs`);
  return all.changed > 0 ? 1 : 0;
}
