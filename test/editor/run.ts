// Packages the extension and tests it in real editors. docs/editor.md describes the flags.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { buildSync } from 'esbuild';
import { launchBrowser } from './browser';
import { type Checks, type Outcome, runChecks } from './checks';
import { CodeServer } from './code-server';
import { releases } from './code-server-install';
import { editingChecks } from './editing-checks';
import { runSuiteInElectron } from './electron';
import { neovimChecks } from './neovim-checks';
import { packageChecks } from './package-checks';
import { repository } from './paths';
import { copyExample } from './project';
import { reportChecks } from './report-checks';
import { tourChecks } from './tour-checks';
import { packageExtension } from './vsix';
import { windowChecks } from './window-checks';
import { Workbench } from './workbench';

const { values: flags } = parseArgs({
  options: { electron: { type: 'boolean' }, current: { type: 'boolean' }, part: { type: 'string', multiple: true } },
});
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
  const server = await CodeServer.start(scratch, vsix, environment, flags.current ? releases.current : releases.usual);
  const browser = await launchBrowser();
  const installed = server.installedExtension;

  /** Each part has a window and a project of its own. */
  async function inWindow(checks: (window: Workbench) => Checks): Promise<void> {
    const window = await Workbench.open(server, browser, copyExample(scratch));
    await runChecks(checks(window), async (outcome) => {
      record(outcome);
      if (outcome.failure) await window.page.screenshot({ path: path.join(host, `failure-${outcomes.length}.png`) });
    });
    await window.page.close();
  }

  const parts: Record<string, () => Promise<unknown>> = {
    package: () => runChecks(packageChecks(vsix, installed), record),
    neovim: () => runChecks(neovimChecks(scratch, installed), record),
    report: () => runChecks(reportChecks(browser, scratch, installed), record),
    suite: () => server.runSuite(browser, copyExample(scratch), host, suite).then(recordSuite),
    window: () => inWindow(windowChecks),
    editing: () => inWindow(editingChecks),
    tour: () => inWindow(tourChecks),
  };
  try {
    for (const name of flags.part ?? Object.keys(parts)) {
      if (!(name in parts)) throw new Error(`the parts are ${Object.keys(parts).join(', ')}`);
      await parts[name]();
    }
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
