import { mayUse } from '../../../usage/access/rights/accessibility';
import type { Denial } from '../denial/denials';
import {
  acceptsArity,
  analysisOf,
  holdsWhenever,
  isVirtual,
  lookupInType,
  lookupUnqualified,
  methodsOf,
  returnTypeOf,
  typeOfVariable,
  type Analysis,
  type FunctionEntity,
  type VariableEntity,
} from '../../../semantics';
import { effectOn } from '../../../usage/effects/effects';
import type { Expression } from '../../../summary/expressions';
import type { Edit } from '../../../text/edit';
import { Refusal, type Action } from '../../../editing/action';
import { insert, replace } from '../../../editing/insertion';
import { textAt } from '../../../editing/layout';
import { isGetter, isSetter } from '../../../editing/accessors';

/** The functions of the field's class that the denied code can call under their plain name, with no doubt about which. */
function callableAccessors(
  { reference, naming, actor }: Denial,
  field: VariableEntity,
  arity: number,
): FunctionEntity[] {
  const { owner, declaration } = field;
  return (owner ? methodsOf(owner) : []).filter((fn) => {
    const own = fn.declaration;
    if (fn.access !== 'public' || own.templates || own.refQualifier || /^operator\b/.test(fn.name)) return false;
    if (own.static !== declaration.static || (reference.object?.const && !own.const && !own.static)) return false;
    if (isVirtual(fn) || !owner || !holdsWhenever(fn.file, own, owner.declaration)) return false;
    const isBare = reference.expression?.kind === 'name' && !reference.syntax?.qualifier;
    const { entities } = isBare ? lookupUnqualified(fn.name, reference.scope) : lookupInType(naming, fn.name);
    const isAlike = arity === 0 ? isGetter : isSetter;
    const overloads = entities.filter((each) => each.kind === 'function').filter((each) => acceptsArity(each, arity));
    return (
      overloads.includes(fn) &&
      overloads.every((each) => each.access === 'public' && isAlike(each, field)) &&
      mayUse(actor, { entity: fn }, naming)
    );
  });
}

const actionFor = (fn: FunctionEntity, edits: () => Edit[]): Action => ({
  title: `Use \`${fn.name}()\``,
  safe: false,
  edits,
});

/** Replaces a denied use of a data member by a call that does exactly the same, if the class has one. */
export function useAccessor(denial: Denial): Action[] {
  const { member: field, reference } = denial;
  const { expression, place, scope, within, form } = reference;
  if (field.kind !== 'variable' || form !== 'name' || !expression || typeOfVariable(field).kind === 'array') return [];
  const { file } = scope;
  const analysis = analysisOf(within);
  const facts = analysis.expressions.get(expression);
  const parent = facts?.parent;
  if (parent?.kind === 'unary' && parent.operator === '&') return [];

  const effect = effectOn(analysis, expression);
  const getter = callableAccessors(denial, field, 0).find((fn) => {
    const result = returnTypeOf(fn);
    // A lasting view of a returned copy would dangle.
    if (!result.reference) return effect === 'read' || (effect === 'view' && isUsedOnTheSpot(analysis, expression));
    return !result.const || effect === 'read' || effect === 'view';
  });
  if (getter) return [actionFor(getter, () => [replace(file, place, `${getter.name}()`)])];

  const isAssigned = parent?.kind === 'binary' && parent.operator === '=' && parent.left === expression;
  const isStatement = facts?.statement?.kind === 'expression' && facts.statement.expression === parent;
  const [setter] = isAssigned && isStatement ? callableAccessors(denial, field, 1) : [];
  if (!setter || !isAssigned) return [];
  return [
    actionFor(setter, () => {
      const gap = { start: place.end, end: parent.right.start };
      if (textAt(file, gap).trim() !== '=') throw new Refusal('a comment stands in the assignment', place);
      return [
        replace(file, { start: place.start, end: gap.end }, `${setter.name}(`),
        insert(file, parent.right.end, ')'),
      ];
    }),
  ];
}

/** Whether no reference to the value outlives the expression: it is an operand, or a member of it gives a number. */
function isUsedOnTheSpot(analysis: Analysis, expression: Expression): boolean {
  const parent = analysis.expressions.get(expression)?.parent;
  if (parent?.kind === 'binary') return true;
  const user = parent?.kind === 'member' ? analysis.expressions.get(parent)?.parent : parent;
  const result = user?.kind === 'call' ? analysis.expressions.get(user)?.type : undefined;
  return result?.kind === 'builtin' && !result.reference;
}
