// `npm run corpus -- precision [CORPUS...]` runs the built `confidant check` and prints the tables of docs/accuracy.md.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { rules } from '../../server/src/topics';
import { corporaNamed, sourcesOf, type Corpus } from './corpora';

function check(corpus: Corpus) {
  const command = join(process.env.CONFIDANT_DIST ?? resolve(__dirname, '../../dist'), 'confidant.js');
  const args = [command, 'check', '--format', 'json', '--preset', 'strict'];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd: corpus.root,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (status !== 0 && status !== 1) throw new Error(`confidant failed on ${corpus.name}:\n${stderr}`);
  const { findings, skipped } = JSON.parse(stdout);
  const lines = sourcesOf(corpus).reduce((sum, path) => sum + readFileSync(path, 'latin1').split('\n').length - 1, 0);
  const count = (severity) => findings.filter((finding) => finding.severity === severity).length;
  return { name: corpus.name, findings, skipped, lines, errors: count('error'), warnings: count('warning') };
}

/** Labels of findings that are no longer reported do not count. */
function labelsOf(rule: string, results) {
  const path = join(__dirname, 'labels', `${rule}.tsv`);
  const rows = existsSync(path) ? readFileSync(path, 'utf8').trim().split('\n').slice(1) : [];
  return rows
    .map((row) => row.split('\t'))
    .filter(([corpus, path, line]) =>
      results
        .find(({ name }) => name === corpus)
        ?.findings.some((finding) => finding.rule === rule && finding.path === path && finding.line === Number(line)),
    )
    .map(([, , , verdict]) => verdict === 'true');
}

function printTable(header: string[], rows: unknown[][]) {
  for (const cells of [header, header.map((_, at) => (at === 0 ? '---' : '---:')), ...rows])
    console.log(`| ${cells.join(' | ')} |`);
  console.log();
}

export function run(args: string[]) {
  const results = corporaNamed(args).map(check);
  const number = (value: number) => value.toLocaleString('en');
  printTable(
    ['Corpus', 'Lines', 'Errors', 'Warnings', 'Lines per warning', 'Skipped files'],
    results.map(({ name, lines, errors, warnings, skipped }) => [
      name,
      number(lines),
      errors,
      warnings,
      warnings > 0 ? number(Math.round(lines / warnings)) : '',
      skipped.length,
    ]),
  );
  const faults = results.flatMap(({ name, errors, warnings, lines }) => [
    ...(errors > 0 ? [`${name} compiles, so its ${errors} errors are false`] : []),
    ...(warnings > lines / 2000 ? [`${name} has more than one warning per 2,000 lines`] : []),
  ]);
  const rows = rules.map(({ id }) => {
    const counts = results.map(({ findings }) => findings.filter(({ rule }) => rule === id).length);
    const total = counts.reduce((sum, count) => sum + count, 0);
    const labels = labelsOf(id, results);
    const correct = labels.filter(Boolean).length;
    if (correct < 0.95 * labels.length) faults.push(`${id} is true less than 95% of the time`);
    if (labels.length === 0 && total > 0) faults.push(`no finding of ${id} is labelled`);
    const rates = counts.map((count, at) => (count === 0 ? '0' : ((1000 * count) / results[at].lines).toPrecision(2)));
    return [`\`${id}\``, ...rates, number(total), labels.length > 0 ? `${correct} of ${labels.length}` : ''];
  });
  printTable(['Rule', ...results.map(({ name }) => name), 'Findings', 'True'], rows);
  for (const fault of faults) console.error(fault);
  return faults.length > 0 ? 1 : 0;
}
