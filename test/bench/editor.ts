import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { methods, type Status } from '../../server/src/lsp/protocol';
import { Lines, type Position } from '../../server/src/text/lines';
import { LspClient, uriOf } from '../support/lsp-client';
import {
  corpusNamed,
  dist,
  isInstalled,
  milliseconds,
  millisecondsOf,
  newFolder,
  percentile,
  times,
  type Row,
} from './measure';

const { root, build } = corpusNamed('leveldb');
const FILE = join(root, 'db/db_impl.cc');
const HEADER = join(root, 'db/version_set.h');
const CLANGD = 'clangd-19';
const EDITS = 100;

const capabilities = {
  textDocument: {
    publishDiagnostics: { versionSupport: true },
    codeAction: { dataSupport: true, resolveSupport: { properties: ['edit'] } },
  },
};

export function confidant(folders: string[], cache: string, from = dist): LspClient {
  return new LspClient({
    command: process.execPath,
    args: [join(from, 'server.js'), '--stdio'],
    folders,
    capabilities,
    env: { CONFIDANT_CACHE_DIR: cache },
    initializationOptions: { debounceMilliseconds: 0 },
  });
}

function clangd(): LspClient {
  const folder = newFolder();
  const entry = { directory: root, file: FILE, arguments: ['clang++', ...(build?.flags ?? []), '-c', FILE] };
  writeFileSync(join(folder, 'compile_commands.json'), JSON.stringify([entry]));
  const args = [`--compile-commands-dir=${folder}`, '--background-index=false', '--log=error'];
  return new LspClient({ command: CLANGD, args, folders: [root], capabilities });
}

async function open(client: LspClient): Promise<LspClient> {
  await client.initialize();
  await client.open(FILE);
  return client;
}

async function startTime(launch: () => LspClient): Promise<number> {
  const start = performance.now();
  const client = await open(launch());
  await client.diagnostics(FILE);
  const time = performance.now() - start;
  await client.stop();
  return time;
}

/** As `medianCosts`. The last measurement is clangd's, which is left out if it is not installed. */
async function medianTimes(rounds: number, ours: (() => Promise<number>)[], theirs: () => Promise<number>) {
  const measures = isInstalled(CLANGD) ? [...ours, theirs] : ours;
  const samples = measures.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [at, measure] of measures.entries()) samples[at].push(await measure());
  }
  return samples.map((each) => percentile(each, 50));
}

function positionsOf(path: string, pattern: RegExp): Position[] {
  const lines = new Lines(readFileSync(path, 'utf8'));
  return [...lines.text.matchAll(pattern)].map(({ index }) => lines.positionAt(index));
}

let version = 1;

/** From inserting a text to the diagnostics of that version. */
export function editTime(client: LspClient, path: string, at: Position, text: string): Promise<number> {
  const textDocument = { uri: uriOf(path), version: ++version };
  const contentChanges = [{ range: { start: at, end: at }, text }];
  return millisecondsOf(async () => {
    // `wantDiagnostics` turns clangd's debounce off.
    await client.notify('textDocument/didChange', { textDocument, contentChanges, wantDiagnostics: true });
    await client.message<typeof textDocument>(
      'textDocument/publishDiagnostics',
      (report) => report.uri === textDocument.uri && report.version === textDocument.version,
    );
  });
}

/** Each edit adds a statement to one of the file's functions. */
async function editTimes(client: LspClient): Promise<number[]> {
  const places = positionsOf(FILE, /mutex_\.AssertHeld\(\);/g);
  await client.diagnostics(FILE);
  const samples = [];
  for (let edit = 0; edit < EDITS; edit++) {
    const at = places[edit % places.length];
    if (!at) throw new Error(`${FILE} has no place to edit`);
    samples.push(await editTime(client, FILE, at, `(void)${edit}; `));
  }
  return samples;
}

/** Hovers and code action lists on a header's classes, friends and functions, for as long as `goOn` says. */
async function requestRows(client: LspClient, when: string, goOn: (requests: number) => boolean): Promise<Row[]> {
  const places = positionsOf(HEADER, /(?<=^class |friend class )\w|\b[A-Z]\w+(?=\(.*;$)/gm);
  const textDocument = { uri: uriOf(HEADER) };
  const [hovers, actions]: [number[], number[]] = [[], []];
  for (let count = 0; goOn(count); count++) {
    const position = places[count % places.length];
    const range = { start: position, end: position };
    hovers.push(await millisecondsOf(() => client.request('textDocument/hover', { textDocument, position })));
    const params = { textDocument, range, context: { diagnostics: [], triggerKind: 2 } };
    actions.push(await millisecondsOf(() => client.request('textDocument/codeAction', params)));
    await sleep(50);
  }
  return Object.entries({ Hover: hovers, 'Code action list': actions }).map(([name, samples]) => ({
    work: `${name}, ${when}`,
    measured: `${milliseconds(percentile(samples, 95))} at p95 of ${samples.length}`,
    target: 'under 30 ms',
    met: percentile(samples, 95) < 30,
  }));
}

function againstClangd(work: string, ours: number, theirs: number | undefined, factor: number): Row {
  const target = factor === 1 ? 'no slower' : `${factor}× faster`;
  if (theirs === undefined)
    return { work, measured: milliseconds(ours), reference: `${CLANGD} is not installed`, target };
  const measured = `${milliseconds(ours)} (${times(theirs / ours)} as fast)`;
  return { work, measured, reference: `${CLANGD}: ${milliseconds(theirs)}`, target, met: theirs >= factor * ours };
}

export async function start(): Promise<Row[]> {
  let cache = '';
  const [cold, warm, theirs] = await medianTimes(
    9,
    [() => startTime(() => confidant([root], (cache = newFolder()))), () => startTime(() => confidant([root], cache))],
    () => startTime(clangd),
  );
  return [
    againstClangd("Start to first findings in LevelDB's `db_impl.cc`, cold", cold, theirs, 1),
    againstClangd('The same, warm cache', warm, theirs, 2),
  ];
}

export async function edit(): Promise<Row[]> {
  const medianFor = async (client: LspClient) => {
    const samples = await editTimes(await open(client));
    await client.stop();
    return percentile(samples, 50);
  };
  const [ours, theirs] = await medianTimes(3, [() => medianFor(confidant([root], newFolder()))], () =>
    medianFor(clangd()),
  );
  return [againstClangd('Edit to findings in that file, median', ours, theirs, 4)];
}

export async function editBesideBoost(): Promise<Row[]> {
  const client = await open(confidant([root, corpusNamed('boost').root], newFolder()));
  await client.open(HEADER);
  const isReady = () => client.paramsOf<Status>(methods.status).at(-1)?.state === 'ready';
  const whileIndexing = await requestRows(client, 'while Boost is indexed', (count) => count === 0 || !isReady());
  const afterwards = await requestRows(client, 'with Boost indexed', (count) => count < 100);
  const slow = percentile(await editTimes(client), 95);
  await client.stop();
  const work = 'Edit to findings, with Boost indexed';
  return [
    { work, measured: `${milliseconds(slow)} at p95`, target: 'under 50 ms', met: slow < 50 },
    ...whileIndexing,
    ...afterwards,
  ];
}
