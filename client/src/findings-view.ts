import * as vscode from 'vscode';
import { State } from 'vscode-languageclient/node';
import {
  type CheckResult,
  commands,
  type FileFindings,
  type FixRuleResult,
  methods,
  notApplied,
  type RuleEntry,
} from '../../server/src/lsp/protocol';
import { counted } from '../../server/src/text/prose';
import type { Connection } from './connection';
import { wholeRuleKind } from './edits';
import { FindingsTree, type Group, type Grouping } from './findings-tree';

const viewId = 'confidant.findings';

const setContext = (key: string, value: unknown) =>
  vscode.commands.executeCommand('setContext', `confidant.${key}`, value);

/** The side bar's list of the whole workspace's findings. */
class FindingsView {
  readonly tree = new FindingsTree();
  readonly view = vscode.window.createTreeView(viewId, { treeDataProvider: this.tree, showCollapseAll: true });
  /** `new` until the first check, which opening the view starts. */
  state: 'new' | 'checking' | 'live' | 'cleared' = 'new';
  private checking: Promise<CheckResult | undefined> | undefined;

  constructor(private readonly connection: Connection) {}

  check(): Promise<CheckResult | undefined> {
    return (this.checking ??= this.runCheck().finally(() => (this.checking = undefined)));
  }

  async clear(): Promise<void> {
    await this.connection.client.sendRequest(methods.clearFindings);
    this.enter('cleared');
  }

  groupBy(grouping: Grouping): void {
    this.tree.groupBy(grouping);
    void setContext('grouping', grouping);
  }

  showCounts(): void {
    const count = this.tree.entries.length;
    this.view.badge = count > 0 ? { value: count, tooltip: counted(count, 'finding') } : undefined;
    this.view.message = count > 0 ? this.tree.tally : undefined;
  }

  async fixRule(group?: Group): Promise<void> {
    const rule = group?.name ?? (await this.pickFixableRule());
    if (!rule) return;
    const { client, edits } = this.connection;
    const title = `Fix all ${rule}`;
    const result = await this.connection.requestWithProgress<FixRuleResult>(title, methods.fixRule, { rule });
    if (!result) return;
    const { edit, reasons } = result;
    for (const reason of reasons) this.connection.log.info(`${title} leaves one: ${reason}`);
    const reason = reasons[0] ?? 'none of these findings has a fix that can be applied unasked';
    if (!edit) return void vscode.window.showWarningMessage(notApplied(title, reason));
    if (reasons.length > 0) {
      const message = `${counted(reasons.length, 'finding')} of ${rule} cannot be fixed safely and will stay.`;
      void vscode.window.showInformationMessage(message, 'Show Why').then((it) => it && this.connection.log.show());
    }
    await edits.apply(title, await client.protocol2CodeConverter.asWorkspaceEdit(edit), wholeRuleKind);
  }

  private async pickFixableRule(): Promise<string | undefined> {
    if (this.state !== 'live' && !(await this.check())) return undefined;
    const found = new Set(this.tree.entries.map(({ rule }) => rule));
    const ids = this.tree.rules.filter(({ id, hasFixes }) => hasFixes && found.has(id)).map(({ id }) => id);
    return vscode.window.showQuickPick(ids, { placeHolder: ids.length > 0 ? 'Rule to fix' : 'No finding has a fix' });
  }

  private async runCheck(): Promise<CheckResult | undefined> {
    const { connection } = this;
    let result: CheckResult | undefined;
    this.enter('checking');
    try {
      this.tree.rules = await connection.client.sendRequest<RuleEntry[]>(methods.rules);
      result = await connection.requestWithProgress<CheckResult>('Checking class design', methods.checkWorkspace, {});
      return result;
    } finally {
      this.enter(result ? 'live' : 'cleared');
    }
  }

  private enter(state: FindingsView['state']): void {
    this.state = state;
    void setContext('findings', state);
    this.tree.redraw();
  }
}

export function registerFindingsView(connection: Connection): vscode.Disposable[] {
  const { client } = connection;
  const findings = new FindingsView(connection);
  const { view, tree } = findings;
  const checkUnasked = () =>
    findings.check().catch((error: unknown) => connection.log.error('The check failed.', error));

  async function checkWorkspace(): Promise<CheckResult | undefined> {
    const [result] = await Promise.all([findings.check(), vscode.commands.executeCommand(`${viewId}.focus`)]);
    if (result) {
      const found = tree.tally || 'no findings';
      vscode.window.setStatusBarMessage(`Confidant: ${found} in ${counted(result.files, 'file')}`, 10_000);
    }
    return result;
  }

  return [
    view,
    tree.onDidChangeTreeData(() => findings.showCounts()),
    view.onDidChangeVisibility(({ visible }) => visible && findings.state === 'new' && checkUnasked()),
    client.onNotification(methods.findings, (update: FileFindings) => tree.update(update)),
    client.onDidChangeState(({ newState }) => {
      if (newState !== State.Running) tree.clear();
      // Once the client has told the new server of the open files.
      else if (findings.state === 'live') void client.start().then(checkUnasked);
    }),
    ...Object.entries({
      checkWorkspace,
      clearFindings: () => findings.clear(),
      groupByRule: () => findings.groupBy('rule'),
      groupByClass: () => findings.groupBy('class'),
      fixRule: (group?: Group) => findings.fixRule(group),
      explainGroup: ({ name }: Group) => vscode.commands.executeCommand(commands.explainRule, name),
    }).map(([name, run]) => vscode.commands.registerCommand(`confidant.${name}`, run)),
  ];
}
