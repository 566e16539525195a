import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { patience } from './checks';
import { installCodeServer, type Release, releases } from './code-server-install';

/**
 * The defaults of desktop VS Code, less its greetings and animations. Folders stay untrusted, so everything is tested in
 * Restricted Mode.
 */
export const editorSettings = {
  'security.workspace.trust.startupPrompt': 'never',
  'security.workspace.trust.banner': 'never',
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.reduceMotion': 'on',
  'extensions.ignoreRecommendations': true,
  'chat.commandCenter.enabled': false,
  'chat.disableAIFeatures': true,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'editor.cursorBlinking': 'solid',
  // Only in a browser is it on by default.
  'files.autoSave': 'off',
};

/** A real VS Code on a loopback port, with the packaged extension installed. */
export class CodeServer {
  private constructor(
    private readonly child: ChildProcess,
    private readonly home: string,
    private readonly authority: string,
  ) {}

  static async start(
    scratch: string,
    vsix: string,
    extraEnvironment: NodeJS.ProcessEnv = {},
    release: Release = releases.usual,
  ): Promise<CodeServer> {
    const home = path.join(scratch, 'code-server');
    mkdirSync(path.join(home, 'data', 'User'), { recursive: true });
    const env = { PATH: process.env.PATH, HOME: home, EXTENSIONS_GALLERY: '{}', ...extraEnvironment };
    const { program, entry } = installCodeServer(release);
    const common = [entry, '--user-data-dir', `${home}/data`, '--extensions-dir', `${home}/extensions`];
    execFileSync(program, [...common, '--install-extension', vsix], { env });

    const flags = ['--bind-addr', '127.0.0.1:0', '--auth', 'none', ...release.flags];
    const quiet = ['--disable-telemetry', '--disable-update-check', '--disable-proxy'];
    // A process group of its own, so that stopping it takes the extension hosts along.
    const child = spawn(program, [...common, ...flags, ...quiet], { env, detached: true });
    let output = '';
    const authority = await new Promise<string>((resolve, reject) => {
      const read = (chunk: Buffer) => {
        const address = /listening on http:\/\/([\d.:]+)\//.exec((output += chunk));
        if (address) resolve(address[1]);
      };
      child.stdout.on('data', read);
      child.stderr.on('data', read);
      child.on('exit', () => reject(new Error(`code-server did not start:\n${output}`)));
    });
    const server = new CodeServer(child, home, authority);
    process.on('exit', () => server.kill());
    server.configure({});
    return server;
  }

  get installedExtension(): string {
    const extensions = path.join(this.home, 'extensions');
    return path.join(extensions, readdirSync(extensions).find((name) => name.startsWith('confidant.')) ?? 'missing');
  }

  configure(settings: object): void {
    const file = path.join(this.home, 'data', 'User', 'settings.json');
    writeFileSync(file, JSON.stringify({ ...editorSettings, ...settings }));
  }

  async newPage(browser: Browser, options: BrowserContextOptions = {}): Promise<Page> {
    const page = await browser.newPage({ viewport: { width: 1400, height: 900 }, ...options });
    page.setDefaultTimeout(patience);
    return page;
  }

  /** `payload` maps VS Code's start-up options to paths. */
  address(folder: string, payload: Record<string, string>): string {
    const pairs = Object.entries(payload).map(([key, file]) => [key, `vscode-remote://${this.authority}${file}`]);
    const query = `folder=${encodeURIComponent(folder)}&payload=${encodeURIComponent(JSON.stringify(pairs))}`;
    return `http://${this.authority}/?${query}`;
  }

  async runSuite(browser: Browser, folder: string, host: string, suite: string): Promise<void> {
    const page = await this.newPage(browser);
    const finished = new EventTarget();
    await page.exposeFunction('codeAutomationLog', () => undefined);
    await page.exposeFunction('codeAutomationExit', () => finished.dispatchEvent(new Event('exit')));
    await Promise.all([
      once(finished, 'exit', { signal: AbortSignal.timeout(10 * patience) }),
      page.goto(this.address(folder, { extensionDevelopmentPath: host, extensionTestsPath: suite })),
    ]);
    await page.close();
  }

  kill(): void {
    try {
      if (this.child.pid) process.kill(-this.child.pid, 'SIGKILL');
    } catch {
      // It has ended already.
    }
  }
}
