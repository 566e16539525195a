import { isDeclaration } from '../syntax/classify';
import { spanOf, type Tokens } from '../syntax/tokens';
import type { Expression, Statement } from './expressions';
import { lowerLocalDeclaration } from './lower-declarations';
import { salvage, tryExpression } from './lower-expressions';
import type { Lowering } from './lowering';

/** A declaration or an expression, without its `;`. Undefined, and nothing lowered, if it is neither. */
export function trySimple(tokens: Tokens, end: number, lowering: Lowering, asCondition = false): Statement | undefined {
  const start = tokens[0]?.start ?? end;
  const declarations = isDeclaration(tokens, asCondition) && lowerLocalDeclaration(tokens, { start, end }, lowering);
  if (declarations) return { kind: 'declaration', start, end, declarations };
  const expression = tryExpression(tokens, lowering);
  return expression && { kind: 'expression', start, end, expression };
}

export function lowerSimple(tokens: Tokens, lowering: Lowering, asCondition = false): Statement {
  const { start, end } = spanOf(tokens);
  return (
    trySimple(tokens, end, lowering, asCondition) ?? {
      kind: 'expression',
      start,
      end,
      expression: salvage(tokens, lowering),
    }
  );
}

/** The `init; condition` of an `if`, `switch` or loop. */
export function lowerHeader(init: Tokens = [], test: Tokens = [], lowering: Lowering) {
  const header: { setup?: Statement[]; condition?: Expression } = {};
  const setup = init.length > 0 ? [lowerSimple(init, lowering)] : [];
  const condition = test.length > 0 ? lowerSimple(test, lowering, true) : undefined;
  if (condition?.kind === 'expression') header.condition = condition.expression;
  else if (condition) setup.push(condition);
  if (setup.length > 0) header.setup = setup;
  return header;
}
