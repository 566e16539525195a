import { isDeclaration } from '../syntax/classify';
import { hasMacroShape } from '../syntax/macro-roles';
import { isParens, spanOf, splitAt, type Tokens } from '../syntax/tokens';
import type { VariableDeclaration } from './declarations';
import { expansionOf, lowerExpanded } from './expansions';
import type { Statement } from './expressions';
import { lowerLocalDeclaration } from './lower-declarations';
import type { Lowering } from './lowering';

/** Most macros that stand for a statement start with a bracket, a call or a keyword of control, and are not expanded. */
const declaresNothing = /^(?:\W|$|[\w:]+ ?\(|(?:do|if|for|while|switch|return|throw|delete|try)\b)/;

/**
 * Adds to a statement that is one macro the variables that this declares, as `Q_D` does `d`. Their values are left
 * out: nothing that a fix might edit stands in the macro's use, and its words count as possible uses anyway.
 */
export function withVariablesOfMacro(use: Tokens, statement: Statement, lowering: Lowering): Statement {
  const name = use[0];
  const isLone = use.length === 1 || (use.length === 2 && isParens(use[1]));
  if (!isLone || name?.kind !== 'identifier' || !hasMacroShape(name.text) || lowering.inMacro) return statement;
  const [definition, another] = lowering.macros.definitionsOf(name.text);
  if (!definition || another || declaresNothing.test(definition.body)) return statement;
  const span = spanOf(use);
  const made = splitAt(expansionOf(use, definition, lowering)?.tokens ?? [], ';')
    .filter((tokens) => isDeclaration(tokens))
    .flatMap((tokens) => lowerExpanded(lowering, () => lowerLocalDeclaration(tokens, span, lowering)) ?? []);
  const declarations = made.flatMap((variable): VariableDeclaration[] => {
    if (variable.kind !== 'variable') return [];
    return [{ ...variable, args: undefined, value: { kind: 'opaque', ...span, parts: [] }, fromMacro: true }];
  });
  if (declarations.length === 0) return statement;
  const { start, end } = statement;
  return { kind: 'opaque', start, end, parts: [statement, { kind: 'declaration', start, end, declarations }] };
}
