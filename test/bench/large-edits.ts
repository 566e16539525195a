import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { methods, type Status } from '../../server/src/lsp/protocol';
import { Lines } from '../../server/src/text/lines';
import type { LspClient } from '../support/lsp-client';
import { confidant, editTime } from './editor';
import { corpusNamed, dist, milliseconds, newFolder, percentile, seconds, type Row } from './measure';
import { RELEASE, releasedDist } from './references';

interface Header {
  path: string;
  /** The texts after which a statement, a member and a declaration go. */
  anchors: [RegExp, RegExp, RegExp];
}

const headers: Record<string, Header[]> = {
  qtbase: [
    {
      path: 'src/widgets/kernel/qwidget.h',
      anchors: [/QWidget::resize\(int w, int h\)\s*\{/, /void showMinimized\(\);/, /class QLayout;/],
    },
    {
      path: 'src/corelib/text/qstring.h',
      anchors: [/QString::length\(\) const\s*\{/, /void truncate\(int pos\);/, /class QRegExp;/],
    },
  ],
  scummvm: [
    {
      path: 'engines/scumm/scumm.h',
      anchors: [/bool isSmushActive\(\) \{/, /byte getNumBoxes\(\);/, /class Actor;/],
    },
  ],
};

const kinds = [
  { name: 'in a body', text: (at: number) => ` (void)${at};` },
  { name: 'a new member', text: (at: number) => ` void addedMember${at}();` },
  { name: 'a new declaration', text: (at: number) => ` int addedFunction${at}(int);` },
];
const EDITS = 20;

/** The header has no finding of its own that could be shown before all is read. */
const provenByItself = 'class AddedClass { friend class AddedClass; };\n';

const isReady = (client: LspClient) => client.paramsOf<Status>(methods.status).at(-1)?.state === 'ready';

/** In milliseconds from the launch: the first findings, and those of the complete index. */
async function startOn(root: string, path: string, cache: string, from: string) {
  const started = performance.now();
  const client = confidant([root], cache, from);
  await client.initialize();
  await client.open(path, readFileSync(path, 'utf8') + provenByItself);
  await client.diagnostics(path);
  const first = performance.now() - started;
  if (!isReady(client)) await client.message<Status>(methods.status, () => isReady(client));
  await editTime(client, path, { line: 0, character: 0 }, '');
  return { client, first, all: performance.now() - started };
}

async function editTimes(client: LspClient, root: string, { path, anchors }: Header): Promise<number[]> {
  const file = join(root, path);
  const lines = new Lines(readFileSync(file, 'utf8'));
  const slowest = [];
  for (const [kind, anchor] of anchors.entries()) {
    const match = anchor.exec(lines.text);
    if (!match) throw new Error(`${path} has no ${anchor}`);
    await client.open(file);
    await client.diagnostics(file);
    const samples = [];
    for (let at = 0; at < EDITS; at++)
      samples.push(await editTime(client, file, lines.positionAt(match.index + match[0].length), kinds[kind].text(at)));
    slowest.push(percentile(samples, 95));
    await client.close(file);
  }
  return slowest;
}

async function sessionOn(name: string, from: string) {
  const { root } = corpusNamed(name);
  const [path, cache] = [join(root, headers[name][0].path), newFolder()];
  const cold = await startOn(root, path, cache, from);
  const megabytes =
    Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${cold.client.process.pid}/status`, 'utf8'))?.[1]) / 1024;
  await cold.client.stop();
  const warm = await startOn(root, path, cache, from);
  await warm.client.close(path);
  const edits = [];
  for (const header of headers[name]) edits.push(...(await editTimes(warm.client, root, header)));
  await warm.client.stop();
  return { cold: cold.first, warm: warm.all, megabytes, edits };
}

async function rowsOn(name: string): Promise<Row[]> {
  const [ours, theirs] = [await sessionOn(name, dist), await sessionOn(name, releasedDist())];
  const row = (
    work: string,
    pick: (of: typeof ours) => number,
    most: number,
    shown: (value: number) => string,
  ): Row => ({
    work,
    measured: shown(pick(ours)),
    reference: `${RELEASE}: ${shown(pick(theirs))}`,
    target: `under ${shown(most)}`,
    met: pick(ours) < most,
  });
  const edits = headers[name]
    .flatMap(({ path }) =>
      kinds.map((kind) => `Edit to findings at p95, \`${path.replace(/.*\//, '')}\`, ${kind.name}`),
    )
    .map((work, at) => row(work, ({ edits }) => edits[at], 30, milliseconds));
  if (name !== 'scummvm') return edits;
  const inSeconds = (value: number) => seconds(value / 1000);
  return [
    ...edits,
    row('Start to first findings in `scumm.h`, cold', ({ cold }) => cold, 2000, inSeconds),
    row('Start to all findings there, warm cache', ({ warm }) => warm, 2500, inSeconds),
    row(
      "The server's peak memory there, cold",
      ({ megabytes }) => megabytes,
      700,
      (value) => `${value.toFixed(0)} MB`,
    ),
  ];
}

export const inQt = () => rowsOn('qtbase');
export const inScummVm = () => rowsOn('scummvm');
