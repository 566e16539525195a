import {
  isOpaque,
  lookupByArguments,
  lookupUnqualified,
  namespaceOf,
  primaryOf,
  someComponent,
  type FunctionEntity,
  type Scope,
  type Type,
} from '../../../semantics';
import type { Expression } from '../../../summary/expressions';
import { standardFunctionName } from '../../../usage/calls/protocols';
import { freshName, namespacePrefix } from '../../../editing/names';
import { declarator, styleOf } from '../../../editing/style';

export { spellType, spellWrittenType } from '../../../editing/types';

/** The first of some names that hides nothing in a scope. */
function unusedName(from: Scope, choices: readonly string[]): string {
  const isTaken = (name: string): boolean =>
    lookupUnqualified(name, from).entities.some(({ kind }) => kind !== 'external');
  return freshName(from.model, choices, isTaken);
}

/** `[](const T& a, const T& b) { return ...; }`, which is valid C++11. */
export function comparingLambda(
  types: readonly string[],
  from: Scope,
  result: (a: string, b: string) => string,
): string {
  const [a, b] = [unusedName(from, ['a', 'lhs']), unusedName(from, ['b', 'rhs'])];
  const style = styleOf(from.model, from.file);
  const parameters = types.map((type, position) => declarator(style, type, position === 0 ? a : b));
  return `[](${parameters.join(', ')}) { return ${result(a, b)}; }`;
}

/** What a function that was handed over by name needs before it, once it is called: its arguments may lead to namesakes. */
export function qualifierToCall(named: Expression, fn: FunctionEntity, types: readonly Type[], from: Scope): string {
  if (named.kind !== 'name' || named.name.qualifier || named.name.global || fn.owner) return '';
  const mayLeadOn = (type: Type): boolean =>
    isOpaque(type) || (type.kind === 'external' && standardFunctionName.test(fn.name));
  const hasRival =
    types.some((type) => someComponent(type, mayLeadOn)) ||
    lookupByArguments(fn.name, types, from).some((other) => primaryOf(other) !== primaryOf(fn));
  return hasRival ? namespacePrefix(namespaceOf(fn), from) : '';
}
