import { analysisOf, methodsOf, typeOfVariable, type ClassEntity, type VariableEntity } from '../../../../semantics';
import { isScalar } from '../../../../usage/effects/destinations';
import { existingAccessor, type Need } from '../../../../editing/accessors';
import { Refusal } from '../../../../editing/action';
import { getterStyleOf, wordsOfMember } from '../../../../editing/conventions';
import { indentsOf } from '../../../../editing/layout';
import { isTakenIn } from '../../../../editing/members';
import { freshName } from '../../../../editing/names';
import { declarator, functionLines, inCasing, styleOf } from '../../../../editing/style';
import { typeText, withoutConst } from '../../../../editing/types';
import { stacked } from '../../../../editing/sections';
import { needsOf, type Route } from './plan';

export interface Accessors {
  /** The function that serves one need of a use. */
  nameFor(route: Route, need: Need): string;
  /** The definitions of those that are new, unindented. */
  lines: string[];
}

/** The field's type without its top-level const. */
function valueTypeOf({ file, declaration: { type }, name, place }: VariableEntity): string {
  const text = typeText(file, type);
  if (text === undefined || type.kind === 'auto' || type.volatile)
    throw new Refusal(`the type of \`${name}\` needs an alias before a function can return it`, place);
  return type.const ? withoutConst(text, type.kind === 'pointer') : text;
}

function isInConstantExpression({ reference: { within } }: Route): boolean {
  return within.kind === 'function' || within.kind === 'variable' ? !!within.declaration.constexpr : true;
}

/** The names for a new accessor, the most usual first. */
function choicesFor(field: VariableEntity, cls: ClassEntity, need: Need): string[] {
  const { isPrefixed, casing } = getterStyleOf(cls);
  const words = wordsOfMember(field);
  const getters = isPrefixed ? [['get', ...words], words] : [words, ['get', ...words]];
  const choices = {
    value: [...getters, ['raw', ...words]],
    view: [getters[0] ?? words, [...(getters[0] ?? words), 'ref'], ['raw', ...words]],
    setter: ['set', 'assign', 'store'].map((verb) => [verb, ...words]),
    handle: ['mutable', 'writable'].map((adjective) => [adjective, ...words]),
  };
  return choices[need].map((each) => inCasing(each, casing));
}

/** Uses the accessors that the class has, and adds those that some use lacks. The field is then named `storedAs`. */
export function accessorsFor(
  field: VariableEntity,
  cls: ClassEntity,
  storedAs: string,
  routes: readonly Route[],
): Accessors {
  const { model, file, declaration } = field;
  const existing = ({ reference }: Route, need: Need): string | undefined =>
    existingAccessor(field, analysisOf(reference.within), reference, need, { within: field.access })?.name;
  const lacking = (need: Need): Route[] =>
    routes.filter((route) => needsOf(route).includes(need) && !existing(route, need));
  const names = new Map<Need, string>();
  const paragraphs: string[][] = [];

  const style = styleOf(model, file);
  const { step, member: indent } = indentsOf(cls);
  const isTaken = (name: string): boolean => name === storedAs || isTakenIn(cls, name, field);
  const define = (need: Need, result: string, tail: string, statement: string, isConstexpr: boolean): void => {
    const name = freshName(model, choicesFor(field, cls, need), isTaken);
    const prefix = declaration.static ? 'static ' : isConstexpr ? 'constexpr ' : '';
    names.set(need, name);
    paragraphs.push(
      functionLines(style, prefix + declarator(style, result, name + tail), [statement], step, indent.length),
    );
  };
  const type = typeOfVariable(field);
  const constReference = (): string =>
    declaration.type.kind === 'pointer' ? `${valueTypeOf(field)} const&` : `const ${valueTypeOf(field)}&`;

  const [values, views, writes, handles] = [lacking('value'), lacking('view'), lacking('setter'), lacking('handle')];
  if (values.length + views.length > 0) {
    const byReference = !type.reference && !declaration.bitWidth && (!isScalar(type) || views.length > 0);
    const isConstant =
      methodsOf(cls).some((fn) => fn.declaration.constexpr) || [...values, ...views].some(isInConstantExpression);
    const isSecond = byReference && isScalar(type) && routes.some((route) => existing(route, 'value'));
    const result = byReference ? constReference() : valueTypeOf(field);
    define(
      isSecond ? 'view' : 'value',
      result,
      declaration.static ? '()' : '() const',
      `return ${storedAs};`,
      isConstant,
    );
  }
  if (writes.length > 0) {
    const value = freshName(model, ['value', 'updated'], (name) => name === storedAs || isTakenIn(cls, name));
    const parameter = declarator(style, isScalar(type) ? valueTypeOf(field) : constReference(), value);
    define('setter', 'void', `(${parameter})`, `${storedAs} = ${value};`, writes.some(isInConstantExpression));
  }
  if (handles.length > 0)
    define('handle', `${valueTypeOf(field)}&`, '()', `return ${storedAs};`, handles.some(isInConstantExpression));
  return {
    nameFor: (route, need) => existing(route, need) ?? names.get(need) ?? names.get('value') ?? names.get('view') ?? '',
    lines: stacked(paragraphs),
  };
}
