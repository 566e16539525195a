import * as vscode from 'vscode';
import { State } from 'vscode-languageclient/node';
import { methods, type Status, withoutLinks } from '../../server/src/lsp/protocol';
import { type Connection, documentSelector } from './connection';

const { Information, Warning, Error: Failure } = vscode.LanguageStatusSeverity;
const showLog = { title: 'Show Log', command: 'confidant.showLog' };
const showSkipped = { title: 'Show Files', command: 'confidant.showSkippedFiles' };
const restart = { title: 'Restart', command: 'confidant.restart' };

type Look = Pick<vscode.LanguageStatusItem, 'detail' | 'busy' | 'severity' | 'command'>;

function lookOf({ state, progress, skipped, configErrors: [configError] }: Status): Look {
  if (state === 'indexing') {
    const detail = progress ? `Indexing ${progress.done} of ${progress.total} files` : 'Indexing';
    return { detail, busy: true, severity: Information, command: showLog };
  }
  if (configError) return { detail: withoutLinks(configError), busy: false, severity: Failure, command: showLog };
  if (skipped.length === 0) return { detail: 'Ready', busy: false, severity: Information, command: showLog };
  const detail = `${skipped.length} ${skipped.length === 1 ? 'file' : 'files'} skipped`;
  return { detail, busy: false, severity: Warning, command: showSkipped };
}

async function pickSkipped(skipped: Status['skipped']): Promise<void> {
  const items = skipped.map((file) => {
    const uri = vscode.Uri.parse(file.uri);
    return { label: vscode.workspace.asRelativePath(uri), detail: file.reason, uri };
  });
  const placeHolder = items.length > 0 ? 'Files that Confidant could not read' : 'No file was skipped';
  const picked = await vscode.window.showQuickPick(items, { placeHolder });
  if (picked) await vscode.commands.executeCommand('vscode.open', picked.uri);
}

export function registerStatus({ client }: Connection): vscode.Disposable[] {
  const item = vscode.languages.createLanguageStatusItem('confidant.status', documentSelector);
  item.name = item.text = 'Confidant';
  // The language status hides behind an icon, so a wait or a fault is also spelled out in the status bar.
  const label = vscode.window.createStatusBarItem('confidant.activity', vscode.StatusBarAlignment.Left);
  label.name = 'Confidant';
  function show(look: Look, brief = look.detail?.toLowerCase()): void {
    Object.assign(item, look);
    label.text = `$(${look.busy ? 'sync~spin' : 'error'}) Confidant: ${brief}`;
    label.tooltip = look.busy ? 'Most findings appear once every file has been read.' : look.detail;
    label.command = look.command;
    if (look.busy || look.severity === Failure) label.show();
    else label.hide();
  }
  let skipped: Status['skipped'] = [];

  return [
    item,
    label,
    client.onNotification(methods.status, (status: Status) => {
      skipped = status.skipped;
      show(lookOf(status), status.state === 'ready' ? 'broken config' : undefined);
    }),
    client.onDidChangeState(({ newState }) => {
      if (newState === State.Starting)
        show({ detail: 'Starting', busy: true, severity: Information, command: showLog });
      else if (newState !== State.Running)
        show({ detail: 'Stopped', busy: false, severity: Failure, command: restart });
    }),
    vscode.commands.registerCommand(showSkipped.command, () => pickSkipped(skipped)),
  ];
}
