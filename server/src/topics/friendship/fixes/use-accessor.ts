import type { Denial } from '../denial/denials';
import {
  analysisOf,
  lookupUnqualified,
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
import { existingAccessor, type Need } from '../../../editing/accessors';
import { promotionOf } from '../../../editing/bit-fields';

/** An accessor that the denied code can call under its plain name. */
function accessorFor({ reference }: Denial, field: VariableEntity, need: Need): FunctionEntity | undefined {
  const fn = existingAccessor(field, analysisOf(reference.within), reference, need, { mayCopy: true });
  const isBare = reference.expression?.kind === 'name' && !reference.syntax?.qualifier;
  return fn && (!isBare || lookupUnqualified(fn.name, reference.scope).entities.includes(fn)) ? fn : undefined;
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
  // A lasting view of a returned copy would dangle.
  const isBrief = effect === 'read' || (effect === 'view' && isUsedOnTheSpot(analysis, expression));
  const getter = accessorFor(denial, field, isBrief ? 'value' : effect === 'view' ? 'view' : 'handle');
  if (getter) {
    return [
      actionFor(getter, () => {
        const [opening, closing] = promotionOf(field, analysis, expression);
        return [...opening, replace(file, place, `${getter.name}()`), ...closing];
      }),
    ];
  }

  const isAssigned = parent?.kind === 'binary' && parent.operator === '=' && parent.left === expression;
  const isStatement = facts?.statement?.kind === 'expression' && facts.statement.expression === parent;
  const setter = isAssigned && isStatement ? accessorFor(denial, field, 'setter') : undefined;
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
