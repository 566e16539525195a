import { type CancellationToken, type Hover, type HoverParams, MarkupKind } from 'vscode-languageserver/node';
import { ruleNamed } from '../config/catalog';
import { hoverAt } from '../review/hover';
import { type Place, touches } from '../text/span';
import { hoverMarkdown, hoverText } from './markdown';
import { locationOf, rangeOf } from './positions';
import type { Session } from './session';

const indexingNote = 'Confidant is still indexing, so it may not have seen every use yet.';

/** The editor shows the finding's own message above this. */
function explanation(id: string, isMarkdown: boolean): string[] {
  const rule = ruleNamed(id);
  if (!rule) return [];
  const strong = (text: string) => (isMarkdown ? `**${text}**` : text);
  return [`${strong(`${id}:`)} ${rule.explanation.why}\n\n${strong('When it is fine:')} ${rule.explanation.fine}`];
}

async function hover(session: Session, params: HoverParams, token: CancellationToken): Promise<Hover | null> {
  const path = session.buffers.pathOf(params.textDocument.uri);
  if (!path || !session.settings.isOn('hover', path)) return null;
  const located = await session.locateSoon(path, token);
  if (!located?.file.isCpp) return null;

  const { model, file } = located;
  const offset = file.lines.offsetAt(params.position);
  const view = hoverAt(model, file, offset);
  const allFindings = session.findings(path);
  const findings = allFindings?.filter(({ place }) => touches(place, offset)) ?? [];
  const span = view?.span ?? findings[0]?.place;
  if (!span) return null;

  const linkTo = (place: Place) => {
    const { uri, range } = locationOf(session, model, place);
    return `${uri}#L${range.start.line + 1},${range.start.character + 1}`;
  };
  const isMarkdown = session.capabilities.textDocument?.hover?.contentFormat?.includes(MarkupKind.Markdown) ?? false;
  const sections = [
    ...(allFindings ? [] : [indexingNote]),
    ...(view ? [isMarkdown ? hoverMarkdown(view, linkTo) : hoverText(view)] : []),
    ...[...new Set(findings.map(({ rule }) => rule))].flatMap((rule) => explanation(rule, isMarkdown)),
  ];
  return {
    range: rangeOf(file, span),
    contents: { kind: isMarkdown ? MarkupKind.Markdown : MarkupKind.PlainText, value: sections.join('\n\n---\n\n') },
  };
}

export function serveHovers(session: Session): void {
  session.connection.onHover(session.guarded('Hover', (params, token) => hover(session, params, token)));
}
