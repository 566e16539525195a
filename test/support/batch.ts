import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compile } from './compiler';

/**
 * Compiles many small programs in one run of the compiler, each in a namespace of its own, and returns the lines of
 * each that draw an error. Their `#include` lines are hoisted, and their macros must not clash.
 */
export async function errorLinesOf(programs: string[], standard = 'c++20'): Promise<number[][]> {
  const includes = new Set(programs.flatMap((program) => program.match(/^#include <.*$/gm) ?? []));
  const wrapped = programs.map((program, at) => {
    const rooted = program.replace(/^#include <.*$/gm, '').replace(/(?<=[ (])::(?=\w)/g, `::case${at}::`);
    return `namespace case${at} {\n#line 1 "case${at}"\n${rooted}\n}`;
  });
  const { ok, output } = await compile({ 'batch.cpp': [...includes, ...wrapped].join('\n') }, standard);
  const lines = programs.map(() => new Set<number>());
  let requiredFrom;
  for (const message of output.split('\n')) {
    const [, at, line] = /^case(\d+):(\d+):/.exec(message) ?? [];
    if (at && message.includes('required from here')) requiredFrom = [at, line];
    if (!message.includes(' error: ')) continue;
    // An error inside a library header belongs to the program that instantiated it.
    const [program, culprit] = at ? [at, line] : (requiredFrom ?? []);
    if (program === undefined) throw new Error(`the batch itself is broken:\n${output}`);
    lines[Number(program)].add(Number(culprit));
  }
  if (!ok && lines.every(({ size }) => size === 0)) throw new Error(`the compiler failed:\n${output}`);
  return lines.map((each) => [...each]);
}

/** The cases of a file in test/topics/friendship/rules/cases, each under a line like `== what it shows`. */
export function casesIn(file: string): { title: string; code: string }[] {
  return readFileSync(join(__dirname, '../topics/friendship/rules/cases', file), 'utf8')
    .split(/^== /m)
    .slice(1)
    .map((part) => ({ title: part.slice(0, part.indexOf('\n')), code: part.slice(part.indexOf('\n') + 1) }));
}
