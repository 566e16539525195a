import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { summarize } from '../../server/src/summary/summarize';
import { resolveConditionals } from '../../server/src/syntax/conditionals';
import { lex } from '../../server/src/syntax/directives';
import { decode } from '../../server/src/syntax/encoding';
import { MacroTable, scanMacros } from '../../server/src/syntax/macros';
import { Lines } from '../../server/src/text/lines';
import { audit, visitAll } from '../summary/audit';
import { testParser } from '../support/parser';
import { corporaNamed, sourcesOf, type Corpus } from './corpora';

type Texts = Map<string, string>;

const targetOf = (corpus: Corpus) => (corpus.name === 'boost' ? 97 : 99);
const percent = (part: number, whole: number) => (whole === 0 ? 100 : (100 * part) / whole);

/** `path:line` of each `friend` keyword outside comments, macro bodies and `#if 0`. */
function writtenFriends(texts: Texts): string[] {
  return [...texts].flatMap(([path, text]) => {
    if (!text.includes('friend')) return [];
    const { code, directives } = lex(text);
    const { dead } = resolveConditionals(code, directives, text.length);
    const lines = new Lines(text);
    return code
      .filter(({ text, start }) => text === 'friend' && !dead.some((span) => span.start <= start && start < span.end))
      .map(({ start }) => `${path}:${lines.positionAt(start).line + 1}`);
  });
}

/** What the built `confidant report --format json` says of a corpus. */
export function reportOf(corpus: Corpus) {
  const command = join(process.env.CONFIDANT_DIST ?? resolve(__dirname, '../../dist'), 'confidant.js');
  const json = execFileSync(process.execPath, [command, 'report', '--format', 'json'], {
    cwd: corpus.root,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  return JSON.parse(json);
}

function reportedFriends(corpus: Corpus): Set<string> {
  const { classes } = reportOf(corpus);
  return new Set(classes.flatMap(({ path, friends }) => friends.map(({ line }) => `${path}:${line}`)));
}

/** Also prints how much text is damaged, and audits each summary. */
async function summarisedFriends(texts: Texts): Promise<Set<string>> {
  const parser = await testParser();
  const macros = new MacroTable();
  for (const [path, text] of texts) macros.set(path, scanMacros(text));
  const friends = new Set<string>();
  let [size, damaged] = [0, 0];
  for (const [path, text] of texts) {
    const summary = summarize(parser, text, macros.lookup);
    const lines = new Lines(text);
    visitAll(summary.declarations, (node) => {
      for (const member of node.kind === 'class' ? node.members : []) {
        if (member.kind === 'friend') friends.add(`${path}:${lines.positionAt(member.keywordAt).line + 1}`);
      }
    });
    for (const fault of audit(text, summary)) {
      console.log(`  faulty summary of ${path}: ${fault}`);
      process.exitCode = 1;
    }
    size += text.length;
    for (const { start, end } of summary.damaged) damaged += end - start;
  }
  console.log(`  ${percent(damaged, size).toFixed(3)}% of ${size} characters in ${texts.size} files are damaged`);
  return friends;
}

/**
 * `coverage [--summaries] [--missed] [NAME...]` measures the share of written friends that reach the built
 * `confidant report`, or only the summaries. Exits 1 below the target.
 */
export async function run(args: string[]) {
  const options = { summaries: { type: 'boolean' }, missed: { type: 'boolean' } } as const;
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  for (const corpus of corporaNamed(positionals)) {
    console.log(corpus.name);
    const texts: Texts = new Map(
      sourcesOf(corpus).map((path) => [relative(corpus.root, path), decode(readFileSync(path))?.text ?? '']),
    );
    const written = writtenFriends(texts);
    const found = values.summaries ? await summarisedFriends(texts) : reportedFriends(corpus);
    const missed = written.filter((place) => !found.has(place));
    const share = percent(written.length - missed.length, written.length);
    console.log(
      `  ${written.length - missed.length} of ${written.length} friends: ${share.toFixed(2)}% (target ${targetOf(corpus)}%)`,
    );
    if (values.missed) for (const place of missed) console.log(`  missed ${place}`);
    if (share < targetOf(corpus)) process.exitCode = 1;
  }
}
