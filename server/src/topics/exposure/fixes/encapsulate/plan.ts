import {
  analysisOf,
  compareTypes,
  decayed,
  libraryFamilyOf,
  referenceIn,
  typeIn,
  typeOfVariable,
  type Analysis,
  type Reference,
  type Type,
  type VariableEntity,
} from '../../../../semantics';
import { isScalar, lambdaAround } from '../../../../usage/effects/destinations';
import { effectOn, onlyReads } from '../../../../usage/effects/effects';
import { isPure } from '../../../../usage/effects/inert';
import { isOnWritableObject, mayBeTemporary } from '../../../../usage/effects/objects';
import type { Expression, ExpressionOf } from '../../../../summary/expressions';
import { encloses } from '../../../../text/span';
import type { Need } from '../../../../editing/accessors';
import { Refusal } from '../../../../editing/action';
import { macrosAround, requireWritten } from '../../../../editing/calls';
import { someNode } from '../../../../summary/nodes';
import { orderMatters } from '../../../../usage/calls/side-effects';
import { requireUnquoted } from '../../../../editing/quoting';

/** How one use from outside reaches the field afterwards. */
export type Route = { reference: Reference; expression: Expression } & (
  | { by: 'getter'; bindsReference: boolean }
  | { by: 'setter'; statement: ExpressionOf<'binary' | 'unary'> }
  | { by: 'handle' }
);

/** The accessors that a use calls. */
export function needsOf(route: Route): Need[] {
  if (route.by === 'getter') return [route.bindsReference ? 'view' : 'value'];
  return route.by === 'setter' && route.statement.operator !== '=' ? ['setter', 'value'] : [route.by];
}

/** Whether `field = value` surely compiles and copies, for a value of the same type. */
export function isAssignable(type: Type): boolean {
  if (type.const || type.reference) return false;
  const isContainer = /^(sequence|set|map|string|pair)$/.test(libraryFamilyOf(type) ?? '');
  return (
    isScalar(type) ||
    type.kind === 'value' ||
    (isContainer && type.kind === 'external' && type.args.every(isAssignable))
  );
}

/** Whether it is all the same that a setter's object is evaluated before the value, where an assignment's comes after. */
function isUnmovedBy(analysis: Analysis, expression: Expression, value: Expression): boolean {
  if (expression.kind !== 'member' || value.kind === 'literal') return true;
  const { object, arrow } = expression;
  if (object.kind === 'this' || (isPure(analysis, value) && isPure(analysis, object))) return true;
  const [pointer] = arrow ? (referenceIn(analysis, object)?.targets ?? []) : [];
  if (pointer?.kind === 'local' && pointer.type.kind === 'pointer' && !pointer.type.reference) {
    return analysis.references.every(({ targets, expression: use, place }) => {
      if (targets[0] !== pointer) return true;
      const effect = use ? effectOn(analysis, use) : 'escape';
      return (
        onlyReads(effect) || (effect === 'write' && !encloses(value, place) && !!use && !lambdaAround(analysis, use))
      );
    });
  }
  return !orderMatters(analysis, object, !!arrow, [value]);
}

/** The assignment or increment that a setter can stand for. Its value is unused, since a setter has none. */
function asSetterCall(
  analysis: Analysis,
  expression: Expression,
  field: VariableEntity,
): ExpressionOf<'binary' | 'unary'> | undefined {
  const { parent, statement } = analysis.expressions.get(expression) ?? {};
  const type = typeOfVariable(field);
  const isStatement = statement?.kind === 'expression' || (statement?.kind === 'loop' && statement.step === parent);
  if (!parent || !isStatement || analysis.expressions.get(parent)?.parent || !isAssignable(type)) return undefined;
  // The object is spelled twice in `a.set_x(a.x() + 1)`.
  const isRepeatable =
    type.kind === 'builtin' &&
    // Only these give the same low bits whether or not a bit-field is promoted.
    (!field.declaration.bitWidth || ('operator' in parent && /^[-+*&|^]/.test(parent.operator))) &&
    isPure(analysis, expression) &&
    analysis.references.filter(({ name, place }) => name === field.name && encloses(expression, place)).length === 1;
  if (parent.kind === 'unary') return isRepeatable && /^(\+\+|--)$/.test(parent.operator) ? parent : undefined;
  if (parent.kind !== 'binary' || parent.left !== expression || !/^([-+*/%&|^]|<<|>>)?=$/.test(parent.operator))
    return undefined;
  const { right } = parent;
  const value = typeIn(analysis, right);
  if (parent.operator !== '=') return isRepeatable && isScalar(value) && isPure(analysis, right) ? parent : undefined;
  const isSame = compareTypes(decayed(value), type) === 'same' && value.reference !== '&&';
  const isText = libraryFamilyOf(type) === 'string' && right.kind === 'literal' && right.type === 'string';
  return (isScalar(type) || isSame || isText) && isUnmovedBy(analysis, expression, right) ? parent : undefined;
}

export function routeOf(reference: Reference, field: VariableEntity): Route {
  const { expression, within, place, name, implicitThis } = reference;
  const refuse = (reason: string): never => {
    throw new Refusal(reason, place);
  };
  requireWritten(reference);
  requireUnquoted(reference);
  if (!expression || (expression.kind === 'name' && !implicitThis && !field.declaration.static))
    return refuse(`\`${name}\` is named without an object, as in a pointer to member`);
  const analysis = analysisOf(within);
  const { parent, type } = analysis.expressions.get(expression) ?? {};
  const declared = typeOfVariable(field);
  if (
    reference.unevaluated &&
    parent?.kind !== 'member' &&
    !(parent?.kind === 'unevaluated' && parent.keyword === 'sizeof')
  )
    refuse(`the declared type of \`${name}\` is asked for`);
  if (!parent && someNode(within.declaration, (node) => node.kind === 'auto' && !!node.decltype))
    refuse(`\`decltype(auto)\` may deduce the declared type of \`${name}\``);
  if (declared.reference) return { by: 'getter', bindsReference: false, reference, expression };

  const effect = effectOn(analysis, expression);
  const isRead = onlyReads(effect) || !!type?.const;
  // A temporary outlives a call in which it takes part.
  const isPassing =
    parent?.kind === 'member' ? !!referenceIn(analysis, parent)?.call : parent?.kind === 'call' && isScalar(declared);
  if (mayBeTemporary(analysis, expression) && !(isRead && isPassing) && !(effect === 'read' && isAssignable(declared)))
    refuse(`\`${name}\` is taken from a temporary, whose life an accessor would not extend`);
  if (isRead) return { by: 'getter', bindsReference: effect !== 'read', reference, expression };
  if (field.declaration.mutable) refuse(`\`${name}\` is mutable, and may be written through a const object`);
  const statement = asSetterCall(analysis, expression, field);
  if (statement) return { by: 'setter', statement, reference, expression };
  // Compilers differ in when they find the object of a built-in assignment, and an accessor would decide it.
  const isAssigned = parent?.kind === 'binary' && parent.operator === '=' && parent.left === expression;
  if (isAssigned && isScalar(declared) && !isUnmovedBy(analysis, expression, parent.right))
    refuse(`the value that is assigned to \`${name}\` may change which object gets it`);
  const macro = macrosAround(reference).find(({ call }) => call === parent);
  if (macro && /^[A-Z_\d]+$/.test(macro.name)) refuse(`\`${name}\` is passed to the macro \`${macro.name}\``);
  if (field.declaration.bitWidth) refuse(`\`${name}\` is a bit-field, which no reference can stand for`);
  if (!field.declaration.static && !isOnWritableObject(analysis, expression))
    refuse(`it is not certain whether \`${name}\` is const here`);
  return { by: 'handle', reference, expression };
}
