import { unpackBody } from './bodies';
import type { Declaration } from './declarations';
import type { Expression, Statement } from './expressions';
import type { Name, TypeSyntax } from './names';

/** Names, parameters, captures and the like have no `kind`. */
export type Node = Declaration | Statement | Expression | TypeSyntax | (Partial<Name> & { kind?: undefined });

/**
 * Whether any piece of syntax in a declaration passes a test, in no certain order. Nothing is resolved. A class counts
 * without its members, unless it is local. The nodes of a body are copies, and not those of its analysis.
 */
export function someNode(
  declaration: Declaration | Statement | Expression | TypeSyntax,
  test: (node: Node) => boolean,
): boolean {
  const pending: object[] = ['members' in declaration ? { ...declaration, members: [] } : declaration];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (!Array.isArray(next) && test(next)) return true;
    for (const key in next) {
      const value: unknown = next[key as keyof object];
      if (typeof value === 'object' && value) pending.push(value);
      else if (key === 'packed') pending.push(unpackBody(next as never));
    }
  }
  return false;
}
