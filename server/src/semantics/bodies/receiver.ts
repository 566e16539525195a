import type { Span } from '../../text/span';
import { analysisOf } from './analysis';
import { entityAround } from '../names/declared';
import type { Model } from '../model';
import type { Scope } from '../names/scope';
import type { SourceFile } from '../../index/source-file';
import type { Type } from '../types/types';

export interface Receiver {
  span: Span;
  type: Type;
  scope: Scope;
}

const postfixKinds = new Set(['name', 'this', 'member', 'call', 'subscript', 'parenthesized', 'construct']);

/** The object whose text ends at an offset, before a `.` or `->` that may have nothing after it yet. */
export function receiverEndingAt(model: Model, file: SourceFile, end: number): Receiver | undefined {
  const entity = entityAround(model, file, end);
  if (!entity) return undefined;
  const { expressions } = analysisOf(entity);
  for (const [expression, { type, scope }] of expressions) {
    const isPostfix = postfixKinds.has(expression.kind) || (expression.kind === 'cast' && expression.style !== 'c');
    if (expression.end === end && isPostfix) return { span: expression, type, scope };
  }
  return undefined;
}
