import * as vscode from 'vscode';
import { commands, methods, type RuleEntry } from '../../server/src/lsp/protocol';
import type { Connection } from './connection';

const scheme = 'confidant-rule';
const uriOf = (id: string | number) => vscode.Uri.from({ scheme, path: `/${id}.md` });

/**
 * Makes the rule id beside a diagnostic open its explanation in the editor. A current VS Code follows no `command:` link
 * there, so this is the document itself, which the manifest associates with the Markdown preview.
 */
export function linkToExplanation(diagnostic: vscode.Diagnostic): vscode.Diagnostic {
  const value = typeof diagnostic.code === 'object' ? diagnostic.code.value : diagnostic.code;
  if (value !== undefined) diagnostic.code = { value, target: uriOf(value) };
  return diagnostic;
}

export function registerExplanations({ client }: Connection): vscode.Disposable[] {
  const rules = () => client.sendRequest<RuleEntry[]>(methods.rules);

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
    vscode.commands.registerCommand(commands.explainRule, explain),
    vscode.workspace.registerTextDocumentContentProvider(scheme, {
      provideTextDocumentContent: async ({ path }) =>
        (await rules()).find(({ id }) => uriOf(id).path === path)?.markdown ?? 'There is no such rule.',
    }),
  ];
}
