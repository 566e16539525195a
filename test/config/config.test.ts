import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { describe, expect, test } from 'vitest';
import { generatedFiles } from '../../scripts/generated-files';
import { knownRules } from '../../server/src/config/catalog';
import { parseConfig } from '../../server/src/config/parse';
import { repository, Sandbox, UNUSED_IF_OPEN, unusedFriend } from '../support/sandbox';
import { foundIn, openWorkspace } from '../support/workspace';

const generated = generatedFiles();
const fitsSchema = new Ajv({ strict: false }).compile(JSON.parse(generated['schemas/confidant.schema.json'] ?? ''));

test.for(Object.entries(generated))('%s is current (run `npm run docs`)', ([name, text]) => {
  expect(readFileSync(join(repository, name), 'utf8')).toBe(text);
});

describe('reading a config', () => {
  test('takes comments, trailing commas and an empty file', () => {
    expect(parseConfig('// ours\n{ "preset": "strict", /* all */ "exclude": ["a",], }', 'c')).toEqual({
      preset: 'strict',
      exclude: ['a'],
    });
    expect(parseConfig(' // nothing yet\n', 'c')).toEqual({});
  });

  test('takes the example in the manual, as does the JSON schema', () => {
    const manual = readFileSync(join(repository, 'docs/configuration.md'), 'utf8');
    const config = parseConfig(/```jsonc\n(.*?)```/s.exec(manual)?.[1] ?? '[]', 'manual');
    expect(Object.keys(config).length).toBeGreaterThan(5);
    expect(fitsSchema(config)).toBe(true);
  });

  test('takes the default of every option', () => {
    const rules = knownRules.map(({ id, options = {} }) => [
      id,
      { options: Object.fromEntries(Object.entries(options).map(([name, option]) => [name, option.default])) },
    ]);
    const config = { rules: Object.fromEntries(rules) };
    expect(parseConfig(JSON.stringify(config), 'c')).toEqual(config);
  });

  test.for([
    ['{ "presets": "strict" }', 'c:1:3: unknown key `presets` (did you mean `preset`?)'],
    ['{\n "preset": "all" }', 'c:2:2: `preset` must be "recommended" or "strict", not "all"'],
    ['{ "rules": { "freind-unused": "off" } }', 'c:1:14: unknown rule `freind-unused` (did you mean `friend-unused`?)'],
    [
      '{ "rules": { "friend-unused": "warn" } }',
      'c:1:14: `rules.friend-unused` must be "off", "hint", "info", "warning", "error" or an object, not "warn"',
    ],
    [
      '{ "rules": { "friend-unused": { "options": { "x": 1 } } } }',
      'c:1:46: unknown key `rules.friend-unused.options.x`',
    ],
    ['{ "rules": [] }', 'c:1:3: `rules` must be an object, not []'],
    ['{ "exclude": "build" }', 'c:1:3: `exclude` must be an array, not "build"'],
    ['{ "exclude": ["a", 1] }', 'c:1:20: `exclude.1` must be a string, not 1'],
    ['{ "macros": { "A B": "" } }', 'c:1:15: `A B` is not a macro name such as `API` or `GUARDED_BY(x)`'],
    ['[]', 'c:1:1: the config must be an object, not []'],
    ['null', 'c:1:1: the config must be an object, not null'],
  ] as const)('rejects %s, as does the JSON schema', ([text, message]) => {
    expect(() => parseConfig(text, 'c')).toThrow(expect.objectContaining({ message }));
    expect(fitsSchema(JSON.parse(text))).toBe(false);
  });

  test('says where the JSON is broken', () => {
    expect(() => parseConfig('{\n  "preset": "strict"\n  "rules": {}\n}', 'c')).toThrow(
      'c:3:3: invalid JSON: comma expected',
    );
  });
});

describe('which config applies', () => {
  const severities = async (box: Sandbox, settings: object, names: string[]) => {
    const workspace = openWorkspace(box);
    workspace.setFolders([{ path: box.root, settings }]);
    await workspace.settled();
    return names.map((name) => workspace.findings(box.path(name))?.[0]?.severity);
  };

  test('the nearest file wins, and the editor fills in what it leaves open', async () => {
    const box = new Sandbox({
      '.confidant.json': '\ufeff{ "rules": { "friend-unused": "error" } }',
      'a.h': unusedFriend('A'),
      'off/.confidant.json': '{ "rules": { "friend-unused": { "severity": "off" } } }',
      'off/b.h': unusedFriend('B'),
      'silent/.confidant.json': '{}',
      'silent/c.h': unusedFriend('C'),
    });
    const names = ['a.h', 'off/b.h', 'silent/c.h'];
    expect(await severities(box, {}, names)).toEqual(['error', undefined, 'warning']);
    expect(await severities(box, { rules: { 'friend-unused': 'hint' } }, names)).toEqual(['error', undefined, 'hint']);
  });

  test('a broken config is reported and treated as empty, until it is mended', async () => {
    const box = new Sandbox({ '.confidant.json': '{ "rules": { "friend-unused": "off" }', 'a.h': unusedFriend() });
    const workspace = openWorkspace(box);
    expect(await foundIn(workspace, box)).toEqual(['a.h:3 friend-unused']);
    expect(workspace.configErrors().map(({ source }) => source)).toEqual([box.path('.confidant.json')]);

    box.write({ '.confidant.json': '{ "rules": { "friend-unused": "off" } }' });
    workspace.filesChanged([box.path('.confidant.json')]);
    expect(await foundIn(workspace, box)).toEqual([]);
    expect(workspace.configErrors()).toEqual([]);
  });
});

describe('macros from outside the code', () => {
  const database = (entry: object) => JSON.stringify([{ directory: '.', file: 'a.cpp', ...entry }]);

  test.for([
    ['the config', { '.confidant.json': '{ "macros": { "OPEN": "public:" } }' }],
    [
      'the config, over the code',
      { '.confidant.json': '{"macros":{"OPEN":"public:"}}', 'm.h': '#define OPEN private:' },
    ],
    ['a command', { 'compile_commands.json': database({ command: `g++ -D "OPEN=public:" -DX='a b' -c a.cpp` }) }],
    ['arguments', { 'build/compile_commands.json': database({ arguments: ['cl.exe', '/DOPEN=public:'] }) }],
    [
      'a generated header on an include path',
      {
        '.gitignore': 'out',
        '.confidant.json': '{ "compileCommands": "out/db.json" }',
        'out/db.json': database({ command: 'g++ -Igen -c a.cpp' }),
        'out/gen/open.h': '#define OPEN public:\n',
        'a.cpp': '#include <open.h>\n#include "a.h"\n',
      },
    ],
  ] as const)('come from %s', async ([, files]) => {
    const box = new Sandbox({ 'a.h': UNUSED_IF_OPEN, ...files });
    expect(await foundIn(openWorkspace(box), box)).toEqual(['a.h:3 friend-unused']);
  });

  test('a damaged compile_commands.json is only logged', async () => {
    const box = new Sandbox({ 'a.h': unusedFriend(), 'compile_commands.json': '[{"direc' });
    const log: string[] = [];
    const workspace = openWorkspace(box, ['.'], { log: (line) => log.push(line) });
    expect(await foundIn(workspace, box)).toEqual(['a.h:3 friend-unused']);
    expect(log).toEqual([expect.stringContaining('is not a compilation database')]);
  });
});
