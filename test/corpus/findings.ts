// `npm run corpus -- findings CORPUS [RULE...] [--sample N]` prints findings with their source line, for reading.
import { relative } from 'node:path';
import { parseArgs } from 'node:util';
import { findingsOf } from '../../server/src/review/findings';
import { rules } from '../../server/src/topics';
import { projectOfFiles } from '../support/project';
import { corporaNamed, sourcesOf } from './corpora';

/** Evenly spaced, so that a sample is the same on every run and covers the whole corpus. */
export function sampleOf<T>(items: T[], size: number): T[] {
  return items.length <= size
    ? items
    : Array.from({ length: size }, (_, at) => items[Math.floor((at * items.length) / size)]);
}

export async function run(args: string[]) {
  const { values, positionals } = parseArgs({ args, allowPositionals: true, options: { sample: { type: 'string' } } });
  const [name = '', ...ids] = positionals;
  const [corpus] = corporaNamed([name]);
  const model = await projectOfFiles(sourcesOf(corpus));
  let failures = 0;
  const onRuleError = ({ rule, path, error }) => {
    if (failures++ < 5) console.error(`${rule} failed on ${path}:`, error);
  };
  for (const rule of rules.filter(({ id }) => ids.length === 0 || ids.includes(id))) {
    const started = performance.now();
    const findings = model
      .files()
      .flatMap((file) => findingsOf(model, file, { preset: 'strict' }, onRuleError, [rule]));
    console.log(`== ${rule.id}: ${findings.length} in ${Math.round(performance.now() - started)} ms`);
    for (const { place, message } of sampleOf(findings, Number(values.sample ?? 20))) {
      const { lines } = model.file(place.path);
      const { line } = lines.positionAt(place.start);
      console.log(`${relative(corpus.root, place.path)}:${line + 1}: ${message}\n    ${lines.textOf(line).trim()}`);
    }
  }
  return failures > 0 ? 1 : 0;
}
