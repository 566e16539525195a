import * as vscode from 'vscode';
import { commands, methods, type RuleEntry } from '../../server/src/lsp/protocol';
import type { Connection } from './connection';

const scheme = 'confidant-rule';
const command = commands.explainRule;

/** Makes the rule id beside a diagnostic open its explanation in the editor. */
export function linkToExplanation(diagnostic: vscode.Diagnostic): vscode.Diagnostic {
  const value = typeof diagnostic.code === 'object' ? diagnostic.code.value : diagnostic.code;
  if (value === undefined) return diagnostic;
  const target = vscode.Uri.from({ scheme: 'command', path: command, query: JSON.stringify([value]) });
  diagnostic.code = { value, target };
  return diagnostic;
}

export function registerExplanations({ client }: Connection): vscode.Disposable[] {
  const rules = () => client.sendRequest<RuleEntry[]>(methods.rules);
  const uriOf = (id: string) => vscode.Uri.from({ scheme, path: `/${id}.md` });

  async function pickRule(): Promise<string | undefined> {
    const items = (await rules()).map(({ id, summary }) => ({ label: id, detail: summary.replaceAll('`', '') }));
    return (await vscode.window.showQuickPick(items, { placeHolder: 'Rule to explain', matchOnDetail: true }))?.label;
  }

  async function explain(rule?: unknown): Promise<void> {
    const id = typeof rule === 'string' ? rule : await pickRule();
    if (id === undefined) return;
    // The built-in Markdown extension can be switched off.
    if (vscode.extensions.getExtension('vscode.markdown-language-features')) {
      await vscode.commands.executeCommand('markdown.showPreviewToSide', uriOf(id));
    } else {
      await vscode.window.showTextDocument(uriOf(id), { viewColumn: vscode.ViewColumn.Beside });
    }
  }

  return [
    vscode.commands.registerCommand(command, explain),
    vscode.workspace.registerTextDocumentContentProvider(scheme, {
      provideTextDocumentContent: async ({ path }) =>
        (await rules()).find(({ id }) => uriOf(id).path === path)?.markdown ?? 'There is no such rule.',
    }),
  ];
}
