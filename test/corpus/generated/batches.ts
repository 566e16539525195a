import { compile, outputOf } from '../../support/compiler';
import { home, optional, prelude } from './programs';

const standard = 'c++17';

/** One file of many programs, each under its own name and line numbers. */
function joined(programs: string[]): string {
  const parts = programs.map((text, at) => {
    const own = text.replace(/^#include.*/gm, '').replaceAll(home, `program${at}`);
    return `#line 1 "program${at}"\n${own}`;
  });
  const calls = programs.map((_, at) => `program${at}::run(); printf("\\n");`);
  return `${prelude}${parts.join('\n')}\nint main() {\n${calls.join('\n')}\n}\n`;
}

/** For each program, its errors by line. */
async function errorsOf(programs: string[]): Promise<Map<number, string>[]> {
  const { ok, output } = await compile({ 'batch.cpp': joined(programs) }, standard, ['-w', '-pedantic-errors']);
  const errors = programs.map(() => new Map<number, string>());
  for (const [, at, line, message] of output.matchAll(/^program(\d+):(\d+):\d+: error: (.*)/gm))
    errors[Number(at)].set(Number(line), message);
  if (!ok && errors.every(({ size }) => size === 0)) throw new Error(`the compiler failed:\n${output}`);
  return errors;
}

/** Deletes the optional lines that do not compile. A program with any other error is dropped. */
export async function weeded<T extends { text: string }>(programs: T[]): Promise<T[]> {
  if (programs.length === 0) return [];
  const errors = await errorsOf(programs.map(({ text }) => text));
  const doubtful = programs.flatMap((program, at) => {
    const lines = program.text.split('\n');
    const kept = lines.filter((line, number) => !errors[at].has(number + 1) || !line.endsWith(optional));
    return kept.length < lines.length ? [{ ...program, text: kept.join('\n') }] : [];
  });
  return [...programs.filter((_, at) => errors[at].size === 0), ...(await weeded(doubtful))];
}

/** What each program prints, or its first error. */
export async function outcomesOf(programs: string[]): Promise<string[]> {
  if (programs.length === 0) return [];
  try {
    return (await outputOf({ 'batch.cpp': joined(programs) }, standard, ['-w'])).split('\n').slice(0, -1);
  } catch (error) {
    const errors = await errorsOf(programs);
    if (errors.every(({ size }) => size === 0)) {
      // One of them does not link, or crashes.
      if (programs.length === 1) return [`error: ${error.message.split('\n//- ')[0]}`];
      const half = programs.length >> 1;
      return [...(await outcomesOf(programs.slice(0, half))), ...(await outcomesOf(programs.slice(half)))];
    }
    const outputs = await outcomesOf(programs.filter((_, at) => errors[at].size === 0));
    return errors.map(([first]) => (first ? `error in line ${first[0]}: ${first[1]}` : outputs.shift()));
  }
}
