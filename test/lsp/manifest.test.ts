import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { refactoringCommands } from '../../server/src/lsp/refactoring-commands';
import manifest from '../../package.json';
import { levels, presets } from '../../server/src/config/config';
import { refactorings } from '../../server/src/topics/refactorings';

const { commands, menus, configuration } = manifest.contributes;
const byId = (a: { id: string }, b: { id: string }) => a.id.localeCompare(b.id);

test('the client knows exactly the refactorings of the registry', () => {
  expect(refactoringCommands.map(({ id, family }) => ({ id, family })).sort(byId)).toEqual(
    refactorings.map(({ id, family }) => ({ id, family })).sort(byId),
  );
});

test('each refactoring has a palette command with its title, shown in C++ files', () => {
  const inEditors = menus.commandPalette.filter(({ when }) => when.includes('editorLangId == cpp'));
  const offered = commands.filter(({ command }) => inEditors.some((entry) => entry.command === command));
  expect(Object.fromEntries(offered.map(({ command, title }) => [command, title]))).toEqual(
    Object.fromEntries(refactorings.map(({ id, title }) => [`confidant.${id}`, title])),
  );
});

test("the editor's context menu holds every refactoring", () => {
  const inMenu = menus['confidant.editor'].map(({ command }) => command);
  expect(inMenu).toEqual(expect.arrayContaining(refactorings.map(({ id }) => `confidant.${id}`)));
});

test('the settings take the values that the config takes', () => {
  expect(configuration.properties['confidant.preset'].enum).toEqual(presets);
  expect(configuration.properties['confidant.rules'].additionalProperties.enum).toEqual(levels);
});

test('the manual names every command and setting', () => {
  const manual = readFileSync(path.join(__dirname, '../../docs/editor.md'), 'utf8');
  const names = [...commands.map(({ command }) => command), ...Object.keys(configuration.properties)];
  expect(names.filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
});
