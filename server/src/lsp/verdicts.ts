import { setTimeout as pause } from 'node:timers/promises';
import { BudgetExceeded, withinBudget } from '../editing/budget';
import { friendsWrittenIn } from '../usage/access/friendship';
import { FileChanged } from '../workspace/files/source';
import type { Located } from '../workspace/workspace';
import type { Publisher } from './diagnostics';
import { fixesOf, type Offer, refactoringsAt } from './offers';
import { shownPath } from './positions';
import type { Session } from './session';
import type { Result } from './workspace-edit';

/** Between two offers, so that requests get their turn. */
const gapMilliseconds = 2;
/** An offer cannot be interrupted, so none is begun until the cursor has rested this long. */
const restMilliseconds = 200;
/** After a change, this much work goes into offers whose verdict is known from before it. */
const reviewMilliseconds = 500;
/** An offer that takes longer would hold up typing. It is tried only when the user asks, and is not in the light bulb. */
const unaskedMilliseconds = 2000;

/** One action that throws must not cost the user the others. */
function tried(session: Session, path: string, offer: Offer): Result {
  try {
    return offer.make();
  } catch (error) {
    session.logFault(`"${offer.title}" failed on ${path}`, error);
    if (error instanceof FileChanged)
      return { reason: `${shownPath(session, error.path)} has just changed; try again` };
    if (error instanceof BudgetExceeded) return { reason: `${error.message} on ${shownPath(session, path)}` };
    return { reason: 'Confidant failed, and its log has the details' };
  }
}

/**
 * Knows which offers go through. To find out is to make and check the whole edit, which the light bulb has no time
 * for, so the offers on the findings and friends of the file in front are tried in the background.
 */
export class Verdicts {
  /** By path and key, for the code as it is. */
  private readonly current = new Map<string, Result>();
  /** By path, and then by likeness. */
  private readonly latest = new Map<string, Map<string, { passes: boolean; generation: number }>>();
  private generation = 0;
  private front: string | undefined;
  private passes = 0;
  private cursor = { offset: -1, restsAt: 0 };

  constructor(
    private readonly session: Session,
    publisher: Publisher,
  ) {
    session.buffers.onChange(({ kind, buffer: { path } }) => {
      if (kind === 'closed') this.latest.delete(path);
      else this.front = path;
      this.passes++;
    });
    publisher.onPublish(({ path }) => path === this.front && this.startPass(path));
  }

  /** The user's cursor is here. */
  lookAt(path: string, offset: number): void {
    if (offset !== this.cursor.offset) this.cursor = { offset, restsAt: performance.now() + restMilliseconds };
    if (path !== this.front) this.startPass((this.front = path));
  }

  /** For the code as it is, on a complete index. */
  of(path: string, offer: Offer): Result {
    const { session } = this;
    if (this.generation !== session.generation) this.current.clear();
    const generation = (this.generation = session.generation);
    const result = this.current.get(`${path} ${offer.key}`) ?? tried(session, path, offer);
    if (offer.likeness === undefined || !session.buffers.at(path)) return result;
    this.current.set(`${path} ${offer.key}`, result);
    this.remember(path, offer, !!result.edit, generation);
    return result;
  }

  /** Like `of`, for an offer that nobody has asked about. It may void the model. */
  unasked(path: string, offer: Offer): void {
    try {
      withinBudget(() => this.of(path, offer), unaskedMilliseconds);
    } catch (error) {
      if (!(error instanceof BudgetExceeded)) throw error;
      this.remember(path, offer, false, Infinity);
    }
  }

  /** Whether it went through when it was last tried, which may have been before some edits. */
  lastTime(path: string, { likeness }: Offer): boolean | undefined {
    return likeness === undefined || this.latest.get(path)?.get(likeness)?.passes;
  }

  private remember(path: string, { likeness = '' }: Offer, passes: boolean, generation: number): void {
    this.latest.set(path, (this.latest.get(path) ?? new Map()).set(likeness, { passes, generation }));
  }

  private startPass(path: string): void {
    this.pass(path, ++this.passes).catch((error: unknown) => this.session.logFault('Trying offers failed', error));
  }

  private async pass(path: string, pass: number): Promise<void> {
    const { session } = this;
    const { workspace, typing } = session;
    await typing.rested();
    await session.canAttempt();
    let [model, due, reviewed]: [unknown, Offer[], number] = [undefined, [], 0];
    for (await pause(gapMilliseconds); pass === this.passes; await pause(gapMilliseconds)) {
      if (performance.now() < this.cursor.restsAt) continue;
      const located = workspace.isSettled && session.buffers.at(path) && !typing.isHalfDone && workspace.locate(path);
      if (!located || !located.file.isCpp) return;
      if (located.model !== model) [model, due] = [located.model, this.dueIn(located)];
      const offer = due.shift();
      const isReview = offer && this.lastTime(path, offer) !== undefined;
      if (!offer || (isReview && reviewed > reviewMilliseconds)) return;
      const start = performance.now();
      this.unasked(path, offer);
      if (isReview) reviewed += performance.now() - start;
    }
  }

  /** Those never tried come first, and then those tried longest ago. Verdicts on what is gone are dropped. */
  private dueIn(located: Located): Offer[] {
    const { session } = this;
    const { model, file } = located;
    const offers = [
      ...(session.findings(file.path) ?? []).flatMap((finding) => fixesOf(session, located, finding)),
      ...friendsWrittenIn(model, file).flatMap(({ place }) =>
        refactoringsAt(session, located, place.start, () => true),
      ),
    ];
    const latest = this.latest.get(file.path);
    const wanted = new Set(offers.map(({ likeness }) => likeness));
    for (const likeness of latest?.keys() ?? []) if (!wanted.has(likeness)) latest?.delete(likeness);
    const triedAt = ({ likeness = '' }: Offer) => latest?.get(likeness)?.generation ?? -1;
    return offers.filter((offer) => triedAt(offer) < session.generation).sort((a, b) => triedAt(a) - triedAt(b));
  }
}
