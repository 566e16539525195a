import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import {
  type CancellationToken,
  type ClientCapabilities,
  createMessageConnection,
  type Diagnostic,
  type InitializeResult,
  type MessageConnection,
  type PublishDiagnosticsParams,
  type TextDocumentContentChangeEvent,
} from 'vscode-languageserver/node';

export interface ServerLaunch {
  command: string;
  args: string[];
  folders: string[];
  env?: NodeJS.ProcessEnv;
  capabilities?: ClientCapabilities;
  initializationOptions?: unknown;
  processId?: number;
  /** Answers the server's requests. Any other is answered with null. */
  answers?: Record<string, (params: never) => unknown>;
}

/** Takes a path, or a URI as it is. */
export const uriOf = (path: string): string => (/^\w{2,}:/.test(path) ? path : pathToFileURL(path).href);

/** A small client for any language server on stdio, for the tests and the benchmark. */
export class LspClient {
  readonly process: ChildProcessWithoutNullStreams;
  readonly exited: Promise<number | null>;
  /** Every notification and request from the server, in order. A long run may empty it. */
  readonly received: { method: string; params: unknown }[] = [];
  stderr = '';
  private readonly connection: MessageConnection;
  private readonly events = new EventEmitter().setMaxListeners(0);
  private readonly versions = new Map<string, number>();
  private readonly published = new Map<string, PublishDiagnosticsParams>();
  private hasExited = false;

  constructor(private readonly launch: ServerLaunch) {
    this.process = spawn(launch.command, launch.args, { env: { ...process.env, ...launch.env } });
    this.process.stderr.on('data', (chunk) => (this.stderr = (this.stderr + chunk).slice(-10_000)));
    this.connection = createMessageConnection(this.process.stdout, this.process.stdin);
    this.exited = once(this.process, 'close').then(([code]) => {
      this.hasExited = true;
      this.connection.dispose();
      this.events.emit('news');
      return code;
    });
    this.connection.onNotification((method, params) => this.record(method, params));
    this.connection.onNotification('$/progress', (params) => this.record('$/progress', params));
    this.connection.onRequest((method, params) => {
      this.record(method, params);
      return launch.answers?.[method]?.(params as never) ?? null;
    });
    this.connection.listen();
  }

  static async start(launch: ServerLaunch): Promise<LspClient> {
    const client = new LspClient(launch);
    await client.initialize();
    return client;
  }

  async initialize(): Promise<InitializeResult> {
    const { folders, capabilities = {}, initializationOptions, processId = process.pid } = this.launch;
    const result = await this.request<InitializeResult>('initialize', {
      processId,
      rootUri: folders[0] ? uriOf(folders[0]) : null,
      workspaceFolders: folders.map((folder) => ({ uri: uriOf(folder), name: folder })),
      capabilities,
      initializationOptions,
    });
    await this.notify('initialized', {});
    return result;
  }

  request<Result>(method: string, params: object, token?: CancellationToken): Promise<Result> {
    return token ? this.connection.sendRequest(method, params, token) : this.connection.sendRequest(method, params);
  }

  notify(method: string, params: object): Promise<void> {
    return this.connection.sendNotification(method, params);
  }

  open(path: string, text = readFileSync(path, 'utf8')): Promise<void> {
    const uri = uriOf(path);
    this.versions.set(uri, 1);
    this.published.delete(uri);
    return this.notify('textDocument/didOpen', { textDocument: { uri, languageId: 'cpp', version: 1, text } });
  }

  /** Takes the whole new text, or a change to a range. */
  change(path: string, change: string | TextDocumentContentChangeEvent): Promise<void> {
    const uri = uriOf(path);
    const version = (this.versions.get(uri) ?? 0) + 1;
    this.versions.set(uri, version);
    const contentChanges = [typeof change === 'string' ? { text: change } : change];
    return this.notify('textDocument/didChange', { textDocument: { uri, version }, contentChanges });
  }

  close(path: string): Promise<void> {
    this.versions.delete(uriOf(path));
    return this.notify('textDocument/didClose', { textDocument: { uri: uriOf(path) } });
  }

  /** Waits for diagnostics of the file's current version that `accept` likes. */
  diagnostics(path: string, accept: (found: Diagnostic[]) => boolean = () => true): Promise<Diagnostic[]> {
    const uri = uriOf(path);
    return this.until(
      () => {
        const latest = this.published.get(uri);
        const isCurrent = latest && (latest.version ?? undefined) === this.versions.get(uri);
        return isCurrent && accept(latest.diagnostics) ? latest.diagnostics : undefined;
      },
      () => `diagnostics of ${path}; the last were ${JSON.stringify(this.published.get(uri))}`,
    );
  }

  paramsOf<Params>(method: string): Params[] {
    return this.received.filter((message) => message.method === method).map(({ params }) => params as Params);
  }

  /** Waits for a message, which may have come already. */
  message<Params>(method: string, accept: (params: Params) => boolean = () => true): Promise<Params> {
    return this.until(
      () => this.paramsOf<Params>(method).findLast(accept),
      () => `${method}; so far ${JSON.stringify(this.paramsOf(method))}`,
    );
  }

  async stop(): Promise<number | null> {
    if (!this.hasExited) {
      await this.connection.sendRequest('shutdown');
      await this.connection.sendNotification('exit');
    }
    return this.exited;
  }

  private record(method: string, params: unknown): void {
    this.received.push({ method, params: params ?? null });
    if (method === 'textDocument/publishDiagnostics') {
      const report = params as PublishDiagnosticsParams;
      this.published.set(report.uri, report);
    }
    this.events.emit('news');
  }

  /** The limit only stops a hang. */
  private async until<Value>(probe: () => Value | undefined, awaited: () => string): Promise<Value> {
    const signal = AbortSignal.timeout(Number(process.env.LSP_PATIENCE_SECONDS ?? 150) * 1000);
    for (;;) {
      const value = probe();
      if (value !== undefined) return value;
      if (this.hasExited || signal.aborted) {
        const log = JSON.stringify(this.paramsOf('window/logMessage'));
        throw new Error(`Gave up waiting for ${awaited()}\nLog: ${log}\n${this.stderr}`);
      }
      await once(this.events, 'news', { signal }).catch(() => undefined);
    }
  }
}
