import { setTimeout as pause } from 'node:timers/promises';
import {
  type CancellationToken,
  type ClientCapabilities,
  type Connection,
  Emitter,
  type InitializeParams,
  LSPErrorCodes,
  ResponseError,
} from 'vscode-languageserver/node';
import type { Model } from '../semantics';
import type { Finding } from '../review/findings';
import { FileChanged } from '../workspace/files/source';
import { tuneEngineForEditing } from '../workspace/runtime/engine';
import { type Located, type Progress, Workspace } from '../workspace/workspace';
import { Buffers } from './buffers';
import type { InitializationOptions } from './protocol';
import { Settings } from './settings';
import { Typing } from './typing';

/** How long a request that must answer at once waits for the last few changes to reach the index. */
const graceMilliseconds = 20;

export function describeFault(error: unknown): string {
  return error instanceof Error ? (error.stack ?? error.message) : String(error);
}

const cancelled = () => new ResponseError(LSPErrorCodes.RequestCancelled, 'The request was cancelled.');

async function unlessCancelled(work: Promise<unknown>, token: CancellationToken): Promise<void> {
  if (token.isCancellationRequested) throw cancelled();
  await new Promise((resolve, reject) => {
    const listener = token.onCancellationRequested(() => reject(cancelled()));
    void work.then(resolve, reject).finally(() => listener.dispose());
  });
}

/** What the features of the server share. */
export class Session {
  readonly capabilities: ClientCapabilities;
  readonly options: InitializationOptions;
  readonly workspace: Workspace;
  readonly buffers: Buffers;
  readonly settings: Settings;
  readonly typing: Typing;
  /** Grows with every change that may alter a finding. */
  generation = 0;

  private readonly initializedEvents = new Emitter<void>();
  private readonly settledEvents = new Emitter<void>();
  private readonly progressEvents = new Emitter<Progress>();
  private readonly diskEvents = new Emitter<readonly string[]>();
  private readonly knownFindings = new Map<string, { model: Model; findings: Finding[] }>();
  private filesToRead = Infinity;

  readonly onInitialized = this.initializedEvents.event;
  readonly onSettled = this.settledEvents.event;
  readonly onProgress = this.progressEvents.event;
  readonly onDiskChange = this.diskEvents.event;

  constructor(
    readonly connection: Connection,
    params: InitializeParams,
  ) {
    this.capabilities = params.capabilities;
    this.options = params.initializationOptions ?? {};
    this.workspace = new Workspace({
      cache: this.options.cache,
      log: (message) => connection.console.warn(message),
      onRuleError: ({ rule, path, error }) => this.logFault(`${rule} failed on ${path}`, error),
      onProgress: (progress) => {
        this.filesToRead = progress.total - progress.done;
        this.progressEvents.fire(progress);
      },
      onSettled: () => {
        if (this.workspace.isSettled) this.filesToRead = 0;
        this.forget();
        this.settledEvents.fire();
      },
    });
    const firstIndex = this.onSettled(() => {
      firstIndex.dispose();
      tuneEngineForEditing();
    });
    this.buffers = new Buffers(connection, this.workspace);
    this.settings = new Settings(connection, this.workspace, params);
    this.typing = new Typing(this.workspace, this.buffers);
    this.buffers.onChange(() => this.forget());
    this.settings.onChange(() => {
      this.forget();
      this.typing.end();
    });
    connection.onInitialized(() => {
      this.initializedEvents.fire();
      void this.settings.start();
    });
  }

  filesChanged(paths: string[]): void {
    this.workspace.filesChanged(paths);
    if (this.workspace.isSettled) return;
    this.typing.filesChanged(paths);
    this.diskEvents.fire(paths);
  }

  /** Whether a lens or a link may name one of the client's commands. */
  canRun(command: string): boolean {
    return this.options.commands?.includes(command) ?? false;
  }

  /** Waits until the index is complete. It stays so until the caller's next `await`. */
  async settled(token: CancellationToken): Promise<void> {
    await unlessCancelled(this.settings.loaded, token);
    while (!this.workspace.isSettled) await unlessCancelled(this.workspace.settled(), token);
  }

  /** Like `settled`, but also looks at the disk: a watcher lags, and some editors have none. */
  async caughtUp(token: CancellationToken): Promise<void> {
    await this.settled(token);
    await unlessCancelled(this.workspace.refresh(), token);
    await this.settled(token);
  }

  /** To check an edit takes the parser, which a start from the cache has not loaded. */
  canAttempt(): Promise<void> {
    return this.workspace.prepareForAttempts();
  }

  /** The file with its latest text, without waiting for a long indexing run to end. */
  async locateSoon(path: string, token: CancellationToken): Promise<Located | undefined> {
    await unlessCancelled(this.workspace.bufferIndexed(path), token);
    if (!this.workspace.isSettled && this.filesToRead <= 1) {
      await unlessCancelled(Promise.race([this.workspace.settled(), pause(graceMilliseconds)]), token);
    }
    const located = this.workspace.locate(path);
    const text = this.buffers.at(path)?.text;
    if (located && text !== undefined && located.file.text !== text) {
      throw new ResponseError(LSPErrorCodes.ContentModified, 'The file has changed.');
    }
    return located;
  }

  /** Undefined while indexing. Diagnostics, hovers and code actions share one run of the rules on an open file. */
  findings(path: string): Finding[] | undefined {
    const model = this.workspace.locate(path)?.model;
    const known = this.knownFindings.get(path);
    if (known && known.model === model && this.workspace.isSettled) return known.findings;
    const findings = this.workspace.findings(path);
    // A rule may have met a file that has changed on the disk, and then its findings are missing.
    if (!this.workspace.isSettled) return undefined;
    if (model && findings && this.buffers.at(path)) this.knownFindings.set(path, { model, findings });
    return findings;
  }

  /** Keeps a pass over the whole workspace from holding on to all that it has seen. */
  releaseMemory(path: string): void {
    if (this.workspace.relieve(path)) this.knownFindings.clear();
  }

  /** Wraps a request's handler, so that a fault is logged with its stack. The request alone then fails. */
  guarded<A extends unknown[], R>(name: string, handler: (...args: A) => R | Promise<R>): (...args: A) => Promise<R> {
    return async (...args) => {
      try {
        return await handler(...args);
      } catch (error) {
        if (error instanceof FileChanged) throw new ResponseError(LSPErrorCodes.ContentModified, error.message);
        if (!(error instanceof ResponseError)) this.logFault(`${name} failed`, error);
        throw error;
      }
    };
  }

  /** Keeps a fault in the work on one file from ending the work on the others. */
  surviving(what: string, work: () => unknown): void {
    try {
      work();
    } catch (error) {
      this.logFault(`${what} failed`, error);
    }
  }

  logFault(what: string, error: unknown): void {
    // The index catches up by itself, and then the work is done again.
    if (error instanceof FileChanged) return;
    this.connection.console.error(`${what}: ${describeFault(error)}`);
  }

  async dispose(): Promise<void> {
    await this.workspace.dispose();
  }

  private forget(): void {
    this.generation++;
    this.knownFindings.clear();
  }
}
