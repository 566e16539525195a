// `npm run corpus -- precision [CORPUS...] [--seed N] [--saved FOLDER]` runs the built `confidant check` with its
// defaults, draws a sample, and prints the tables of docs/accuracy.md and the sampled findings that lack a label.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { corporaNamed, type Corpus } from './corpora';

const labelledSeed = '2';
const sampleSize = 100;
/** The share of each severity that must be worth acting on. */
const promises = { warning: 0.9, info: 0.5 };
const severities = ['error', 'warning', 'info', 'hint'];

function check(corpus: Corpus): string {
  const command = join(process.env.CONFIDANT_DIST ?? resolve(__dirname, '../../dist'), 'confidant.js');
  const options = { cwd: corpus.root, encoding: 'utf8', maxBuffer: Infinity } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [command, 'check', '--format', 'json'], options);
  if (status !== 0 && status !== 1) throw new Error(`confidant failed on ${corpus.name}:\n${stderr}`);
  return stdout;
}

/** With a folder, each corpus is checked once and its output is kept there. */
function findingsIn(corpus: Corpus, folder?: string) {
  const path = folder && join(folder, `${corpus.name}.json`);
  const output = path && existsSync(path) ? readFileSync(path, 'utf8') : check(corpus);
  if (path) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(path, output);
  }
  return JSON.parse(output).findings.map((finding) => ({
    ...finding,
    corpus,
    key: [corpus.name, finding.path, `${finding.line}:${finding.column}`, finding.rule].join('\t'),
  }));
}

/** Those with the lowest hashes: a uniform sample, of which a change to a few findings changes little. */
function draw(findings, seed: string) {
  const lotOf = ({ key }) => createHash('sha256').update(`${seed}\t${key}`).digest('hex');
  const drawn = new Set(findings.map(lotOf).sort().slice(0, sampleSize));
  return findings.filter((finding) => drawn.has(lotOf(finding)));
}

/** From a finding's key to `act`, `pass` or `false`. */
function readLabels(): Map<string, string> {
  const rows = readFileSync(join(__dirname, 'labels.tsv'), 'utf8').trim().split('\n').slice(1);
  return new Map(rows.map((row) => row.split('\t')).map((cells) => [cells.slice(0, 4).join('\t'), cells[4]]));
}

function printWithCode({ key, message, corpus, path, line }) {
  const lines = readFileSync(join(corpus.root, path), 'latin1').split('\n');
  const code = lines.slice(Math.max(line - 4, 0), line + 2).map((text) => `    ${text.trim()}`);
  console.log([key, message, ...code].join('\n'));
}

function printTable(header: string[], rows: unknown[][]) {
  for (const cells of [header, header.map((_, at) => (at === 0 ? '---' : '--:')), ...rows])
    console.log(`| ${cells.join(' | ')} |`);
  console.log();
}

const where = (findings, key: string, value: unknown) => findings.filter((finding) => finding[key] === value);

export function run(args: string[]) {
  const options = { seed: { type: 'string', default: labelledSeed }, saved: { type: 'string' } } as const;
  const { values, positionals } = parseArgs({ args, allowPositionals: true, options });
  const corpora = corporaNamed(positionals.length > 0 ? positionals : ['large']);
  const findings = corpora.flatMap((corpus) => findingsIn(corpus, values.saved));
  const labels = readLabels();
  const sample = Object.keys(promises)
    .flatMap((severity) => draw(where(findings, 'severity', severity), values.seed))
    .map((finding) => ({ ...finding, verdict: labels.get(finding.key) }));
  const unlabelled = where(sample, 'verdict', undefined);
  unlabelled.forEach(printWithCode);

  const counts = (some) => severities.map((severity) => where(some, 'severity', severity).length);
  printTable(
    ['Project', 'Errors', 'Warnings', 'Infos', 'Hints'],
    [
      ...corpora.map((corpus) => [corpus.name, ...counts(where(findings, 'corpus', corpus))]),
      ['All', ...counts(findings)],
    ],
  );
  const faults = [];
  const rows = Object.entries(promises).flatMap(([severity, promise]) => {
    const [all, drawn] = [findings, sample].map((some) => where(some, 'severity', severity));
    if (where(drawn, 'verdict', 'act').length < promise * drawn.length)
      faults.push(`fewer than ${100 * promise}% of the ${severity}s are worth acting on`);
    const row = (name: string, found, labelled) => [
      name,
      found.length,
      labelled.length,
      ...['act', 'false'].map((verdict) => where(labelled, 'verdict', verdict).length),
    ];
    const ids = [...new Set<string>(all.map(({ rule }) => rule))].sort();
    return [
      row(`**All ${severity}s**`, all, drawn),
      ...ids.map((id) => row(`\`${id}\``, where(all, 'rule', id), where(drawn, 'rule', id))),
    ];
  });
  printTable(['', 'Findings', 'Sampled', 'Worth acting on', 'False'], rows);

  if (unlabelled.length > 0) faults.push(`${unlabelled.length} sampled findings have no label in labels.tsv`);
  for (const { key } of where(sample, 'verdict', 'false')) faults.push(`false: ${key}`);
  for (const { key } of where(findings, 'severity', 'error')) faults.push(`an error in code that compiles: ${key}`);
  for (const fault of faults) console.error(fault);
  return faults.length > 0 ? 1 : 0;
}
