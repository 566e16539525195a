import * as vscode from 'vscode';
import type { Middleware } from 'vscode-languageclient/node';
import { CONFIG_FILE_NAME } from '../../server/src/config/config';
import { fixAllKind, tighteningKind, withoutLinks } from '../../server/src/lsp/protocol';
import { counted, listOf } from '../../server/src/text/prose';

/** It takes no arguments, since VS Code forgets those of a code action's command while a preview is open. */
const afterEdit = { title: '', command: 'confidant.afterEdit' };

/** Stands for "fix all of this rule", which is no code action. */
export const wholeRuleKind = 'confidant.fixRule';
/** These take many steps at once. */
const alwaysPreviewed = [wholeRuleKind, tighteningKind];

const isConfig = (uri: vscode.Uri) => uri.path.endsWith(`/${CONFIG_FILE_NAME}`);
const urisOf = (edit: vscode.WorkspaceEdit) => edit.entries().map(([uri]) => uri);

function hasTab(uri: vscode.Uri): boolean {
  return vscode.window.tabGroups.all
    .flatMap(({ tabs }) => tabs)
    .some(({ input }) => input instanceof vscode.TabInputText && input.uri.toString() === uri.toString());
}

function needsPreview(uri: vscode.Uri): boolean {
  return !hasTab(uri) && vscode.workspace.getConfiguration('confidant', uri).get('previewEdits', true);
}

/**
 * VS Code previews an edit if a part of it needs confirmation, but leaves such parts unticked, and half of an edit
 * breaks the code. So the part that asks is one that does nothing and is not shown: to create a file that exists.
 */
function rebuilt(edit: vscode.WorkspaceEdit, preview: boolean): vscode.WorkspaceEdit {
  const result = new vscode.WorkspaceEdit();
  for (const [uri, edits] of edit.entries()) result.set(uri, edits);
  const existing = urisOf(edit).find(({ scheme }) => scheme === 'file');
  if (preview && existing)
    result.createFile(existing, { ignoreIfExists: true }, { label: '', needsConfirmation: true });
  return result;
}

/** Sees that the user knows what an edit does to files out of sight: beforehand by a preview, afterwards by a message. */
export class Edits {
  private latest:
    { title: string; uris: Set<string>; changed: Set<vscode.TextDocument>; from?: vscode.Uri } | undefined;

  readonly resolveCodeAction: Middleware['resolveCodeAction'] = async (item, token, next) => {
    let action = await next(item, token);
    const configs = action?.edit ? urisOf(action.edit).filter(isConfig).map(String) : [];
    // The server reads a config from the disk.
    const unsaved = vscode.workspace.textDocuments.find(({ uri, isDirty }) => isDirty && configs.includes(String(uri)));
    if (unsaved) action = (await unsaved.save()) ? await next(item, token) : undefined;
    if (!action?.edit) return action;
    if (action.kind?.value === fixAllKind && urisOf(action.edit).length <= 1) return action;
    return Object.assign(action, {
      edit: this.prepare(action.title, action.edit, action.kind?.value),
      command: afterEdit,
    });
  };

  register(): vscode.Disposable[] {
    return [
      vscode.commands.registerCommand(afterEdit.command, () => this.report()),
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        if (this.latest?.uris.has(document.uri.toString())) this.latest.changed.add(document);
      }),
    ];
  }

  async apply(title: string, edit: vscode.WorkspaceEdit, kind: string): Promise<void> {
    const prepared = this.prepare(title, edit, kind);
    if (await vscode.workspace.applyEdit(prepared, { isRefactoring: true })) await this.report();
  }

  private prepare(title: string, edit: vscode.WorkspaceEdit, kind = ''): vscode.WorkspaceEdit {
    const uris = urisOf(edit);
    const from = vscode.window.activeTextEditor?.document.uri;
    this.latest = { title, uris: new Set(uris.map(String)), changed: new Set(), from };
    return uris.some(isConfig) ? edit : rebuilt(edit, alwaysPreviewed.includes(kind) || uris.some(needsPreview));
  }

  private async report(): Promise<void> {
    const { title, changed = [], from } = this.latest ?? {};
    this.latest = undefined;
    const documents = [...changed];
    if (documents.every(({ uri }) => uri.toString() === from?.toString())) return;
    const config = documents.find(({ uri }) => isConfig(uri));
    await config?.save();
    const names = documents.map(({ uri }) => vscode.workspace.asRelativePath(uri));
    const files = listOf(names.sort(), 8).replaceAll('`', '');
    const verb = documents.some(({ isDirty }) => isDirty) ? 'changed' : 'changed and saved';
    const what =
      names.length === 1 ? `${files}.` : `${counted(names.length, 'file')}: ${files}. One Undo reverts them all.`;
    void vscode.window.showInformationMessage(withoutLinks(`"${title}" ${verb} ${what}`));
  }
}
