import {
  asConst,
  compareTypes,
  decayed,
  descendantsOf,
  isVirtual,
  memberTableOf,
  methodsOf,
  overloadsIn,
  returnTypeOf,
  typeOfVariable,
  type ClassEntity,
  type FunctionEntity,
  type VariableEntity,
} from '../../../../semantics';
import { isScalar } from '../../../../usage/effects/destinations';
import { Refusal } from '../../../../editing/action';
import { indentsOf } from '../../../../editing/layout';
import { freshName } from '../../../../editing/names';
import { declarator, functionLines, inCasing, methodCasingOf, styleOf, wordsOfName } from '../../../../editing/style';
import { isGetter } from '../../../../editing/accessors';
import { isTakenIn } from '../../../../editing/members';
import { typeText, withoutConst } from '../../../../editing/types';
import { isAssignable, type Route } from './plan';

export interface Accessors {
  getter: string;
  setter: string;
  handle: string;
  /** The definitions of those that are new, unindented. */
  lines: string[];
}

export function prefixesGetters(cls: ClassEntity): boolean {
  return methodsOf(cls).some(({ name }) => /^[gG]et[A-Z_]/.test(name));
}

/** The field's type without its top-level const. */
function valueTypeOf({ file, declaration: { type }, name, place }: VariableEntity): string {
  const text = typeText(file, type);
  if (text === undefined || type.kind === 'auto' || type.volatile)
    throw new Refusal(`the type of \`${name}\` needs an alias before a function can return it`, place);
  return type.const ? withoutConst(text, type.kind === 'pointer') : text;
}

/** A member that already does nothing but return the field, in a way that serves all the uses. */
function existingGetter(field: VariableEntity, cls: ClassEntity, byReference: boolean): FunctionEntity | undefined {
  const type = typeOfVariable(field);
  return methodsOf(cls).find((fn) => {
    const { parameters, refQualifier, templates, static: isStatic, attributes } = fn.declaration;
    const isCallable =
      isStatic === field.declaration.static && (isStatic ?? fn.declaration.const) && !refQualifier && !templates;
    if (!isCallable || attributes || parameters.length > 0 || fn.access !== 'public' || /^operator\b/.test(fn.name))
      return false;
    const result = returnTypeOf(fn);
    const wanted = result.reference || byReference ? { ...asConst(type), reference: '&' as const } : decayed(type);
    const isHidden = descendantsOf(cls).some((each) => memberTableOf(each).has(fn.name));
    return (
      isGetter(fn, field) &&
      compareTypes(result, wanted) === 'same' &&
      !isVirtual(fn) &&
      !isHidden &&
      overloadsIn(cls, fn.name).length === 1
    );
  });
}

function isInConstantExpression({ reference: { within } }: Route): boolean {
  return within.kind === 'function' || within.kind === 'variable' ? !!within.declaration.constexpr : true;
}

/** `storedAs` is the name that the field has afterwards. */
export function accessorsFor(
  field: VariableEntity,
  cls: ClassEntity,
  storedAs: string,
  routes: readonly Route[],
): Accessors {
  const { model, file, declaration } = field;
  const style = styleOf(model, file);
  const { step, member: indent } = indentsOf(cls);
  const casing = methodCasingOf(cls);
  const words = wordsOfName(field.name);
  const spelled = (...prefix: string[]): string => inCasing([...prefix, ...words], casing);
  const isTaken = (name: string): boolean => name === storedAs || isTakenIn(cls, name, field);
  const fresh = (...choices: string[]): string => freshName(model, choices, isTaken);

  const type = typeOfVariable(field);
  const plain = valueTypeOf(field);
  const constReference = declaration.type.kind === 'pointer' ? `${plain} const&` : `const ${plain}&`;
  const isBound = routes.some((route) => route.by === 'getter' && route.bindsReference);
  const byReference = !type.reference && !declaration.bitWidth && (!isScalar(type) || isBound);
  const isConstant = methodsOf(cls).some((fn) => fn.declaration.constexpr) || routes.some(isInConstantExpression);
  const needs = (by: Route['by']): Route[] => routes.filter((route) => route.by === by);
  const define = (result: string, signature: string, statement: string, isConstexpr: boolean): string[] => {
    const prefix = declaration.static ? 'static ' : isConstexpr ? 'constexpr ' : '';
    return functionLines(style, prefix + declarator(style, result, signature), [statement], step, indent.length);
  };

  const existing = isConstant ? undefined : existingGetter(field, cls, byReference);
  const getter = existing?.name ?? (prefixesGetters(cls) ? fresh(spelled('get')) : fresh(spelled(), spelled('get')));
  const [setter, handle] = [fresh(spelled('set'), spelled('assign')), fresh(spelled('mutable'))];
  const value = freshName(model, ['value', 'updated'], (name) => name === storedAs || isTakenIn(cls, name));
  const lines: string[] = [];
  if (!existing) {
    const signature = `${getter}()${declaration.static ? '' : ' const'}`;
    lines.push(...define(byReference ? constReference : plain, signature, `return ${storedAs};`, isConstant));
  }
  if (needs('setter').length > 0 || (isAssignable(type) && !isTaken(spelled('set')))) {
    const signature = `${setter}(${declarator(style, isScalar(type) ? plain : constReference, value)})`;
    lines.push(...define('void', signature, `${storedAs} = ${value};`, needs('setter').some(isInConstantExpression)));
  }
  if (needs('handle').length > 0)
    lines.push(
      ...define(`${plain}&`, `${handle}()`, `return ${storedAs};`, needs('handle').some(isInConstantExpression)),
    );
  return { getter, setter, handle, lines };
}
