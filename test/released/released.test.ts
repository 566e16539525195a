// What was written for version 0.1.0 (commit bf37b3e) keeps working. That build wrote `project/baseline.json`, and
// `surface.json` lists its names. Neither is ever regenerated. Default severities are free to change, so none is used.
import { chmodSync, cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import manifest from '../../package.json';
import { knownRules } from '../../server/src/config/catalog';
import { commands, methods } from '../../server/src/lsp/protocol';
import { repository, Sandbox, unprivileged, unusedFriend } from '../support/sandbox';
import surface from './surface.json';

const baseline = JSON.parse(readFileSync(join(__dirname, 'project/baseline.json'), 'utf8'));
const failOnUnused = { '.confidant.json': '{ "rules": { "friend-unused": "warning" } }' };

function releasedProject() {
  const box = new Sandbox();
  cpSync(join(__dirname, 'project'), box.root, { recursive: true });
  cpSync(join(__dirname, 'elsewhere'), box.path('../elsewhere'), { recursive: true });
  return box;
}

/** Each leaf of a JSON value, as `findings[].line: number`. */
function fieldsOf(value, name = '') {
  if (Array.isArray(value)) return value.flatMap((item) => fieldsOf(item, `${name}[]`));
  if (typeof value !== 'object') return [`${name}: ${typeof value}`];
  return Object.entries(value).flatMap(([key, inner]) => fieldsOf(inner, name ? `${name}.${key}` : key));
}

const missing = (released, current) => released.filter((name) => !current.includes(name));

describe('files written for the release', () => {
  test('every key of the config has its effect', async () => {
    const { findings, stderr } = await releasedProject().check();
    const found = findings.map(({ path, severity, rule }) => `${path} ${severity} ${rule}`);
    expect(stderr).toBe('');
    const expected = {
      preset: 'rules/friend-undefined.cpp hint friend-undefined',
      options: 'keys/options.h info friend-too-broad',
      'an exception to exclude': 'attic/kept.h error friend-unused',
      macros: 'keys/macros.h error friend-unused',
      includePaths: 'keys/include-paths.h error friend-unused',
      compileCommands: 'keys/compile-commands.h error friend-unused',
    };
    for (const [key, finding] of Object.entries(expected)) expect(found, key).toContain(finding);
    expect(found.filter((finding) => /^(attic\/old|borrowed|quiet)/.test(finding))).toEqual([]);
  });

  test('the baseline hides whatever is still found of what it recorded', async () => {
    const { findings, baselined } = await releasedProject().check(['--baseline', 'baseline.json']);
    const recorded = new Set(baseline.findings.map(({ path, rule }) => `${path} ${rule}`));
    // A rule may learn to see more elsewhere. Where it has entries, a new finding is an old one that has moved.
    expect(findings.filter(({ path, rule }) => recorded.has(`${path} ${rule}`))).toEqual([]);
    // Noise may be retired, but not so much that the line above proves nothing.
    expect(baselined).toBeGreaterThan(0.7 * baseline.findings.length);
  });

  test('every form of suppression silences its finding, and draws none', async () => {
    const box = releasedProject();
    expect((await box.check(['suppressions'])).found).toEqual([]);
    const names = ['suppressions/lines.h', 'suppressions/whole-file.h'];
    for (const name of names) box.write({ [name]: box.read(name).replace(/confidant-ignore|NOLINT/g, 'note') });
    const { findings } = await box.check(names);
    expect(findings.filter(({ rule }) => rule === 'friend-unused')).toHaveLength(15);
  });

  test('without a config, too, a suppression draws no finding', async () => {
    const text = readFileSync(join(__dirname, 'project/suppressions/matters-of-taste.h'));
    expect((await new Sandbox({ 'a.h': text }).check()).found).toEqual([]);
  });
});

describe('released names', () => {
  test('rule ids', () => {
    const ids = knownRules.map(({ id }) => id);
    expect(missing(surface.rules, ids)).toEqual([]);
  });

  test.each(Object.entries(surface.flags))('the flags of `confidant %s`', async (command, flags) => {
    const { code, stdout } = await new Sandbox().run([...(command ? [command] : []), '--help']);
    expect(code).toBe(0);
    expect(stdout).toContain(`Usage: confidant ${command}`);
    const options = stdout.replace(/\n {8,}/g, ' ').split('\n');
    for (const [flag, choices] of Object.entries(flags)) {
      const line = options.find((option) => new RegExp(`^  (-\\w, )?${flag} `).test(option));
      expect(line, flag).toBeDefined();
      for (const choice of choices) expect(line).toContain(`"${choice}"`);
    }
  });

  test('exit codes', async () => {
    const box = new Sandbox({ ...failOnUnused, 'a.h': unusedFriend(), 'b.h': '' });
    const codeOf = async (path) => (await box.run(['check', path])).code;
    const codes = { clean: await codeOf('b.h'), findings: await codeOf('a.h'), couldNotRun: await codeOf('c.h') };
    expect(codes).toEqual(surface.exitCodes);
  });

  test('the JSON fields of check and report', async () => {
    const box = new Sandbox({
      ...failOnUnused,
      'read-only.h': unusedFriend(),
      'binary.h': 'a\0\0\0b\0\x01\x02',
      'bank.h':
        'struct Teller;\nclass Bank {\n  friend struct Teller;\n  friend struct Ghost;\n  int gold;\n};\n' +
        'struct Teller {\n  int count(Bank& bank) { return bank.gold; }\n};\n',
      'baseline.json': '{ "version": 1, "findings": [] }',
    });
    chmodSync(box.path('read-only.h'), 0o444);
    const fieldsFrom = async (...args) =>
      fieldsOf(JSON.parse((await box.run([...args, '--format', 'json', '--no-cache'], unprivileged)).stdout));
    const ofCheck = await fieldsFrom('check', '--fix', '--baseline', 'baseline.json');
    expect(missing(surface.checkFields, ofCheck)).toEqual([]);
    expect(missing(surface.reportFields, await fieldsFrom('report'))).toEqual([]);
  });

  test("SARIF's fingerprint is the baseline's", async () => {
    const { stdout } = await releasedProject().run(['check', 'attic/kept.h', '--format', 'sarif']);
    const { fingerprint } = baseline.findings.find(({ path }) => path === 'attic/kept.h');
    expect(JSON.parse(stdout).runs[0].results[0].partialFingerprints['confidant/v1']).toBe(`${fingerprint}:1`);
  });

  test("the extension's settings, commands, requests and exports", () => {
    const { configuration, commands: contributed } = manifest.contributes;
    const settings = Object.assign({}, ...[configuration].flat().map(({ properties }) => properties));
    for (const [name, { type, enum: values = [] }] of Object.entries(surface.settings)) {
      expect([settings[name]?.type].flat(), name).toContain(type);
      expect(missing(values, settings[name].enum ?? []), name).toEqual([]);
    }
    const ids = contributed.map(({ command }) => command);
    expect(missing(surface.commands, ids)).toEqual([]);
    expect(missing(surface.serverCommands, Object.values(commands))).toEqual([]);
    expect(missing(surface.requests, Object.values(methods))).toEqual([]);
    const extension = readFileSync(join(repository, 'client/src/extension.ts'), 'utf8');
    for (const name of surface.exports)
      expect(extension).toMatch(new RegExp(`^export (async )?function ${name}\\(`, 'm'));
  });
});
