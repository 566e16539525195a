// A file that is not parsed, such as one in Objective-C++, is still skimmed for what it might use or define.
import { Scanner, wordsOf, type Token } from './lexer';

const onlyUsed = (word: string): string => `uses ${word}`;

/** The identifiers that stand outside all functions' bodies, in a place where a definition names its subject. */
function subjectsOf(text: string): Set<string> {
  const subjects = new Set<string>();
  const words = new Map<string, string>();
  const open: boolean[] = [];
  let previous: Token | undefined;
  let isAtMargin = true;
  for (const scanner = new Scanner(text); scanner.next();) {
    if (scanner.kind === 'comment') continue;
    const token = scanner.token(words);
    if (token.startsLine) isAtMargin = !/[ \t]/.test(text.charAt(token.start - 1));
    // The branches of an `#if` may open a brace twice, so a line at the margin counts as outside in any case.
    const isOutside = isAtMargin || token.inDirective || !open.includes(true);
    if (previous?.kind === 'identifier' && isOutside && /^(::|[(<{:]|final)$/.test(token.text))
      subjects.add(previous.text);
    if (token.text === '{') open.push(/^(\)|const|noexcept|override)$/.test(previous?.text ?? ''));
    else if (token.text === '}') open.pop();
    previous = token;
  }
  return subjects;
}

/** The words of a text, and a note of each identifier in it that the text surely does not define. */
export function skim(text: string): string[] {
  const [words, subjects] = [wordsOf(text), subjectsOf(text)];
  return [...words, ...words.filter((word) => !subjects.has(word)).map(onlyUsed)];
}

/** Given what `skim` returned, or plain words, or nothing if the file could not be read. */
export function mayDefineIn(skimmed: ReadonlySet<string> | undefined, name: string): boolean {
  return !skimmed || (skimmed.has(name) && !skimmed.has(onlyUsed(name)));
}
