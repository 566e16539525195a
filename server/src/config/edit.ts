import { applyEdits, createScanner, findNodeAtLocation, parseTree, type Node } from 'jsonc-parser';
import { parseConfig } from './parse';

// Each takes the text of a config, which is empty for a new one, and throws a `ConfigError` if that is broken.

/** Keeps the rule's options. */
export function withRuleOff(text: string, rule: string): string {
  const setting = parseConfig(text, 'the config').rules?.[rule];
  return withValue(text, typeof setting === 'object' ? ['rules', rule, 'severity'] : ['rules', rule], 'off');
}

export function withVendored(text: string, pattern: string): string {
  const { vendored } = parseConfig(text, 'the config');
  if (!vendored) return withValue(text, ['vendored'], [pattern]);
  // A later exception would override it.
  const isInForce = vendored.findLast((it) => it === pattern || it.startsWith('!')) === pattern;
  const list = nodeAt(text, ['vendored']);
  return isInForce || !list ? text : withLast(text, list, JSON.stringify(pattern));
}

function nodeAt(text: string, keys: string[]): Node | undefined {
  const tree = parseTree(text, [], { allowTrailingComma: true, allowEmptyContent: true });
  return tree && findNodeAtLocation(tree, keys);
}

// The `modify` of jsonc-parser would move a comment at the end of a line over to the new entry.
function withValue(text: string, keys: string[], value: unknown): string {
  const node = nodeAt(text, keys);
  if (node) return applyEdits(text, [{ offset: node.offset, length: node.length, content: JSON.stringify(value) }]);
  const outer = keys.slice(0, -1);
  const parent = nodeAt(text, outer);
  if (parent) return withLast(text, parent, `${JSON.stringify(keys.at(-1))}: ${JSON.stringify(value)}`);
  const lineEnd = lineEndOf(text);
  const withParent =
    outer.length > 0 ? withValue(text, outer, {}) : `${text.replace(/.$/, `$&${lineEnd}`)}{}${lineEnd}`;
  return withValue(withParent, keys, value);
}

/** Adds an entry to an object or a list, laid out like those before it. */
function withLast(text: string, container: Node, entry: string): string {
  const close = container.offset + container.length - 1;
  const last = container.children?.at(-1);
  const lastEnd = last ? last.offset + last.length : container.offset + 1;
  const scanner = createScanner(text.slice(lastEnd, close), true);
  scanner.scan();
  const hasTrailingComma = scanner.getTokenLength() > 0;
  const end = text.slice(0, close).trimEnd().length;

  const indentAt = (offset: number) => /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', offset) + 1))?.[0] ?? '';
  const [lineEnd, step] = [lineEndOf(text), /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  '];
  const lineStart = lineEnd + indentAt(container.offset);
  const written = entry + (hasTrailingComma ? ',' : '');
  let addition = last ? ` ${written}` : written;
  if (text.slice(end, close).includes('\n')) addition = lineStart + step + written;
  else if (!last && container.type === 'object' && (!container.parent || text.trim().includes('\n'))) {
    addition = lineStart + step + written + lineStart;
  }
  const comma = last && !hasTrailingComma ? ',' : '';
  return text.slice(0, lastEnd) + comma + text.slice(lastEnd, end) + addition + text.slice(end);
}

function lineEndOf(text: string): string {
  return text.includes('\r\n') ? '\r\n' : '\n';
}
