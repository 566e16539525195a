import { setTimeout as pause } from 'node:timers/promises';
import { CancellationToken } from 'vscode-languageserver/node';
import { classAt, fullNameOf } from '../review/names';
import type { Published, Publisher } from './diagnostics';
import { forEachFile } from './long-work';
import { rangeOf } from './positions';
import { type CheckParams, type CheckResult, type FileFindings, type ListedFinding, methods } from './protocol';
import type { Session } from './session';

/** A workspace that is checked within this time follows unsaved edits too. A larger one waits for a save. */
const quickMilliseconds = 3000;
/** The work in the background takes turns of this length with as much rest. */
const sliceMilliseconds = 10;

/** The findings of the whole workspace. Once asked for, they are kept true until they are cleared. */
export class Survey {
  /** By path, what the client has been told. Undefined unless a check has been asked for. */
  private listed: Map<string, FileFindings> | undefined;
  private overdue = new Set<string>();
  /** Files that changed since `overdue` was drawn up. Any change may alter the findings of any file. */
  private changed: string[] | undefined;
  private isFollowing = false;
  private isQuick = true;

  constructor(
    private readonly session: Session,
    private readonly publisher: Publisher,
  ) {
    const { buffers, settings, typing } = session;
    publisher.onPublish((published) => this.list(published));
    session.onDiskChange((paths) => this.recheck(paths));
    settings.onChange(() => this.recheck());
    buffers.onSave(() => this.recheck());
    typing.onEnd(() => void this.follow());
    buffers.onChange(({ kind, buffer }) => {
      if (kind === 'closed' && !this.listed?.has(buffer.path)) publisher.withdraw(buffer.document.uri);
      const differs = buffer.text !== buffer.textAtOpening;
      if (kind === 'edited' ? this.isQuick : differs) this.recheck([buffer.path]);
      else if (kind === 'closed' && this.listed) this.overdue.add(buffer.path);
      void this.follow();
    });
  }

  async check({ workDoneToken }: CheckParams, token: CancellationToken): Promise<CheckResult> {
    const result = { files: 0, findings: 0 };
    const earlier = new Set((this.listed ??= new Map()).keys());
    this.session.typing.end();
    let spent = 0;
    await forEachFile(this.session, { title: 'Checking class design', workDoneToken, token }, (path) => {
      if (!this.listed) return;
      const start = performance.now();
      const count = this.publisher.publish(path);
      if (count === undefined) return;
      result.files++;
      result.findings += count;
      earlier.delete(path);
      this.isQuick = (spent += performance.now() - start) < quickMilliseconds;
    }).catch((error: unknown) => {
      // A check that was cancelled must not go on in the background, nor leave a list that nobody keeps true.
      this.clear();
      throw error;
    });
    for (const path of earlier) this.publisher.publish(path);
    return result;
  }

  clear(): void {
    const { buffers, connection } = this.session;
    for (const [path, { uri }] of this.listed ?? []) {
      if (!buffers.at(path)) this.publisher.withdraw(buffers.uriOf(path));
      void connection.sendNotification(methods.findings, { uri, findings: [] } satisfies FileFindings);
    }
    this.listed = this.changed = undefined;
    this.overdue.clear();
  }

  pathsWith(rule: string): string[] {
    return [...(this.listed ?? [])].flatMap(([path, { findings }]) =>
      findings.some((it) => it.rule === rule) ? path : [],
    );
  }

  private list({ path, findings }: Published): void {
    const { listed, session } = this;
    if (!listed) return;
    const located = session.workspace.locate(path);
    const entries = located
      ? findings.map(({ rule, severity, message, place }): ListedFinding => {
          const cls = classAt(located.model, located.file, place.start);
          return { rule, severity, message, className: cls && fullNameOf(cls), range: rangeOf(located.file, place) };
        })
      : [];
    const before = listed.get(path);
    if (JSON.stringify(entries) === JSON.stringify(before?.findings ?? [])) return;
    const update = { uri: before?.uri ?? session.buffers.uriOf(path), findings: entries };
    if (entries.length > 0) listed.set(path, update);
    else listed.delete(path);
    // A buffer that was no file has a URI that its path does not give back.
    if (entries.length === 0 && !session.buffers.at(path)) this.publisher.withdraw(update.uri);
    void session.connection.sendNotification(methods.findings, update);
  }

  private recheck(paths: readonly string[] = []): void {
    if (!this.listed) return;
    this.changed = [...(this.changed ?? []), ...paths];
    void this.follow();
  }

  private async follow(): Promise<void> {
    if (this.isFollowing) return;
    this.isFollowing = true;
    try {
      while (this.changed || this.overdue.size > 0) {
        await pause(sliceMilliseconds);
        await this.session.typing.rested();
        await this.session.settled(CancellationToken.None);
        if (this.session.typing.isHalfDone) return;
        this.slice();
      }
    } finally {
      this.isFollowing = false;
    }
  }

  /** The files most likely to differ come first, and then those that have waited longest. */
  private slice(): void {
    const { session, listed, changed } = this;
    if (listed && changed) {
      const own = new Set(session.workspace.ownPaths());
      this.overdue = new Set([...changed.filter((path) => own.has(path)), ...listed.keys(), ...this.overdue, ...own]);
    }
    this.changed = undefined;
    const deadline = performance.now() + sliceMilliseconds;
    for (const path of this.overdue) {
      session.releaseMemory(path);
      session.surviving(`Checking ${path}`, () => this.publisher.publish(path));
      if (!session.workspace.isSettled) return;
      this.overdue.delete(path);
      if (performance.now() > deadline) return;
    }
  }
}

export function serveSurvey(session: Session, survey: Survey): void {
  session.connection.onRequest(
    methods.checkWorkspace,
    session.guarded('Checking the workspace', (params: CheckParams | undefined, token: CancellationToken) =>
      survey.check(params ?? {}, token),
    ),
  );
  session.connection.onRequest(methods.clearFindings, () => survey.clear());
}
