import { analysisOf, type Reference } from '../semantics';
import type { SourceFile } from '../index/source-file';
import type { Arguments, Expression, ExpressionOf } from '../summary/expressions';
import type { Edit } from '../text/edit';
import { encloses } from '../text/span';
import { Refusal } from './action';
import { insert } from './insertion';
import { textAt } from './layout';

/** What separates a new first argument or parameter from the old ones, given the text after the bracket. */
export function separatorBefore(file: SourceFile, list: { start: number; items: readonly unknown[] }): string {
  if (list.items.length === 0) return '';
  return /\s/.test(file.text[list.start + 1] ?? '') ? ',' : ', ';
}

export function prependArgument(file: SourceFile, args: Arguments, text: string): Edit {
  const isPadded = args.items.length > 0 && file.text[args.start + 1] === ' ';
  return insert(file, args.start + 1, (isPadded ? ' ' : '') + text + separatorBefore(file, args));
}

export function appendArgument(file: SourceFile, args: Arguments, text: string): Edit {
  const last = args.items.at(-1);
  return last ? insert(file, last.end, `, ${text}`) : insert(file, args.start + 1, text);
}

/** Whether a prefix operator such as `*` can stand before the expression without parentheses. */
export function bindsTightly(expression: Expression): boolean {
  if (expression.kind === 'unary') return !/^(throw|co_yield|\.\.\.)$/.test(expression.operator);
  return !['binary', 'conditional', 'opaque', 'new', 'delete'].includes(expression.kind);
}

/** Refuses a use whose text is not at its place, because a macro's expansion holds it. */
export function requireWritten({ scope, place, name }: Reference): void {
  if (textAt(scope.file, place) !== name) {
    throw new Refusal(`\`${name}\` is used by the expansion of a macro`, place);
  }
}

/** The uses of macros whose arguments hold a reference, innermost first. */
export function macrosAround({ within, place, inMacro }: Reference): { name: string; call: ExpressionOf<'call'> }[] {
  if (!inMacro) return [];
  return [...analysisOf(within).expressions]
    .flatMap(([call, { reference }]) => {
      if (call.kind !== 'call' || call.callee.kind !== 'name' || !encloses(call.args, place)) return [];
      return reference?.targets[0]?.kind === 'external' ? [{ name: call.callee.name.text, call }] : [];
    })
    .reverse();
}
