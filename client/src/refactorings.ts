import * as vscode from 'vscode';
import { refactoringKind } from '../../server/src/lsp/protocol';
import { refactoringCommands } from './refactoring-commands';

/** Each command asks the editor for the one kind, so waiting, choosing, applying and undoing are the editor's own. */
export function registerRefactorings(): vscode.Disposable[] {
  return refactoringCommands.map((refactoring) =>
    vscode.commands.registerCommand(`confidant.${refactoring.id}`, () =>
      vscode.commands.executeCommand('editor.action.refactor', {
        kind: refactoringKind(refactoring),
        apply: 'ifSingle',
      }),
    ),
  );
}
