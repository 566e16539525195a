import { unpackBody } from '../../server/src/summary/bodies';
import type { FileSummary } from '../../server/src/summary/file-summary';
import { tokensOf } from '../../server/src/syntax/lexer';
import { propertyWord } from '../../server/src/syntax/library-macros';

/** Visits every object in the declarations, bodies included. `made` says that a macro made it. */
export function visitAll(value, visit: (node, made: boolean) => void, made = false) {
  if (typeof value !== 'object' || value === null) return;
  if ('packed' in value) return visitAll(unpackBody(value), visit, made);
  made ||= value.fromMacro === true;
  if (!Array.isArray(value)) visit(value, made);
  for (const child of Object.values(value)) visitAll(child, visit, made);
}

const contextualKeywords =
  /^(final|sealed|override|requires|concept|signals|slots|offsetof|__builtin_offsetof|Q_(SIGNALS?|SLOTS?|INVOKABLE|SCRIPTABLE))$/;

/**
 * Checks a summary against its text without trusting how it was made: spans lie in the text, names spell what stands
 * there, and every identifier is either a name or a stray. Returns what is wrong.
 */
export function audit(text: string, summary: FileSummary): string[] {
  const faults: string[] = [];
  const named = new Uint8Array(text.length);
  const attributes = new Set<string>();
  visitAll(summary.declarations, (node, made) => {
    const { start, end } = node;
    if ('start' in node && !(0 <= start && start <= end && end <= text.length)) faults.push(`span ${start}-${end}`);
    for (const attribute of node.attributes ?? []) attributes.add(attribute);
    if (typeof node.text !== 'string' || 'kind' in node) return;
    if (made) named.fill(1, start, end);
    else if (/^[\w$\P{ASCII}]+$/u.test(node.text) && node.text !== 'decltype') {
      const written = text.slice(start, end).replace(/\\\s*\n/g, '');
      // A macro that opens a namespace, or stands for `noexcept(...)`, has names inside that it does not spell.
      if (written !== node.text && !/^[A-Z_]/.test(written)) faults.push(`${node.text} is ${written} at ${start}`);
      if (written === node.text) named[start] = 1;
    } else if (/^(~|operator")/.test(node.text)) named.fill(1, start, end);
  });
  const strays = new Set(summary.strays.offsets);
  const tokens = tokensOf(text).filter((token) => token.kind !== 'comment' && !token.inDirective);
  tokens.forEach(({ kind, text: word, start }, at) => {
    if (kind !== 'identifier' || named[start] || strays.has(start) || contextualKeywords.test(word)) return;
    if (propertyWord.test(word)) return;
    const attribute = tokens[at + 1]?.text === '::' ? tokens[at + 2]?.text : word;
    if (!attributes.has(attribute?.replace(/^__|__$/g, '')))
      faults.push(`${word} at ${start} is neither name nor stray`);
  });
  return faults;
}
