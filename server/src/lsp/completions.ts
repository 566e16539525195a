import {
  type CancellationToken,
  type CompletionItem,
  CompletionItemKind,
  type CompletionParams,
  InsertTextFormat,
  InsertTextMode,
} from 'vscode-languageserver/node';
import type { SourceFile } from '../index/source-file';
import { nonMemberCompletions } from '../review/completions';
import type { NonMemberCompletion } from '../review/views';
import { rangeOf } from './positions';
import type { Session } from './session';

const literal = (text: string) => text.replace(/[$}\\]/g, '\\$&');

function snippetOf({ callee, firstArgument, parameters }: NonMemberCompletion): string {
  const placeholders = parameters.map((name, index) => `\${${index + 1}:${literal(name)}}`);
  return `${literal(callee)}(${[literal(firstArgument), ...placeholders].join(', ')})$0`;
}

function argumentList({ firstArgument, parameters }: NonMemberCompletion): string {
  return `(${[firstArgument, ...parameters].join(', ')})`;
}

const plainCall = (completion: NonMemberCompletion) => completion.callee + argumentList(completion);

/**
 * The main edit replaces only the word being typed and a second one removes the object. Editors then filter the item
 * by its name, like the members beside it, and the object may span lines.
 */
function toItem(file: SourceFile, offset: number, completion: NonMemberCompletion, snippets: boolean): CompletionItem {
  const { name, signature, receiver } = completion;
  const typed = /[\p{ID_Continue}$]*$/u.exec(file.text.slice(receiver.end, offset))?.[0] ?? '';
  const wordStart = offset - typed.length;
  return {
    label: name,
    labelDetails: { detail: argumentList(completion), description: 'non-member' },
    kind: CompletionItemKind.Function,
    detail: signature,
    documentation: `Becomes ${plainCall(completion)}`,
    insertTextFormat: snippets ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
    insertTextMode: InsertTextMode.asIs,
    textEdit: {
      range: rangeOf(file, { start: wordStart, end: offset }),
      newText: snippets ? snippetOf(completion) : plainCall(completion),
    },
    additionalTextEdits: [{ range: rangeOf(file, { start: receiver.start, end: wordStart }), newText: '' }],
  };
}

async function completions(session: Session, params: CompletionParams, token: CancellationToken) {
  const path = session.buffers.pathOf(params.textDocument.uri);
  if (!path || !session.settings.isOn('completion', path)) return null;
  const located = await session.locateSoon(path, token);
  if (!located?.file.isCpp) return null;

  const { model, file } = located;
  const offset = file.lines.offsetAt(params.position);
  const snippets = session.capabilities.textDocument?.completion?.completionItem?.snippetSupport ?? false;
  const items = nonMemberCompletions(model, file, offset).map((found) => toItem(file, offset, found, snippets));
  return items.length > 0 ? { isIncomplete: !session.workspace.isSettled, items } : null;
}

export function serveCompletions(session: Session): void {
  session.connection.onCompletion(
    session.guarded('Completion', (params, token) => completions(session, params, token)),
  );
}
