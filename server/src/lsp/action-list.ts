import {
  type CancellationToken,
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  CodeActionTriggerKind,
} from 'vscode-languageserver/node';
import { memberUsersAt, usersInBrief } from '../review/member-users';
import { refactorings } from '../topics/refactorings';
import type { Located } from '../workspace/workspace';
import type { Ticket } from './action-edits';
import { type Offer, quickFixesAt, refactoringsAt, type Wants } from './offers';
import { locationOf } from './positions';
import {
  commands,
  fixAllKind,
  type RefusalData,
  refactoringKind,
  refusedFixKind,
  type ShowPlacesArguments,
  usersKind,
} from './protocol';
import type { Session } from './session';
import { toDiagnostic } from './to-diagnostic';
import type { Verdicts } from './verdicts';
import type { Refused, Result } from './workspace-edit';

export type Listed = CodeAction & { data: Ticket & RefusalData };

interface Judged {
  offer: Offer;
  /** Missing if it was not worked out just now. */
  result?: Result;
}

const fixAllTitle = 'Apply all safe Confidant fixes';

function wantsOf(only: string[] | undefined): Wants {
  return (kind) => only?.some((prefix) => prefix === '' || `${kind}.`.startsWith(`${prefix}.`)) ?? kind !== fixAllKind;
}

function offersAt(session: Session, located: Located, { range }: CodeActionParams, wants: Wants) {
  const { lines, isCpp } = located.file;
  const selection = { start: lines.offsetAt(range.start), end: lines.offsetAt(range.end) };
  if (!isCpp) return { selection, offers: [] };
  const wantsFixes = wants(CodeActionKind.QuickFix);
  const fixes = wantsFixes || wants(refusedFixKind) ? quickFixesAt(session, located, selection) : [];
  const others = refactoringsAt(session, located, selection.start, wants);
  // One menu need not show a refactoring twice.
  const without = (some: Offer[], rest: Offer[]) => some.filter(({ title }) => !rest.some((it) => it.title === title));
  const offers = wantsFixes
    ? [...fixes, ...without(others, fixes)]
    : [...others, ...without(fixes, others).filter(({ action }) => action)];
  return { selection, offers };
}

/**
 * The light bulb is asked for at every move of the cursor, so it goes by what is known, and has only a finding's new
 * fix worked out. A list that the user asks for is worked out in full, except while indexing.
 */
function judged(
  session: Session,
  verdicts: Verdicts,
  { model, file: { path } }: Located,
  offers: Offer[],
  isBulb: boolean,
) {
  const { workspace } = session;
  return offers.flatMap((offer): Judged[] => {
    if (offer.likeness === undefined) return [{ offer }];
    // An attempt that runs out of time voids the model, and with it the other offers.
    const canTry = workspace.isSettled && workspace.locate(path)?.model === model;
    if (!isBulb) return [{ offer, result: canTry ? verdicts.of(path, offer) : undefined }];
    if (canTry && offer.finding && verdicts.lastTime(path, offer) === undefined) verdicts.unasked(path, offer);
    return verdicts.lastTime(path, offer) ? [{ offer }] : [];
  });
}

/** The first fix of each finding that goes through, if it is one to apply without a second look. */
function preferredAmong(passing: Offer[]): Offer[] {
  return passing.filter(
    (offer) =>
      (offer.action?.safe || offer.action?.preferred) &&
      offer.finding &&
      passing.find(({ finding }) => finding === offer.finding) === offer,
  );
}

/** A refusal is shown where refactorings are, and never as a quick fix. */
function disabledKind({ kind, action, finding }: Offer): string {
  const refactoring = refactorings.find(({ id }) => id === action?.refactoring);
  return !finding ? kind : refactoring ? refactoringKind(refactoring) : refusedFixKind;
}

/** What goes through, without its edits, and then what does not, disabled. */
export async function listActions(
  session: Session,
  verdicts: Verdicts,
  params: CodeActionParams,
  token: CancellationToken,
): Promise<Listed[]> {
  const { textDocument, context } = params;
  const path = session.buffers.pathOf(textDocument.uri);
  if (session.workspace.isSettled) await session.canAttempt();
  const located = path && (await session.locateSoon(path, token));
  if (!located) return [];

  const wants = wantsOf(context.only);
  const isAutomatic = context.triggerKind === CodeActionTriggerKind.Automatic;
  const { selection, offers } = offersAt(session, located, params, wants);
  const common = { uri: textDocument.uri, revision: session.buffers.at(path)?.revision, selection };
  const listed = ({ title, kind, key }: Pick<Offer, 'title' | 'kind' | 'key'>): Listed => ({
    title,
    kind,
    data: { ...common, title, kind, key },
  });
  const hasSafeFix = wants(fixAllKind) && session.findings(path)?.some(({ fixes }) => fixes?.some(({ safe }) => safe));
  verdicts.lookAt(path, selection.start);

  const all = judged(session, verdicts, located, offers, isAutomatic);
  const refused = all.filter((it): it is Judged & { result: Refused } => !!it.result && !it.result.edit);
  const passing = all
    .filter(({ offer, result }) => (!result || result.edit) && wants(offer.kind))
    .map((it) => it.offer);
  const preferred = preferredAmong(passing);
  const actions = passing.map((offer): Listed => ({
    ...listed(offer),
    isPreferred: preferred.includes(offer) || undefined,
    diagnostics: offer.finding && [toDiagnostic(session, located.model, offer.finding)],
  }));
  for (const { offer, result } of refused) {
    const [kind, { title, data }] = [disabledKind(offer), listed(offer)];
    if (wants(kind))
      actions.push({ title, kind, disabled: { reason: result.reason }, data: { ...data, location: result.location } });
  }

  // While indexing, a user who asks is made to wait, but a save is not held up.
  if (hasSafeFix ?? !isAutomatic) {
    const key = context.triggerKind === CodeActionTriggerKind.Invoked ? 'asked' : 'on save';
    actions.push(listed({ title: fixAllTitle, kind: fixAllKind, key }));
  }
  return actions;
}

/** Under Refactor…, an entry whose title tells who uses the member at the cursor, and which lists the places. */
export function usersAction(
  session: Session,
  { textDocument: { uri }, range, context }: CodeActionParams,
): CodeAction[] {
  const path = session.buffers.pathOf(uri);
  const isWanted = context.only && wantsOf(context.only)(usersKind) && session.workspace.isSettled;
  const located = path && isWanted && session.workspace.locate(path);
  const users = located && memberUsersAt(located.model, located.file, located.file.lines.offsetAt(range.start));
  if (!located || !users) return [];
  const places = [...users.groups.flatMap((group) => group.places), ...(users.doubt ? [users.doubt.place] : [])];
  const args: ShowPlacesArguments = [uri, range.start, places.map((it) => locationOf(session, located.model, it))];
  const title = usersInBrief(users);
  return [{ title, kind: usersKind, command: { title, command: commands.showPlaces, arguments: args } }];
}
