import type { SourceFile } from '../../../index/source-file';
import type { Expression } from '../../../summary/expressions';
import { bindsTightly } from '../../../editing/calls';
import { textAt } from '../../../editing/layout';

/** An expression's text, in parentheses unless `.`, `->` or `(` can follow it as it stands. */
export function asPostfixOperand(file: SourceFile, expression: Expression): string {
  const isTight =
    bindsTightly(expression) &&
    expression.kind !== 'unary' &&
    !(expression.kind === 'cast' && expression.style === 'c');
  return isTight ? textAt(file, expression) : `(${textAt(file, expression)})`;
}
