import { setImmediate as nextTurn, setTimeout as pause } from 'node:timers/promises';
import type { CancellationToken, Diagnostic } from 'vscode-languageserver/node';
import { forEachFile } from './long-work';
import { type CheckParams, type CheckResult, methods } from './protocol';
import type { Session } from './session';
import { configDiagnostic, toDiagnostic } from './to-diagnostic';

const defaultDebounceMilliseconds = 150;
/** The other files wait for this much quiet after the one being edited, so that they do not hold up its next edit. */
const quietMilliseconds = 30;

/**
 * Keeps the diagnostics of every open file true. Those that a workspace check left on closed files are redone after
 * each change on disk, not each keystroke.
 */
class Publisher {
  /** By URI, what the editor shows. */
  private readonly shown = new Map<string, string>();
  private readonly checked = new Set<string>();
  private readonly overdue = new Set<string>();
  private brokenConfigs = new Set<string>();
  private debounce: NodeJS.Timeout | undefined;
  private rounds = 0;

  constructor(private readonly session: Session) {
    const { buffers, settings, options } = session;
    const recheck = () => this.checked.forEach((path) => this.overdue.add(path));
    session.onSettled(() => this.startRound());
    session.onDiskChange(recheck);
    buffers.onSave(() => {
      recheck();
      this.startRound();
    });
    settings.onChange(() => {
      recheck();
      this.startRound();
    });
    buffers.onChange(({ kind, buffer }) => {
      if (kind === 'edited') return this.afterPause(options.debounceMilliseconds ?? defaultDebounceMilliseconds);
      if (kind === 'closed') {
        if (this.checked.has(buffer.path)) this.overdue.add(buffer.path);
        else this.send(buffer.document.uri, []);
      }
      this.startRound();
    });
  }

  async checkWorkspace({ workDoneToken }: CheckParams, token: CancellationToken): Promise<CheckResult> {
    const result = { files: 0, findings: 0 };
    const earlier = new Set(this.checked);
    await forEachFile(this.session, { title: 'Checking class design', workDoneToken, token }, (path) => {
      const count = this.publish(path) ?? 0;
      earlier.delete(path);
      if (count > 0) this.checked.add(path);
      else this.checked.delete(path);
      result.files++;
      result.findings += count;
    });
    for (const path of earlier) this.publish(path);
    return result;
  }

  private afterPause(milliseconds: number): void {
    clearTimeout(this.debounce);
    this.debounce = undefined;
    this.rounds++;
    if (milliseconds <= 0) return this.startRound();
    this.debounce = setTimeout(() => this.afterPause(0), milliseconds);
  }

  private startRound(): void {
    if (!this.debounce) void this.round(++this.rounds);
  }

  /** Lets requests in between files, and gives way to the next round. */
  private async round(round: number): Promise<void> {
    const { buffers, settings } = this.session;
    await settings.loaded;
    const open = buffers.paths();
    for (const path of new Set([...open, ...this.overdue])) {
      if (round !== this.rounds) return;
      if (this.publish(path) !== undefined) this.overdue.delete(path);
      await (path === open[0] && open.length + this.overdue.size > 1 ? pause(quietMilliseconds) : nextTurn());
    }
    this.publishConfigErrors();
  }

  /** The number of findings. While the index is incomplete it is undefined, and the editor keeps what it has. */
  private publish(path: string): number | undefined {
    const { session } = this;
    const findings = session.findings(path);
    if (!findings) return undefined;
    const model = session.workspace.locate(path)?.model;
    const diagnostics = model ? findings.map((finding) => toDiagnostic(session, model, finding)) : [];
    this.send(session.buffers.uriOf(path), diagnostics, session.buffers.at(path)?.document.version);
    return diagnostics.length;
  }

  private publishConfigErrors(): void {
    const { workspace, buffers } = this.session;
    const errors = new Map(workspace.configErrors().map((error) => [buffers.uriOf(error.source), error]));
    for (const uri of this.brokenConfigs) if (!errors.has(uri)) this.send(uri, []);
    for (const [uri, error] of errors) this.send(uri, [configDiagnostic(error)]);
    this.brokenConfigs = new Set(errors.keys());
  }

  /** Every version of an open file gets an answer, even an empty one. Nothing else is sent twice. */
  private send(uri: string, diagnostics: Diagnostic[], version?: number): void {
    const isBlank = diagnostics.length === 0 && version === undefined;
    const state = isBlank ? undefined : JSON.stringify([version, diagnostics]);
    if (state === this.shown.get(uri)) return;
    if (state) this.shown.set(uri, state);
    else this.shown.delete(uri);
    void this.session.connection.sendDiagnostics({ uri, version, diagnostics });
  }
}

export function serveDiagnostics(session: Session): void {
  const publisher = new Publisher(session);
  session.connection.onRequest(
    methods.checkWorkspace,
    session.guarded('Checking the workspace', (params: CheckParams | undefined, token: CancellationToken) =>
      publisher.checkWorkspace(params ?? {}, token),
    ),
  );
}
