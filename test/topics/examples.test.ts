import { describe, expect, test } from 'vitest';
import { rules } from '../../server/src/topics';
import { compile } from '../support/compiler';
import { openFiles } from '../support/fixture';

test('rule ids are unique', () => {
  expect(new Set(rules.map(({ id }) => id)).size).toBe(rules.length);
});

describe.each(rules)('$id', ({ id, explanation }) => {
  test('its bad example draws the finding, with the fixes that it documents', async () => {
    const findings = (await openFiles({ 'main.cpp': explanation.bad })).findings(id);
    expect(findings.length).toBeGreaterThan(0);
    for (const { message } of findings) expect(message).toMatch(/^\S.*\.$/);
    expect(findings.some(({ fixes }) => fixes?.length)).toBe(!!explanation.fixes?.length);
  });

  test('its good example compiles and is silent', async () => {
    const files = { 'main.cpp': explanation.good };
    expect((await openFiles(files)).findings(id)).toEqual([]);
    expect(await compile(files, 'c++17')).toMatchObject({ ok: true });
  });
});
