import { nameOf, normalizePath } from '../files/paths';

/** What one entry of a compilation database tells about the code. Paths are absolute. */
export interface CompileFlags {
  includePaths: string[];
  /** As after `-D`. */
  defines: string[];
  /** As after `-include`, and so still to be searched for. */
  forcedIncludes: string[];
}

const MOST_NESTED_RESPONSE_FILES = 8;
/** System folders are left out: what is in them is neither the user's to change nor worth the time. */
const FLAGS: [RegExp, keyof CompileFlags][] = [
  [/^(?:-I|-iquote|--include-directory(?:=|$))(.*)/s, 'includePaths'],
  [/^(?:-D|--define-macro(?:=|$))(.*)/s, 'defines'],
  [/^(?:--?include(?:=|$)|-include(?!-pch)|--?imacros=?|-FI)(.*)/s, 'forcedIncludes'],
];
/** Each hands the next word on to another stage of the compiler. */
const PASSING = /^-X(clang|preprocessor|compiler)$/;

/** `readResponse` gives the text of a file that a word such as `@flags.rsp` names. */
export function flagsOf(
  command: string | readonly string[],
  folder: string,
  readResponse: (path: string) => string | undefined,
): CompileFlags {
  const pathOf = (written: string) => normalizePath(written.replaceAll('\\', '/'), folder);
  const given = typeof command === 'string' ? wordsOf(command) : command;
  const isCl = given.some(
    (word, at) =>
      word === '--driver-mode=cl' ||
      (/^((clang-)?cl(-\d+)?|icl|icx-cl)(\.exe)?$/i.test(nameOf(word.replaceAll('\\', '/'))) &&
        !given.slice(0, at).some((earlier) => earlier.startsWith('-'))),
  );
  const expanded = (words: readonly string[], depth: number): string[] =>
    words.flatMap((word, at) => {
      const isFile = word.startsWith('@') || words[at - 1] === '--options-file';
      if (!isFile || depth >= MOST_NESTED_RESPONSE_FILES) return word.startsWith('-Wp,') ? word.split(',') : word;
      return expanded(wordsOf(readResponse(pathOf(word.replace(/^@/, ''))) ?? ''), depth + 1);
    });

  const flags: CompileFlags = { includePaths: [], defines: [], forcedIncludes: [] };
  const words = expanded(given, 0).filter((word) => !PASSING.test(word));
  for (const [at, word] of words.entries()) {
    const flag = isCl ? word.replace(/^\//, '-') : word;
    for (const [pattern, kind] of flag.startsWith('-') ? FLAGS : []) {
      const attached = pattern.exec(flag)?.[1];
      const value = attached === '' ? words[at + 1] : attached;
      if (!value) continue;
      if (kind === 'defines') flags.defines.push(isCl ? value.replace(/^(\w+)#/, '$1=') : value);
      else flags[kind].push(kind === 'includePaths' ? pathOf(value) : value.replaceAll('\\', '/'));
    }
  }
  return flags;
}

const WORD = /(?:[^\s"'\\]|\\[^]?|"(?:[^"\\]|\\[^])*"?|'[^']*'?)+/g;
const QUOTED = /\\([^])|"((?:[^"\\]|\\[^])*)"?|'([^']*)'?/g;
const WINDOWS_WORD = /(?:[^\s"\\]|\\+"?|"(?:[^"\\]|\\\\|\\"?)*"?)+/g;

/**
 * Splits a command as a shell would, but with nothing special in `#`, `$` or `;`. A database may come from another
 * system, so the command tells whose rules hold: a backslash between two names separates folders.
 */
export function wordsOf(command: string): string[] {
  if (/[\w.:]\\(?:[\w.]{2}|\w\b)/.test(command.replace(/\\".*?\\"|'[^']*'/g, ''))) {
    // Backslashes are special only before a quote, where they go in pairs.
    const unquoted = (_: string, slashes: string) => '\\'.repeat(slashes.length >> 1) + (slashes.length % 2 ? '"' : '');
    return (command.replace(/(\\\\)+(?=")/g, '/').match(WINDOWS_WORD) ?? []).map((word) =>
      word.replace(/(\\*)"/g, unquoted),
    );
  }
  return (command.match(WORD) ?? []).map((word) =>
    word.replace(
      QUOTED,
      (_, escaped?: string, double?: string, single?: string) =>
        escaped ?? single ?? double?.replace(/\\(["\\$`])/g, '$1') ?? '',
    ),
  );
}
