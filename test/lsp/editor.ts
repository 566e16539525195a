import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import type { ClientCapabilities, CodeAction, Diagnostic, WorkspaceEdit } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { LspClient, type ServerLaunch, uriOf } from '../support/lsp-client';

export const dist = process.env.CONFIDANT_DIST ?? path.resolve(__dirname, '../../dist');

/** What VS Code announces, as far as the server looks. */
export const modern: ClientCapabilities = {
  workspace: {
    applyEdit: true,
    configuration: true,
    workspaceFolders: true,
    didChangeWatchedFiles: { dynamicRegistration: true },
    workspaceEdit: { documentChanges: true },
    codeLens: { refreshSupport: true },
  },
  window: { showDocument: { support: true } },
  textDocument: {
    hover: { contentFormat: ['markdown'] },
    completion: { completionItem: { snippetSupport: true } },
    codeAction: {
      codeActionLiteralSupport: { codeActionKind: { valueSet: [] } },
      resolveSupport: { properties: ['edit'] },
      disabledSupport: true,
    },
  },
};

/** `Auditor` is a friend of `Vault`. Which of the two sources defines it decides whether it needs to be. */
export const vault = `#pragma once
class Vault {
 public:
  int gold() const { return gold_; }
 private:
  friend struct Auditor;
  int gold_ = 0;
};
`;
export const idleAuditor =
  '#include "vault.h"\nstruct Auditor {\n  int count(const Vault& v) { return v.gold(); }\n};\n';
export const busyAuditor = idleAuditor.replace('gold()', 'gold_');

export const rulesOf = (diagnostics: Diagnostic[]) => diagnostics.map(({ code }) => code);

export type Files = Record<string, string | Uint8Array>;
export type Setup = Partial<Omit<ServerLaunch, 'command' | 'args'>>;

/** A folder on disk with the real server on it. Files are named from that folder, or by URI. */
export class Editor {
  readonly root = realpathSync(mkdtempSync(path.join(tmpdir(), 'confidant lsp ')));
  readonly client: LspClient;
  private readonly buffers = new Map<string, string>();

  private constructor(files: Files, { folders = [''], ...setup }: Setup) {
    for (const [name, content] of Object.entries(files)) this.write(name, content);
    this.client = new LspClient({
      command: process.execPath,
      args: [path.join(dist, 'confidant.js'), 'lsp', '--stdio'],
      folders: folders.map((folder) => this.path(folder)),
      capabilities: modern,
      initializationOptions: { debounceMilliseconds: 0, cache: false },
      ...setup,
    });
    onTestFinished(async () => {
      this.client.process.kill();
      await this.client.exited;
      rmSync(this.root, { recursive: true, force: true });
    });
  }

  /** Without `initialize`. */
  static launch(files: Files, setup: Setup = {}): Editor {
    return new Editor(files, setup);
  }

  static async start(files: Files, setup: Setup = {}): Promise<Editor> {
    const editor = new Editor(files, setup);
    await editor.client.initialize();
    return editor;
  }

  path(name: string): string {
    return /^\w+:/.test(name) ? name : path.join(this.root, name);
  }

  uri(name: string): string {
    return uriOf(this.path(name));
  }

  text(name: string): string {
    return this.buffers.get(name) ?? readFileSync(this.path(name), 'utf8');
  }

  write(name: string, content: string | Uint8Array): void {
    mkdirSync(path.dirname(this.path(name)), { recursive: true });
    writeFileSync(this.path(name), content);
  }

  /** The server looks at the disk itself, so the kind of change does not matter. */
  reportChanges(...names: string[]): Promise<void> {
    const changes = names.map((name) => ({ uri: this.uri(name), type: 2 }));
    return this.client.notify('workspace/didChangeWatchedFiles', { changes });
  }

  /** Resolves to the first diagnostics. */
  async open(name: string, text = this.text(name)): Promise<Diagnostic[]> {
    await this.openWithoutWaiting(name, text);
    return this.client.diagnostics(this.path(name));
  }

  openWithoutWaiting(name: string, text = this.text(name)): Promise<void> {
    this.buffers.set(name, text);
    return this.client.open(this.path(name), text);
  }

  change(name: string, text: string): Promise<void> {
    this.buffers.set(name, text);
    return this.client.change(this.path(name), text);
  }

  close(name: string): Promise<void> {
    this.buffers.delete(name);
    return this.client.close(this.path(name));
  }

  /** Waits until the file shows exactly these rules, and throws if it never does. */
  shows(name: string, ...rules: string[]): Promise<Diagnostic[]> {
    return this.client.diagnostics(this.path(name), (found) => rulesOf(found).join() === rules.join());
  }

  /** The parameters of a request at the `$0` in `context`, which must occur in the file. */
  at(name: string, context: string) {
    const text = this.text(name);
    const start = text.indexOf(context.replace('$0', ''));
    if (start < 0) throw new Error(`${name} lacks ${context}`);
    const position = TextDocument.create('', '', 0, text).positionAt(start + Math.max(0, context.indexOf('$0')));
    return { textDocument: { uri: this.uri(name) }, position };
  }

  actions(name: string, context: string, only?: string[], triggerKind?: number): Promise<CodeAction[]> {
    const { textDocument, position } = this.at(name, context);
    const range = { start: position, end: position };
    return this.client.request('textDocument/codeAction', {
      textDocument,
      range,
      context: { diagnostics: [], only, triggerKind },
    });
  }

  async action(name: string, context: string, title: string): Promise<CodeAction> {
    const actions = await this.actions(name, context);
    const found = actions.find((action) => action.title === title);
    if (!found) throw new Error(`"${title}" is not among ${JSON.stringify(actions.map((action) => action.title))}`);
    return found;
  }

  resolve(action: CodeAction): Promise<CodeAction> {
    return this.client.request('codeAction/resolve', action);
  }

  /** The texts that an edit would leave, by file name. */
  applied(edit: WorkspaceEdit | undefined): Record<string, string> {
    const versioned = edit?.documentChanges?.flatMap((change) => ('edits' in change ? [change] : []));
    const changes = versioned?.map(({ textDocument, edits }) => [textDocument.uri, edits]);
    return Object.fromEntries(
      (changes ?? Object.entries(edit?.changes ?? {})).map(([uri, edits]) => {
        const isOwn = uri.startsWith('file:') && fileURLToPath(uri).startsWith(this.root);
        const name = isOwn ? path.relative(this.root, fileURLToPath(uri)) : uri;
        return [name, TextDocument.applyEdits(TextDocument.create(uri, 'cpp', 0, this.text(name)), edits)];
      }),
    );
  }
}

/** Enough code to keep the index busy while a few messages go to and fro. */
export function ballast(count = 400): Files {
  const members = Array.from({ length: 60 }, (_, n) => `  int get${n}(int by) const { return value_ * by + ${n}; }\n`);
  const file = (n: number) => [
    `ballast/${n}.h`,
    `class Ballast${n} {\n public:\n${members.join('')}  int value_;\n};\n`,
  ];
  return Object.fromEntries(Array.from({ length: count }, (_, n) => file(n)));
}
