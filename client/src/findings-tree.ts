import * as vscode from 'vscode';
import type { FileFindings, ListedFinding, RuleEntry } from '../../server/src/lsp/protocol';
import { counted } from '../../server/src/text/prose';

export type Grouping = 'rule' | 'class';
type Entry = ListedFinding & { uri: vscode.Uri };

export interface Group {
  name: string;
  entries: Entry[];
}

const severities = ['error', 'warning', 'info', 'hint'] as const;
const icons = {
  error: new vscode.ThemeIcon('error', new vscode.ThemeColor('problemsErrorIcon.foreground')),
  warning: new vscode.ThemeIcon('warning', new vscode.ThemeColor('problemsWarningIcon.foreground')),
  info: new vscode.ThemeIcon('info', new vscode.ThemeColor('problemsInfoIcon.foreground')),
  hint: new vscode.ThemeIcon('lightbulb'),
};
const outsideClasses = '(outside any class)';
const redrawMilliseconds = 200;

const rank = ({ severity }: Entry) => severities.indexOf(severity);
const worstOf = ({ entries: [first] }: Group) => (first ? rank(first) : severities.length);

/** All findings, in groups of which the gravest and largest come first. */
export class FindingsTree implements vscode.TreeDataProvider<Group | Entry> {
  private readonly changes = new vscode.EventEmitter<undefined>();
  private readonly files = new Map<string, Entry[]>();
  private timer: NodeJS.Timeout | undefined;
  private grouping: Grouping = 'rule';
  rules: RuleEntry[] = [];

  readonly onDidChangeTreeData = this.changes.event;

  get entries(): Entry[] {
    return [...this.files.values()].flat();
  }

  /** "4 warnings, 31 infos, 100 hints". */
  get tally(): string {
    const { entries } = this;
    return severities
      .map((severity) => ({ severity, count: entries.filter((entry) => entry.severity === severity).length }))
      .flatMap(({ severity, count }) => (count > 0 ? counted(count, severity) : []))
      .join(', ');
  }

  update({ uri, findings }: FileFindings): void {
    const parsed = vscode.Uri.parse(uri);
    if (findings.length === 0) this.files.delete(uri);
    else
      this.files.set(
        uri,
        findings.map((finding) => ({ ...finding, uri: parsed })),
      );
    this.timer ??= setTimeout(() => this.redraw(), redrawMilliseconds);
  }

  clear(): void {
    this.files.clear();
    this.redraw();
  }

  groupBy(grouping: Grouping): void {
    this.grouping = grouping;
    this.redraw();
  }

  redraw(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.changes.fire(undefined);
  }

  getChildren(parent?: Group | Entry): (Group | Entry)[] {
    if (parent) return 'entries' in parent ? parent.entries : [];
    const groups = new Map<string, Group>();
    for (const entry of this.entries.sort((a, b) => rank(a) - rank(b) || a.uri.path.localeCompare(b.uri.path))) {
      const name = this.grouping === 'rule' ? entry.rule : (entry.className ?? outsideClasses);
      const group = groups.get(name) ?? { name, entries: [] };
      groups.set(name, group);
      group.entries.push(entry);
    }
    return [...groups.values()].sort(
      (a, b) => worstOf(a) - worstOf(b) || b.entries.length - a.entries.length || a.name.localeCompare(b.name),
    );
  }

  getTreeItem(element: Group | Entry): vscode.TreeItem {
    return 'entries' in element ? this.groupItem(element) : this.entryItem(element);
  }

  private groupItem(group: Group): vscode.TreeItem {
    const { name, entries } = group;
    const rule = this.grouping === 'rule' ? this.rules.find(({ id }) => id === name) : undefined;
    return {
      id: `${this.grouping} ${name}`,
      label: name,
      description: entries.length.toLocaleString('en'),
      tooltip: rule?.summary.replaceAll('`', '') ?? name,
      iconPath: icons[severities[worstOf(group)] ?? 'hint'],
      contextValue: rule && (rule.hasFixes ? 'fixable rule' : 'rule'),
      collapsibleState: vscode.TreeItemCollapsibleState.Collapsed,
    };
  }

  private entryItem({ uri, range: { start, end }, rule, message, severity }: Entry): vscode.TreeItem {
    const where = `${vscode.workspace.asRelativePath(uri)}:${start.line + 1}`;
    const selection = new vscode.Range(start.line, start.character, end.line, end.character);
    const description = message.replaceAll('`', '');
    return {
      label: where.slice(where.lastIndexOf('/') + 1),
      description,
      tooltip: `${description}\n${where} · ${rule}`,
      iconPath: icons[severity],
      command: { title: 'Open', command: 'vscode.open', arguments: [uri, { selection, preserveFocus: true }] },
    };
  }
}
