// `offers [CORPUS...] [--strict] [--every N]`: opens each file that has findings in the real server, asks for the light
// bulb at each finding as VS Code does, and chooses every fix on offer. It counts those that then refuse.
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { type CodeAction, CodeActionTriggerKind, type Diagnostic } from 'vscode-languageserver';
import { type FileFindings, methods } from '../../server/src/lsp/protocol';
import { percentile } from '../bench/measure';
import { LspClient, uriOf } from '../support/lsp-client';
import { type Corpus, corporaNamed } from './corpora';

/** From the findings of a file to the first look at one of them. */
const readingMilliseconds = 1000;
const mostRefusing = 0.02;

const capabilities = {
  workspace: { configuration: true, workspaceEdit: { documentChanges: true } },
  textDocument: {
    codeAction: { resolveSupport: { properties: ['edit'] }, disabledSupport: true },
  },
};

async function measure({ name, root }: Corpus, preset: string, every: number) {
  const client = await LspClient.start({
    command: process.execPath,
    args: [join(__dirname, '../../dist/server.js'), '--stdio'],
    folders: [root],
    capabilities,
    answers: { 'workspace/configuration': ({ items }: { items: unknown[] }) => items.map(() => ({ preset })) },
  });
  await client.request(methods.checkWorkspace, {});
  const paths = client.paramsOf<FileFindings>(methods.findings).map(({ uri }) => fileURLToPath(uri));
  await client.request(methods.clearFindings, {});

  const tally = { findings: 0, offered: 0, refused: 0, disabled: 0 };
  const times: number[] = [];
  for (const path of paths.filter((_, index) => index % every === 0)) {
    const actionsAt = ({ range }: Diagnostic, context: object) =>
      client.request<CodeAction[]>('textDocument/codeAction', {
        textDocument: { uri: uriOf(path) },
        range: { start: range.start, end: range.start },
        context: { diagnostics: [], ...context },
      });
    await client.open(path);
    const findings = await client.diagnostics(path);
    await pause(readingMilliseconds);
    const offers: CodeAction[] = [];
    for (const finding of findings) {
      const start = performance.now();
      offers.push(...(await actionsAt(finding, { triggerKind: CodeActionTriggerKind.Automatic })));
      times.push(performance.now() - start);
    }
    for (const finding of findings) {
      tally.disabled += (await actionsAt(finding, { only: ['refactor'] })).filter((it) => it.disabled).length;
    }
    for (const offer of offers.filter(({ title }) => !/^(Suppress|Turn off|Mark) /.test(title))) {
      tally.offered++;
      if ((await client.request<CodeAction>('codeAction/resolve', offer)).edit) continue;
      tally.refused++;
      console.log(`  ${(await client.message<{ message: string }>('window/showMessage')).message}`);
    }
    tally.findings += findings.length;
    await client.close(path);
    client.received.length = 0;
  }
  await client.stop();
  const [median, slow] = [50, 95].map((rank) => percentile(times, rank).toFixed(1));
  console.log(
    `${name}: ${tally.findings} findings, ${tally.offered} offers, ${tally.refused} refused once chosen, ` +
      `${tally.disabled} disabled under Refactor…; the list takes ${median} ms at the median and ${slow} ms at p95`,
  );
  return tally;
}

export async function run(args: string[]): Promise<number> {
  const options = { strict: { type: 'boolean' }, every: { type: 'string', default: '1' } } as const;
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  let isMet = true;
  for (const corpus of corporaNamed(positionals.length > 0 ? positionals : ['openttd', 'poppler'])) {
    const { offered, refused } = await measure(corpus, values.strict ? 'strict' : 'recommended', Number(values.every));
    isMet &&= offered > 0 && refused <= mostRefusing * offered;
  }
  return isMet ? 0 : 1;
}
