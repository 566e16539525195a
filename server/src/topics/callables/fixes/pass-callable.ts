import { Refusal, type Action } from '../../../editing/action';
import { appendArgument } from '../../../editing/calls';
import { includeStandard } from '../../../editing/includes';
import { replace } from '../../../editing/insertion';
import { textAt } from '../../../editing/layout';
import { spellType, spellWrittenType } from '../../../editing/types';
import {
  asConst,
  decayed,
  isDependent,
  parameterTypesOf,
  pointerTo,
  typeIn,
  type Analysis,
  type Scope,
  type Type,
} from '../../../semantics';
import { unparenthesized, type Expression, type ExpressionOf } from '../../../summary/expressions';
import { placeOf, type Place } from '../../../text/span';
import { isScalar } from '../../../usage/effects/destinations';
import { parentOf } from '../code';
import type { SortByFunction } from '../rules/comparator-by-pointer';
import type { LostState } from '../rules/functor-state-lost';
import type { AddressOrdering } from '../rules/pointer-ordering';
import { comparingLambda, qualifierToCall } from './spelling';

export const wrapInLambdaTitle = 'Wrap in a lambda';
export const comparePointeesTitle = 'Compare the objects pointed to';
export const passByRefTitle = 'Pass with std::ref';

const constReferenceTo = (type: Type): Type => ({ ...asConst(type), reference: '&' });

/** Where a lambda would go. */
function siteOf(analysis: Analysis, call: ExpressionOf<'call'>): { scope: Scope; place: Place } {
  const { file, scope } = analysis.entity;
  const place = placeOf(file.path, call);
  const facts = analysis.expressions.get(call.callee);
  if (facts?.reference?.unevaluated) throw new Refusal('a lambda cannot stand in an unevaluated operand', place);
  return { scope: facts?.scope ?? scope, place };
}

export function wrapInLambda({ analysis, use, argument, functions }: SortByFunction): Action {
  const { file } = analysis.entity;
  return {
    title: wrapInLambdaTitle,
    safe: true,
    intent: { rewrites: [placeOf(file.path, argument)] },
    edits() {
      const { scope, place } = siteOf(analysis, use.call);
      const [fn, rival] = functions;
      if (!fn || rival) throw new Refusal('the function is overloaded', place);
      const own = parameterTypesOf(fn);
      if (own.length !== 2) throw new Refusal(`\`${fn.name}\` does not take two parameters`, fn.place);
      const types = fn.declaration.parameters.map(({ type: syntax }, at) => {
        const declared = own[at] ?? use.element;
        const type = isDependent(declared)
          ? { ...decayed(use.element), reference: declared.reference, const: declared.const }
          : declared;
        // A reference to what the function takes by value adds no copy.
        const isCopied = !type.reference && !isScalar(type);
        return isCopied
          ? spellType(constReferenceTo(type), scope, place)
          : spellWrittenType(fn, syntax, type, scope, place);
      });
      const passed = unparenthesized(argument);
      const named = passed.kind === 'unary' ? passed.operand : passed;
      const given = own.map((type) => (isDependent(type) ? use.element : type));
      const callee = qualifierToCall(named, fn, given, scope) + textAt(file, named);
      return [
        replace(
          file,
          argument,
          comparingLambda(types, scope, (a, b) => `${callee}(${a}, ${b})`),
        ),
      ];
    },
  };
}

export function comparePointees({ use, pointee, operator }: AddressOrdering): Action {
  const { analysis, call, element } = use;
  return {
    title: comparePointeesTitle,
    safe: false,
    intent: { rewrites: [placeOf(analysis.entity.file.path, call)] },
    edits() {
      const { scope, place } = siteOf(analysis, call);
      if (operator?.access && operator.access !== 'public')
        throw new Refusal(`\`${operator.name}\` is not public`, operator.place);
      if (call.args.items.at(-1)?.kind === 'list')
        throw new Refusal('the comparator is left to its default with `{}`', place);
      const takesPointer = !!operator && parameterTypesOf(operator).some(({ kind }) => kind === 'pointer');
      if (takesPointer && element.kind !== 'pointer')
        throw new Refusal(`\`${operator.name}\` takes a raw pointer`, operator.place);
      const needsWrite =
        operator &&
        ((operator.owner && !operator.declaration.const) ||
          parameterTypesOf(operator).some((type) =>
            type.kind === 'pointer' ? !type.to.const : type.reference && !type.const,
          ));
      if (needsWrite && pointee.const)
        throw new Refusal(`\`${operator.name}\` does not take const objects`, operator.place);
      const [value] = use.algorithm.purpose === 'search' ? use.values : [];
      if (value && analysis.expressions.get(value)?.type.kind !== element.kind) {
        throw new Refusal('the value sought is not a pointer like the elements', place);
      }
      const type = element.kind === 'pointer' ? pointerTo(asConst(pointee, !needsWrite)) : constReferenceTo(element);
      return [
        appendArgument(
          analysis.entity.file,
          call.args,
          comparingLambda(
            [type, type].map((each) => spellType(each, scope, place)),
            scope,
            (a, b) => `*${a} < ${takesPointer ? '' : '*'}${b}`,
          ),
        ),
      ];
    },
  };
}

/** `std::ref(x)` for an argument `x`. */
export function wrapInRef(analysis: Analysis, argument: Expression): Action {
  const { file } = analysis.entity;
  return {
    title: passByRefTitle,
    safe: false,
    preferred: true,
    intent: { rewrites: [placeOf(file.path, parentOf(analysis, argument) ?? argument)] },
    edits() {
      if (typeIn(analysis, argument).const)
        throw new Refusal('it is const, so only a copy can change', placeOf(file.path, argument));
      return [
        ...includeStandard(file, 'functional', argument),
        replace(file, argument, `std::ref(${textAt(file, argument)})`),
      ];
    },
  };
}

export function passByRef({ use, functor }: LostState): Action {
  const wrapping = wrapInRef(use.analysis, functor);
  return {
    ...wrapping,
    edits() {
      if (use.call.args.items[0] === use.range[0] || use.form === 'member') return wrapping.edits();
      const place = placeOf(use.analysis.entity.file.path, use.call);
      throw new Refusal('under an execution policy, several threads would share the functor', place);
    },
  };
}
