import { unparenthesized, type Expression } from '../../../summary/expressions';
import { referenceIn, returnTypeOf, typeIn } from '../analysis';
import { isAutomatic, isFunction, type FunctionEntity } from '../../entities';
import { libraryFamilyOf } from '../../library/classes';
import { derivesFrom } from '../../names/classes';
import { parameterTypesOf } from '../../names/functions';
import { lookupInType } from '../../names/lookup';
import type { Scope } from '../../names/scope';
import { isUnseen } from '../../types/conversions';
import type { Choice } from '../../types/overloads';
import type { Operand } from '../../types/ranks';
import { allSame, compareTypes, isSameClass } from '../../types/type-comparison';
import { isDependent, isOpaque, unknownType, withoutReference, type ClassType, type Type } from '../../types/types';
import { conversionsOf, userConversionsOf } from '../../types/user-conversions';
import { operandOf } from '../operands';
import { construct, destroy, initialize } from './implicit';
import type { Walk } from './walk';

function referToOperators(
  walk: Walk,
  expression: Expression,
  from: ClassType,
  targets: readonly FunctionEntity[],
  scope: Scope,
  tentative: boolean,
): void {
  const name = targets[0]?.name;
  if (!name) return;
  const details = { name, expression, targets, resolved: true, namingClass: from, object: from };
  walk.refer(expression, scope, { form: 'implicit', ...details }).tentative = tentative;
}

/** Records a conversion between a class and its base, either way. It says whether the classes are related. */
function convertRelated(walk: Walk, expression: Expression, source: Type, target: Type, scope: Scope): boolean {
  if (source.kind !== 'class' || target.kind !== 'class') return false;
  if (isSameClass(source.entity, target.entity)) return true;
  const [derived, base] = derivesFrom(target.entity, source.entity) ? [target, source] : [source, target];
  if (!derivesFrom(derived.entity, base.entity)) return false;
  const details = { name: '', expression, targets: [base.entity], resolved: true, object: derived };
  walk.refer(expression, scope, { form: 'base', ...details });
  return true;
}

/** A name of several functions means the one whose type is wanted. */
function selectOverload(walk: Walk, expression: Expression, to: Type): void {
  const wanted = to.kind === 'pointer' || to.kind === 'member-pointer' ? to.to : to;
  if (wanted.kind !== 'function') return;
  const name = expression.kind === 'unary' && expression.operator === '&' ? expression.operand : expression;
  const reference = name.kind === 'name' ? referenceIn(walk.analysis, name) : undefined;
  if (!reference || reference.targets.length < 2) return;
  const fitting = reference.targets.filter((fn) => {
    if (!isFunction(fn) || fn.scope.templateDepth > 0) return true;
    const parameters = parameterTypesOf(fn);
    const plain = (type = unknownType): Type => (type.reference ? type : { ...type, const: false });
    const each = wanted.parameters.map((type, at) => compareTypes(plain(type), plain(parameters[at])));
    return parameters.length === each.length && allSame(each) !== 'different';
  });
  if (fitting.length > 0) reference.targets = fitting;
}

/**
 * Records what turning a walked expression into another type uses: a constructor, a conversion operator or a base.
 * `direct` is for casts and conditions, where explicit ones count too.
 */
export function convert(
  walk: Walk,
  expression: Expression,
  to: Type,
  scope: Scope,
  manner: 'copy' | 'direct' = 'copy',
  given?: Operand,
): void {
  if (expression.kind === 'list') {
    const { args } = expression;
    const target = withoutReference(to);
    const types = args.items.map((item) => typeIn(walk.analysis, item));
    initialize(walk, expression, scope, target, args, types, expression);
    destroy(walk, expression, scope, target);
    return;
  }
  const from = typeIn(walk.analysis, expression);
  if (from.kind !== 'class' && to.kind !== 'class' && to.kind !== 'parameter') {
    if (from.kind === 'pointer' && to.kind === 'pointer') convertRelated(walk, expression, from.to, to.to, scope);
    return selectOverload(walk, expression, to);
  }
  const operand = given ?? operandOf(walk.analysis, expression);
  const make = (form: 'direct' | 'copy' | 'conversion') =>
    construct(walk, expression, scope, withoutReference(to), [operand], form, [], expression);

  const isDowncast = from.kind === 'class' && to.kind === 'class' && derivesFrom(to.entity, from.entity);
  const isOtherInstance =
    from.kind === 'class' &&
    to.kind === 'class' &&
    from.entity === to.entity &&
    compareTypes({ ...from, const: false, reference: undefined }, { ...to, const: false, reference: undefined }) ===
      'different';
  const takesAsItIs = isDowncast ? manner === 'direct' && !!to.reference : !isOtherInstance;
  if (takesAsItIs && convertRelated(walk, expression, from, to, scope)) {
    if (!to.reference) make(manner);
    return;
  }
  if (to.kind === 'parameter') {
    if (from.kind !== 'parameter' && !to.reference) make(manner);
    return;
  }
  if (isOpaque(to)) return;
  const { constructors, operators, sure } = userConversionsOf(operand, to, manner === 'direct');
  if (from.kind === 'class') {
    const isRivalled = constructors.length > 0 || !sure || isUnseen(to);
    referToOperators(walk, expression, from, operators, scope, isRivalled);
  }
  const bindsTemporary = !to.reference || to.const || to.reference === '&&';
  const isLeftToOperator = operators.length > 0 && constructors.length === 0 && manner === 'copy';
  if (to.kind !== 'class' || !bindsTemporary || isLeftToOperator) return;
  const made = make(manner === 'direct' ? 'direct' : 'conversion');
  // A value of unknown type may already be of this one.
  if (made && (isOpaque(from) || operators.length > 0)) made.resolved = false;
}

/** `return` and `throw` move from a local variable if they can. */
export function copyLocal(walk: Walk, value: Expression, to: Type, scope: Scope): void {
  const name = to.kind === 'class' && !to.reference ? unparenthesized(value) : undefined;
  const local = name?.kind === 'name' ? referenceIn(walk.analysis, name)?.targets[0] : undefined;
  const moves = !!local && isAutomatic(local) && !local.type.reference && /variable|parameter/.test(local.role);
  const operand = moves ? { ...operandOf(walk.analysis, value), category: 'rvalue' as const } : undefined;
  convert(walk, value, to, scope, 'copy', operand);
}

/** Converts each argument on whose parameter the candidates agree. The items may start with an operator's object. */
export function convertEach(
  walk: Walk,
  items: readonly (Expression | undefined)[],
  choice: Choice,
  scope: Scope,
): void {
  const [first] = choice;
  if (!first) return;
  const parameterOf = ({ fn, passings, bindings }: Choice[number], position: number): Type | undefined => {
    if (passings.length === 0) return fn && parameterTypesOf(fn, bindings)[position];
    const at = position + passings.length - items.length;
    return at === 0 && (!fn || fn.owner) ? undefined : passings[at]?.parameter;
  };
  for (const [position, item] of items.entries()) {
    const parameter = parameterOf(first, position);
    if (!item || !parameter || isOpaque(parameter)) continue;
    const agrees = (other: Choice[number]): boolean =>
      other === first || compareTypes(parameter, parameterOf(other, position) ?? unknownType) === 'same';
    if (choice.every(agrees)) convert(walk, item, parameter, scope);
  }
}

/** A library's function whose parameters are not known may convert any object that it is handed. */
export function convertForUnseen(
  walk: Walk,
  owner: Type | undefined,
  items: readonly Expression[],
  scope: Scope,
): void {
  // Containers and wrappers take objects as they are.
  if (owner && (isDependent(owner) || !/^(string|plain)$/.test(libraryFamilyOf(owner) ?? ''))) return;
  for (const expression of items) {
    const from = typeIn(walk.analysis, expression);
    const targets = from.kind === 'class' ? conversionsOf(from.entity).filter((fn) => !fn.declaration.explicit) : [];
    const isRecorded = walk.analysis.references.at(-1)?.form === 'implicit' && items.length === 1;
    if (from.kind === 'class' && !isRecorded) referToOperators(walk, expression, from, targets, scope, true);
  }
}

/** The operand of a built-in operator: an object is converted, and its new type comes back if only one is possible. */
export function convertForBuiltIn(walk: Walk, expression: Expression, scope: Scope): Type {
  const from = typeIn(walk.analysis, expression);
  if (from.kind !== 'class') return from;
  const typed = conversionsOf(from.entity)
    .filter(({ declaration }) => !declaration.explicit && (declaration.const ?? !from.const))
    .map((fn) => ({ fn, type: returnTypeOf(fn, lookupInType(from, fn.name).bindings) }))
    .filter(({ type }) => type.kind !== 'class');
  const targets = typed.map(({ fn }) => fn);
  referToOperators(walk, expression, from, targets, scope, false);
  const [only, second] = typed;
  return only && !second ? only.type : unknownType;
}
