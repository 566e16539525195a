import { Refusal, type Action } from '../../../editing/action';
import { replace } from '../../../editing/insertion';
import { textAt } from '../../../editing/layout';
import { isOperator, primaryOf, type FunctionEntity } from '../../../semantics';
import { tokensOf } from '../../../syntax/lexer';
import type { Edit } from '../../../text/edit';
import { placeOf } from '../../../text/span';
import { callablesOfFunction, type Callable } from '../callable';
import type { Comparison } from '../families';

export const deriveTitle = (operator: string): string => `Write it in terms of operator${operator}`;

const derivations: Record<string, (a: string, b: string) => string> = {
  '!=': (a, b) => `!(${a} == ${b})`,
  '>': (a, b) => `${b} < ${a}`,
  '<=': (a, b) => `!(${b} < ${a})`,
  '>=': (a, b) => `!(${a} < ${b})`,
};

/** Replaces all the statements of a body. */
export function replaceBody({ analysis, body }: Callable, text: string): Edit {
  const { file } = analysis.entity;
  const span = { start: body.statements[0]?.start ?? body.start, end: body.statements.at(-1)?.end ?? body.end };
  if (tokensOf(textAt(file, span)).some(({ kind }) => kind === 'comment'))
    throw new Refusal('the comments in its body would be lost', placeOf(file.path, span));
  return replace(file, span, text);
}

function calls(caller: FunctionEntity, callee: FunctionEntity, depth = 0): boolean {
  const called = callablesOfFunction(caller).flatMap(({ analysis }) =>
    analysis.references.flatMap(({ targets }) => targets),
  );
  return called.some(
    (each) =>
      each.kind === 'function' &&
      (primaryOf(each) === primaryOf(callee) || (depth < 3 && isOperator(each) && calls(each, callee, depth + 1))),
  );
}

export function deriveOperator({ callable, fn, operator }: Comparison, base: FunctionEntity): Action {
  return {
    title: deriveTitle(base.name.slice('operator'.length)),
    safe: false,
    preferred: true,
    intent: { rewrites: [placeOf(fn.file.path, callable.body)] },
    edits() {
      const [a, b] = [...(fn.owner ? ['*this'] : []), ...callable.parameters.map(({ name }) => name?.text)];
      if (!a || !b) throw new Refusal('an operand has no name', fn.place);
      if (calls(base, fn)) throw new Refusal(`\`${base.name}\` calls this operator`, base.place);
      return [replaceBody(callable, `return ${derivations[operator]?.(a, b)};`)];
    },
  };
}
