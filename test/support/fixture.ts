import { expect } from 'vitest';
import { findingsOf } from '../../server/src/review/findings';
import { rules } from '../../server/src/topics';
import { projectOf } from './project';

const root = '/fixture/';

/**
 * Splits one string into files at lines like `//- a.h`; without any, it is `main.cpp`. `$0` marks the cursor.
 * The indentation common to all lines is dropped.
 */
export function parseFixture(fixture: string) {
  const indent = Math.min(...(fixture.match(/^ *(?=\S)/gm) ?? ['']).map((spaces) => spaces.length));
  const text = fixture
    .replace(/^\r?\n/, '')
    .replace(/ +$/, '')
    .replace(new RegExp(`^ {${indent}}`, 'gm'), '');
  const parts = (text.startsWith('//- ') ? text : `//- main.cpp\n${text}`).split(/^\/\/- (.+)\r?\n/m).slice(1);
  const files: Record<string, string> = {};
  let cursor;
  for (let at = 0; at < parts.length; at += 2) {
    const [name, content] = [parts[at], parts[at + 1]];
    if (content.includes('$0')) cursor = { name, offset: content.indexOf('$0') };
    files[name] = content.replace('$0', '');
  }
  return { files, cursor };
}

export const nameOf = (path: string) => path.slice(root.length);

/** Analyses files given by name. `findings(...ids)` runs those rules, or all, with the strict preset. */
export async function openFiles(files: Record<string, string>, config = {}) {
  const model = await projectOf(new Map(Object.entries(files).map(([name, text]) => [root + name, text])));
  const rethrow = ({ error }) => {
    throw error;
  };
  const findings = (...ids: string[]) => {
    const chosen = ids.length > 0 ? rules.filter(({ id }) => ids.includes(id)) : rules;
    expect(chosen.length, 'an unknown rule id').toBe(ids.length || rules.length);
    return model
      .files()
      .flatMap((file) => findingsOf(model, file, { preset: 'strict', ...config }, rethrow, chosen))
      .map((finding) => {
        const { lines, text } = model.file(finding.place.path);
        const { start, end, path } = finding.place;
        return { ...finding, name: nameOf(path), line: lines.positionAt(start).line + 1, at: text.slice(start, end) };
      });
  };
  return { model, files, findings, file: (name = 'main.cpp') => model.file(root + name) };
}

export async function open(fixture: string, config = {}) {
  const { files, cursor } = parseFixture(fixture);
  const opened = await openFiles(files, config);
  return { ...opened, cursor: cursor && { file: opened.file(cursor.name), offset: cursor.offset } };
}

/**
 * Checks that some rules report on exactly the lines marked `// expect: rule-id` (several ids may follow, separated by
 * spaces), and returns the findings.
 */
export async function expectFindings(ruleIds: string | string[], fixture: string, config = {}) {
  const { files, findings } = await open(fixture, config);
  const expected = Object.entries(files).flatMap(([name, text]) =>
    text
      .split('\n')
      .flatMap((line, at) =>
        (/\/\/ expect: (.*)/.exec(line)?.[1].trim().split(/\s+/) ?? []).map((id) => `${name}:${at + 1} ${id}`),
      ),
  );
  const found = findings(...[ruleIds].flat());
  expect(found.map(({ name, line, rule }) => `${name}:${line} ${rule}`).sort()).toEqual(expected.sort());
  return found;
}
