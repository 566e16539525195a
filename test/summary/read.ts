import { expect } from 'vitest';
import { seal } from '../../server/src/index/seal';
import { SealedReader } from '../../server/src/index/sealed';
import { summarize } from '../../server/src/summary/summarize';
import { MacroTable, scanMacros } from '../../server/src/syntax/macros';
import { testParser } from '../support/parser';
import { unsealed } from '../support/unsealed';
import { audit } from './audit';
import { declaration } from './print';

/** Summarises a file that knows its own macros and those of `elsewhere`. Every summary is audited, and must survive sealing. */
export async function read(text: string, elsewhere = '') {
  const macros = new MacroTable();
  macros.set('here', scanMacros(text));
  macros.set('elsewhere', scanMacros(elsewhere));
  const summary = summarize(await testParser(), text, macros.lookup);
  expect(audit(text, summary)).toEqual([]);
  expect(unsealed(new SealedReader(seal(summary)))).toEqual({ ...summary, words: undefined });
  return {
    summary,
    printed: summary.declarations.map(declaration).join('; '),
    strays: summary.strays.words,
    damaged: summary.damaged.map(({ start, end }) => text.slice(start, end).trim()),
  };
}

/** The printed declarations of code that must be read without damage. */
export async function declarations(text: string, elsewhere = '') {
  const { printed, damaged } = await read(text, elsewhere);
  expect(damaged).toEqual([]);
  return printed;
}

export async function members(text: string, elsewhere = '') {
  return (await declarations(`struct A {\n${text}\n};`, elsewhere)).slice('struct A {'.length, -1);
}

export async function statements(text: string, elsewhere = '') {
  return (await declarations(`void f() {\n${text}\n}`, elsewhere)).slice('fn f(): void {'.length, -1);
}
