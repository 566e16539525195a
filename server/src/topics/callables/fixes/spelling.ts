import { lookupUnqualified, type Scope } from '../../../semantics';
import { freshName } from '../../../editing/names';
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
