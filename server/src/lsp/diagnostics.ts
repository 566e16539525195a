import { setImmediate as nextTurn, setTimeout as pause } from 'node:timers/promises';
import { type Diagnostic, Emitter } from 'vscode-languageserver/node';
import type { Finding } from '../review/findings';
import { entityAround, type Model } from '../semantics';
import { unusedPrivate } from '../topics/exposure/rules/unused-private';
import { placeOf, type Place } from '../text/span';
import type { Session } from './session';
import { type Move, Steady } from './steady';
import { configDiagnostic, toDiagnostic } from './to-diagnostic';

const defaultDebounceMilliseconds = 150;
/** The other files wait for this much quiet after the one being edited, so that they do not hold up its next edit. */
const quietMilliseconds = 30;

export interface Published {
  path: string;
  findings: Finding[];
}

function movedFinding(finding: Finding, move: Move): Finding | undefined {
  const place = move(finding.place);
  const related = finding.related?.flatMap(({ place, message }) => {
    const moved = move(place);
    return moved ? [{ place: moved, message }] : [];
  });
  return place && { ...finding, place, related };
}

function declarationAround(model: Model, place: Place): Place {
  const file = model.file(place.path);
  const entity = file && entityAround(model, file, place.start);
  return entity ? placeOf(place.path, entity.declaration) : place;
}

/** Sends diagnostics, and keeps those of every open file true. */
export class Publisher {
  /** By URI, what the editor shows. */
  private readonly shown = new Map<string, string>();
  private readonly steady: Steady<Finding>;
  private readonly events = new Emitter<Published>();
  private brokenConfigs = new Set<string>();
  private debounce: NodeJS.Timeout | undefined;
  private rounds = 0;

  readonly onPublish = this.events.event;

  constructor(private readonly session: Session) {
    const { buffers, settings, typing, options } = session;
    this.steady = new Steady(session, movedFinding);
    for (const event of [session.onSettled, settings.onChange, typing.onEnd]) event(() => this.startRound());
    buffers.onChange(({ kind }) => {
      if (kind === 'edited') this.afterPause(options.debounceMilliseconds ?? defaultDebounceMilliseconds);
      else this.startRound();
    });
  }

  /** The number of findings. While the index is incomplete it is undefined, and the editor keeps what it has. */
  publish(path: string): number | undefined {
    const { session } = this;
    const current = session.findings(path);
    if (!current) return undefined;
    const model = session.workspace.locate(path)?.model;
    const findings = model ? this.steady.of(path, (shown) => this.ripe(model, current, shown)) : [];
    this.show(path, model, findings);
    this.events.fire({ path, findings });
    return findings.length;
  }

  show(path: string, model: Model | undefined, findings: Finding[]): void {
    const { session } = this;
    const diagnostics = model ? findings.map((finding) => toDiagnostic(session, model, finding)) : [];
    this.send(session.buffers.uriOf(path), diagnostics, session.buffers.at(path)?.document.version);
  }

  withdraw(uri: string): void {
    this.send(uri, []);
  }

  /** A member is written before its first use, so it is not called unused until its author has moved on. */
  private ripe(model: Model, current: Finding[], shown: Finding[]): Finding[] {
    const isPremature = ({ rule, message, place, related = [] }: Finding) =>
      rule === unusedPrivate.id &&
      !shown.some((earlier) => earlier.message === message) &&
      [place, ...related.map((it) => it.place)].some((it) =>
        this.session.typing.isWriting(declarationAround(model, it)),
      );
    // The fixes would keep their model in memory.
    return current.filter((finding) => !isPremature(finding)).map((finding) => ({ ...finding, fixes: undefined }));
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
    for (const path of open) {
      if (round !== this.rounds) return;
      this.session.surviving(`Checking ${path}`, () => this.publish(path));
      await (path === open[0] && open.length > 1 ? pause(quietMilliseconds) : nextTurn());
    }
    this.publishConfigErrors();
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
