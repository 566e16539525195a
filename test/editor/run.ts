// Packages the extension and tests it in real editors. `--electron` runs the suite in desktop VS Code instead.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { buildSync } from 'esbuild';
import { launchBrowser } from './browser';
import { type Outcome, runChecks } from './checks';
import { CodeServer } from './code-server';
import { runSuiteInElectron } from './electron';
import { neovimChecks } from './neovim-checks';
import { packageChecks } from './package-checks';
import { repository } from './paths';
import { copyExample } from './project';
import { reportChecks } from './report-checks';
import { packageExtension } from './vsix';
import { windowChecks } from './window-checks';
import { Workbench } from './workbench';

const { values: flags } = parseArgs({ options: { electron: { type: 'boolean' } } });
const scratch = mkdtempSync(path.join(tmpdir(), 'confidant-'));
/** Inside the checkout, so that the suite finds mocha. */
const host = path.join(repository, '.cache', 'editor-suite');
const suite = path.join(host, 'suite.js');
const environment = { SUITE_RESULTS: path.join(scratch, 'results.json'), ONLY: process.env.ONLY };
const outcomes: Outcome[] = [];

function record(outcome: Outcome): void {
  outcomes.push(outcome);
  console.log(outcome.failure ? `FAIL ${outcome.title}\n${outcome.failure}\n` : `ok   ${outcome.title}`);
}

/** VS Code runs a suite only for an extension under development. An empty one leaves Confidant an installed one. */
function buildSuite(): void {
  rmSync(host, { recursive: true, force: true });
  mkdirSync(host, { recursive: true });
  const manifest = { name: 'suite', publisher: 'test', version: '0.0.0', engines: { vscode: '*' }, main: 'suite.js' };
  const capabilities = { untrustedWorkspaces: { supported: true } };
  writeFileSync(path.join(host, 'package.json'), JSON.stringify({ ...manifest, capabilities }));
  const entryPoints = [path.join(__dirname, 'suite.ts')];
  buildSync({ entryPoints, outfile: suite, bundle: true, platform: 'node', external: ['vscode', 'mocha'] });
}

function recordSuite(): void {
  JSON.parse(readFileSync(environment.SUITE_RESULTS, 'utf8')).forEach(record);
}

async function testWithCodeServer(vsix: string): Promise<void> {
  const server = await CodeServer.start(scratch, vsix, environment);
  const browser = await launchBrowser();
  try {
    const installed = server.installedExtension;
    await runChecks(packageChecks(vsix, installed), record);
    await runChecks(neovimChecks(scratch, installed), record);
    await runChecks(reportChecks(browser, scratch, installed), record);
    await server.runSuite(browser, copyExample(scratch), host, suite);
    recordSuite();

    const window = await Workbench.open(server, browser, copyExample(scratch));
    await runChecks(windowChecks(window), async (outcome) => {
      record(outcome);
      if (outcome.failure) await window.page.screenshot({ path: path.join(host, `failure-${outcomes.length}.png`) });
    });
  } finally {
    await browser.close();
    server.kill();
  }
}

async function main(): Promise<void> {
  try {
    const vsix = packageExtension(scratch);
    buildSuite();
    if (flags.electron) {
      await runSuiteInElectron({ scratch, vsix, folder: copyExample(scratch), host, suite, environment });
      recordSuite();
    } else {
      await testWithCodeServer(vsix);
    }
  } catch (error) {
    record({ title: 'setting up', failure: error instanceof Error ? (error.stack ?? error.message) : String(error) });
  }
  rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
  const failed = outcomes.filter(({ failure }) => failure).length;
  console.log(`${outcomes.length - failed} passed, ${failed} failed`);
  process.exit(failed === 0 && outcomes.length > 0 ? 0 : 1);
}

// Exiting, unlike dying of the signal, stops code-server too.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));
void main();
