import { type CancellationToken, type Hover, type HoverParams, MarkupKind } from 'vscode-languageserver/node';
import { ruleNamed } from '../config/catalog';
import { withinBudget } from '../editing/budget';
import type { Finding } from '../review/findings';
import { comparatorHoverAt, hoverAt } from '../review/hover';
import { memberUsersAt, usersHover } from '../review/member-users';
import { inlines } from '../review/prose';
import type { HoverView } from '../review/views';
import { type Place, touches } from '../text/span';
import type { Located } from '../workspace/workspace';
import { commandLink, hoverMarkdown, hoverText } from './markdown';
import { locationOf, rangeOf } from './positions';
import { commands, type Cursor } from './protocol';
import type { Session } from './session';

const indexingNote = 'Confidant is still indexing, so it may not have seen every use yet.';
/** The editor's Quick Fix link stands below the hover, and a longer text pushes it out of view. */
const longestAdvice = 200;

/** The first sentence, and those that fit after it. */
function opening(prose: string): string {
  const [first = '', ...rest] = prose.split(/(?<=\.)\s+(?=[A-Z`])/);
  let text = first;
  for (const sentence of rest) {
    if (text.length + sentence.length >= longestAdvice) break;
    text += ` ${sentence}`;
  }
  return text;
}

/** The editor shows a finding's own message, but VS Code that of a plain hint only on its first two characters. */
function unshownMessages(findings: Finding[], offset: number): HoverView['blocks'] {
  return findings
    .filter(({ severity, unnecessary, place }) => severity === 'hint' && !unnecessary && offset > place.start + 2)
    .map(({ message }) => ({ paragraph: inlines(message) }));
}

function advice([finding]: Finding[], isMarkdown: boolean): string[] {
  const rule = finding && ruleNamed(finding.rule);
  const label = isMarkdown ? '**When it is fine:**' : 'When it is fine:';
  return rule ? [`${label} ${opening(rule.explanation.fine)}`] : [];
}

/** What takes a search of the workspace waits for the whole index. */
function viewAt(session: Session, { model, file }: Located, offset: number, isOnFinding: boolean) {
  const own = hoverAt(model, file, offset, isOnFinding);
  if (!session.workspace.isSettled) return own;
  const users = session.settings.isOn('usersHover', file.path) && memberUsersAt(model, file, offset);
  const views = [own, !isOnFinding && comparatorHoverAt(model, file, offset), users && usersHover(users)];
  const [first, ...rest] = views.filter((view) => !!view);
  return first && { ...first, blocks: [first, ...rest].flatMap(({ blocks }) => blocks) };
}

async function hover(session: Session, params: HoverParams, token: CancellationToken): Promise<Hover | null> {
  const path = session.buffers.pathOf(params.textDocument.uri);
  if (!path || !session.settings.isOn('hover', path)) return null;
  const located = await session.locateSoon(path, token);
  if (!located?.file.isCpp) return null;

  const { model, file } = located;
  const offset = file.lines.offsetAt(params.position);
  const allFindings = session.findings(path);
  const findings = allFindings?.filter(({ place }) => touches(place, offset)) ?? [];
  const view = withinBudget(() => viewAt(session, located, offset, findings.length > 0));
  const span = view?.span ?? findings[0]?.place;
  if (!span) return null;

  const linkTo = (place: Place) => {
    const { uri, range } = locationOf(session, model, place);
    return `${uri}#L${range.start.line + 1},${range.start.character + 1}`;
  };
  const isMarkdown = session.capabilities.textDocument?.hover?.contentFormat?.includes(MarkupKind.Markdown) ?? false;
  const graphAt = view?.graphOf && session.canRun(commands.showGraph) && locationOf(session, model, view.graphOf);
  const rules = session.canRun(commands.explainRule) ? new Set(findings.map(({ rule }) => rule)) : [];
  const links = [
    ...[...rules].map((rule) => commandLink(`Explain ${rule}`, commands.explainRule, rule)),
    ...(graphAt
      ? [
          commandLink('Show graph', commands.showGraph, {
            uri: graphAt.uri,
            position: graphAt.range.start,
          } satisfies Cursor),
        ]
      : []),
  ];
  const content = { blocks: [...unshownMessages(findings, offset), ...(view?.blocks ?? [])] };
  const sections = [
    allFindings ? '' : indexingNote,
    isMarkdown ? hoverMarkdown(content, linkTo) : hoverText(content),
    ...advice(findings, isMarkdown),
    isMarkdown ? links.join(' · ') : '',
  ];
  const kind = isMarkdown ? MarkupKind.Markdown : MarkupKind.PlainText;
  return { range: rangeOf(file, span), contents: { kind, value: sections.filter(Boolean).join('\n\n') } };
}

export function serveHovers(session: Session): void {
  session.connection.onHover(session.guarded('Hover', (params, token) => hover(session, params, token)));
}
