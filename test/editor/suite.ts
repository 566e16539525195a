// Runs inside VS Code's extension host, against the installed .vsix and a copy of the example.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import * as vscode from 'vscode';
import { type Checks, eventually, runChecks } from './checks';
import { outputOf } from './project';

const { executeCommand } = vscode.commands;
const folder = () => vscode.workspace.workspaceFolders?.[0].uri ?? assert.fail('no folder is open');
const uriOf = (name: string) => vscode.Uri.joinPath(folder(), name);
const textOf = async (name: string) => (await vscode.workspace.openTextDocument(uriOf(name))).getText();

async function cursorOn(name: string, text: string): Promise<vscode.TextEditor> {
  const editor = await vscode.window.showTextDocument(uriOf(name));
  const offset = editor.document.getText().indexOf(text);
  assert.notEqual(offset, -1, `${name} lacks ${text}`);
  const position = editor.document.positionAt(offset + 1);
  editor.selection = new vscode.Selection(position, position);
  return editor;
}

function findings(name: string, rule: string): vscode.Diagnostic[] {
  return vscode.languages.getDiagnostics(uriOf(name)).filter(({ code }) => Object(code).value === rule);
}

const appears = (name: string, rule: string) => eventually(() => findings(name, rule)[0] ?? assert.fail(`no ${rule}`));
const vanishes = (name: string, rule: string) => eventually(() => assert.deepEqual(findings(name, rule), []));

/** The command is repeated, since VS Code drops it if findings arrive meanwhile. */
function fixedBy(name: string, rule: string, ...command: [string, ...unknown[]]): Promise<void> {
  const isEdited = () => vscode.window.activeTextEditor?.document.isDirty;
  return eventually(async () => {
    if (!isEdited()) await executeCommand(...command);
    for (let turns = 0; turns < 100 && !isEdited(); turns++) await pause(100);
    assert.deepEqual(findings(name, rule), []);
  });
}

/** `saveAll` would miss the files that an edit changed but whose tabs have not opened yet. */
async function save(names: string[]): Promise<void> {
  for (const name of names) {
    const document = await vscode.workspace.openTextDocument(uriOf(name));
    await eventually(async () => {
      await document.save();
      assert.equal(readFileSync(document.fileName, 'utf8'), document.getText());
    });
  }
}

/** Through the palette command and its preview. The program must then print the same, and one undo must restore every file. */
async function applyAndUndo(command: string, at: string, expected: Record<string, RegExp>): Promise<void> {
  const names = readdirSync(folder().fsPath).filter((name) => /\.(h|cpp)$/.test(name));
  const texts = () => Promise.all(names.map(textOf));
  // From the disk, so that the edit has to reach files that are not open.
  const before = names.map((name) => readFileSync(uriOf(name).fsPath, 'utf8'));
  const output = outputOf(folder().fsPath);

  await executeCommand('workbench.action.closeAllEditors');
  await cursorOn('account.h', at);
  let isDone = false;
  const running = executeCommand(command).then(() => (isDone = true));
  await eventually(async () => {
    await executeCommand('refactorPreview.apply');
    assert.ok(isDone, 'the preview has not been applied');
  });
  await running;
  for (const [name, pattern] of Object.entries(expected)) {
    await eventually(async () => assert.match(await textOf(name), pattern));
  }
  await save(names);
  assert.equal(outputOf(folder().fsPath), output);

  await vscode.window.showTextDocument(uriOf('account.h'));
  await executeCommand('undo');
  await eventually(async () => assert.deepEqual(await texts(), before));
  await save(names);
}

const checks: Checks = {
  async 'an unused friend gets a faded warning'() {
    const { document } = await cursorOn('account.h', 'Statement;');
    const { range, severity, tags, source } = await appears('account.h', 'friend-unused');
    assert.match(document.lineAt(range.start).text, /friend class Statement;/);
    assert.equal(severity, vscode.DiagnosticSeverity.Warning);
    assert.deepEqual(tags, [vscode.DiagnosticTag.Unnecessary]);
    assert.equal(source, 'confidant');
  },

  async 'the hover on a friend counts and links its uses'() {
    const { document, selection } = await cursorOn('account.h', 'Teller;');
    const hovers = await executeCommand<vscode.Hover[]>('vscode.executeHoverProvider', document.uri, selection.active);
    const text = hovers.flatMap(({ contents }) => contents.map((part) => Object(part).value)).join('\n');
    assert.match(text, /2 of 6/);
    assert.match(text, /teller\.cpp#L6/);
  },

  async 'the quick fix removes the unused friend'() {
    await cursorOn('account.h', 'Statement;');
    const before = await textOf('account.h');
    await appears('account.h', 'friend-unused');
    const preferred = { kind: 'quickfix', preferred: true, apply: 'first' };
    await fixedBy('account.h', 'friend-unused', 'editor.action.codeAction', preferred);
    assert.equal(await textOf('account.h'), before.replace('  friend class Statement;\n', ''));
  },

  async 'fix-all applies the safe fixes only'() {
    await cursorOn('account.h', 'Statement;');
    const before = await textOf('account.h');
    await appears('account.h', 'friend-unused');
    await fixedBy('account.h', 'friend-unused', 'editor.action.fixAll');
    assert.equal(await textOf('account.h'), before.replace('  friend class Statement;\n', ''));
  },

  async 'fixing on save removes an old unused friend, and spares one that was just typed'() {
    const original =
      'struct Old {};\nstruct New {};\nclass Safe {\n  friend struct Old;\n public:\n  int code = 0;\n};\n';
    writeFileSync(uriOf('safe.h').fsPath, original);
    const settings = vscode.workspace.getConfiguration('editor');
    await settings.update('codeActionsOnSave', { 'source.fixAll.confidant': 'explicit' }, true);
    try {
      const editor = await cursorOn('safe.h', 'public:');
      await editor.edit((edit) => edit.insert(new vscode.Position(4, 0), '  friend struct New;\n'));
      await eventually(() => assert.equal(findings('safe.h', 'friend-unused').length, 2));
      // A save does not wait for the index.
      await eventually(async () => {
        await executeCommand('workbench.action.files.save');
        assert.equal(
          readFileSync(uriOf('safe.h').fsPath, 'utf8'),
          original.replace('friend struct Old', 'friend struct New'),
        );
      });
    } finally {
      await settings.update('codeActionsOnSave', undefined, true);
      await executeCommand('workbench.action.revertAndCloseActiveEditor');
      await vscode.workspace.fs.delete(uriOf('safe.h'));
    }
  },

  async 'a CUDA file gets findings'() {
    writeFileSync(
      uriOf('kernel.cu').fsPath,
      'struct Idle {};\nclass Grid {\n  friend struct Idle;\n  int n = 0;\n};\n',
    );
    const { document } = await cursorOn('kernel.cu', 'Grid');
    assert.equal(document.languageId, 'cuda-cpp');
    await appears('kernel.cu', 'friend-unused');
    await executeCommand('workbench.action.closeActiveEditor');
    await vscode.workspace.fs.delete(uriOf('kernel.cu'));
  },

  async 'rule ids are completed in the settings'() {
    await executeCommand('workbench.action.openWorkspaceSettingsFile');
    const editor = await eventually(() => {
      const { activeTextEditor } = vscode.window;
      return activeTextEditor?.document.languageId === 'jsonc' ? activeTextEditor : assert.fail('no settings');
    });
    const { document } = editor;
    const head = '{ "confidant.rules": { ';
    await editor.edit((edit) => edit.replace(new vscode.Range(0, 0, document.lineCount, 0), `${head} } }`));
    await eventually(async () => {
      const at = document.positionAt(head.length);
      const { items } = await executeCommand<vscode.CompletionList>(
        'vscode.executeCompletionItemProvider',
        document.uri,
        at,
      );
      assert.ok(items.some(({ label }) => label === 'friend-unused'));
    });
    await executeCommand('workbench.action.revertAndCloseActiveEditor');
  },

  'moving a member out of its class is applied and undone across files': () =>
    applyAndUndo('confidant.move-to-non-member', 'isOverdrawn', {
      'account.h': /bool isOverdrawn\(const Account& \w+, Cents grace\);/,
      'account.cpp': /bool isOverdrawn\(const Account& /,
      'statement.cpp': /isOverdrawn\(account_, 0\)/,
      'main.cpp': /isOverdrawn\(bob, 100\)/,
    }),

  'replacing a friend with a passkey is applied and undone across files': () =>
    applyAndUndo('confidant.replace-friend-with-passkey', 'Teller;', {
      'account.h': /class \w*Key/,
      'teller.cpp': /from\.covers\(.*(Key|\{\})/,
    }),

  async 'an unsaved use in another file ends the finding'() {
    await cursorOn('account.h', 'Statement;');
    await appears('account.h', 'friend-unused');
    const editor = await cursorOn('statement.cpp', 'owner()');
    const start = editor.selection.active.translate(0, -1);
    await editor.edit((edit) => edit.replace(new vscode.Range(start, start.translate(0, 7)), 'owner_'));
    await vanishes('account.h', 'friend-unused');
  },

  async 'a setting applies without a restart'() {
    await cursorOn('account.h', 'Statement;');
    await appears('account.h', 'friend-unused');
    const settings = vscode.workspace.getConfiguration('confidant');
    await settings.update('rules', { 'friend-unused': 'off' }, vscode.ConfigurationTarget.Workspace);
    await vanishes('account.h', 'friend-unused');
    await settings.update('rules', undefined, vscode.ConfigurationTarget.Workspace);
    await appears('account.h', 'friend-unused');
  },

  async 'a created config is valid, is read as JSON with comments, and applies when it changes on disk'() {
    await cursorOn('account.h', 'Statement;');
    await appears('account.h', 'friend-unused');
    await executeCommand('confidant.createConfig');
    assert.equal(vscode.window.activeTextEditor?.document.languageId, 'jsonc');
    const config = uriOf('.confidant.json');
    const starter = readFileSync(config.fsPath, 'utf8');
    writeFileSync(config.fsPath, starter.replace('"rules": {}', '"rules": { "friend-unused": "off" }'));
    await vanishes('account.h', 'friend-unused');
    await vscode.workspace.fs.delete(config);
    await appears('account.h', 'friend-unused');
  },

  async 'checking the workspace reports on files that are not open'() {
    const lonely = 'struct Idle {};\nclass Lonely {\n  friend struct Idle;\n  int secret = 0;\n};\n';
    writeFileSync(uriOf('lonely.h').fsPath, lonely);
    await executeCommand('confidant.checkWorkspace');
    await appears('lonely.h', 'friend-unused');
    await appears('statement.cpp', 'comparator-not-strict');
    await vscode.workspace.fs.delete(uriOf('lonely.h'));
    await vanishes('lonely.h', 'friend-unused');
  },

  async 'findings come back after a restart'() {
    await cursorOn('account.h', 'Statement;');
    await executeCommand('confidant.restart');
    await appears('account.h', 'friend-unused');
    await executeCommand('editor.action.deleteLines');
    await vanishes('account.h', 'friend-unused');
  },

  async 'every command of the manifest exists'() {
    const extension = vscode.extensions.getExtension('confidant.confidant') ?? assert.fail('not installed');
    await extension.activate();
    const registered = await vscode.commands.getCommands();
    for (const { command } of extension.packageJSON.contributes.commands)
      assert.ok(registered.includes(command), command);
  },
};

async function revertEverything(): Promise<void> {
  for (const document of vscode.workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
    await vscode.window.showTextDocument(document);
    await executeCommand('workbench.action.files.revert');
  }
}

export async function run(): Promise<void> {
  const outcomes = await runChecks(checks, revertEverything);
  writeFileSync(process.env.SUITE_RESULTS ?? assert.fail('SUITE_RESULTS is not set'), JSON.stringify(outcomes));
}
