import type { SourceFile } from '../../../index/source-file';
import {
  acceptsArity,
  basesOf,
  callParametersOf,
  comparisonObjects,
  constructorsOf,
  conversionsOf,
  fieldsOf,
  isFullyKnown,
  isInstanceMember,
  isKnownMacro,
  lookupName,
  membersOf,
  namesTypeOrNamespace,
  referenceIn,
  resolveArgument,
  returnTypeOf,
  typeOfFound,
  unreadPartOf,
  type Analysis,
  type Model,
  type Scope,
  type Type,
} from '../../../semantics';
import { Cue } from '../../../summary/cues';
import { unparenthesized, type Expression, type ExpressionOf } from '../../../summary/expressions';
import type { Name } from '../../../summary/names';
import { placeOf } from '../../../text/span';
import { lambdaAround } from '../../../usage/effects/destinations';
import type { Rule } from '../../rule';
import { callOperatorsOf } from '../callable';
import { expressionsOf, isBuiltin, parentOf, spellingOf, statementOf } from '../code';
import { callComparator, callComparatorTitle } from '../fixes/supply-comparator';
import { hasLocalTypes, suspectsByCue } from '../suspects';

export interface UncalledComparator {
  call: ExpressionOf<'call'>;
  /** An object of the type can be made without arguments. */
  isDefaultConstructible: boolean;
}

function nameSpelled(spelling: string): Name | undefined {
  return spelling
    .split('::')
    .reduce<Name | undefined>((qualifier, text) => ({ text, qualifier, start: Infinity, end: Infinity }), undefined);
}

const suspectsIn = suspectsByCue((cue, entity) => {
  const name = cue.startsWith(Cue.tested) ? nameSpelled(cue.slice(1)) : undefined;
  const type = name && typeNamedBy(name, entity.scope);
  return !!name && (hasLocalTypes(entity) || (!!type && isComparatorType(type)));
});

function isCondition(analysis: Analysis, expression: Expression): boolean {
  const parent = parentOf(analysis, expression);
  if (parent?.kind === 'conditional') return unparenthesized(parent.condition) === expression;
  if (parent)
    return (
      'operator' in parent && /^(!|&&|\|\|)$/.test(parent.operator) && !referenceIn(analysis, parent)?.targets.length
    );
  const statement = statementOf(analysis, expression);
  if (statement?.kind !== 'return')
    return (
      !!statement &&
      'condition' in statement &&
      !!statement.condition &&
      unparenthesized(statement.condition) === expression
    );
  const { entity } = analysis;
  const isOwnReturn =
    entity.kind === 'function' && analysis.expressions.get(expression)?.scope.enclosingFunction === entity;
  return isOwnReturn && !lambdaAround(analysis, expression) && isBuiltin(returnTypeOf(entity), 'bool');
}

/** A type that compares two things, and of which no object can be a condition. */
function isComparatorType(type: Type): boolean {
  if (type.kind === 'external') return comparisonObjects.has(type.name);
  if (type.kind !== 'class' || !callOperatorsOf(type).some((fn) => callParametersOf(fn).length === 2)) return false;
  const { entity } = type;
  const takesTwo =
    constructorsOf(entity).some((fn) => acceptsArity(fn, 2)) || membersOf(entity).some(({ kind }) => kind === 'using');
  const [base, another] = basesOf(entity);
  const hasOnlyTraits =
    base?.type.kind === 'external' && base.type.name === 'std::binary_function' && !another && !unreadPartOf(entity);
  return !takesTwo && (hasOnlyTraits || isFullyKnown(entity)) && conversionsOf(entity).length === 0;
}

/** A template parameter counts as its default. */
function typeNamedBy(name: Name, scope: Scope): Type | undefined {
  const found = lookupName(name, scope);
  const isType = found.complete && found.entities.length > 0 && found.entities.every(namesTypeOrNamespace);
  if (!isType || isKnownMacro(scope.model, name.text)) return undefined;
  const type = typeOfFound(found, name, scope);
  if (type.kind !== 'parameter') return type;
  const { declaration, scope: home } = type.entity;
  return declaration.kind === 'type' && declaration.default ? resolveArgument(declaration.default, home) : undefined;
}

function isDefaultConstructible(type: Type): boolean {
  if (type.kind !== 'class') return true;
  const constructors = constructorsOf(type.entity);
  if (constructors.length > 0)
    return constructors.some((fn) => acceptsArity(fn, 0) && fn.access === 'public' && !fn.declaration.deleted);
  return fieldsOf(type.entity).every(
    (field) => !isInstanceMember(field) || field.declaration.value || field.declaration.args,
  );
}

/** The conditions that construct a comparator from two operands, where they mean to call one. */
function uncalledComparatorsIn(model: Model, file: SourceFile): UncalledComparator[] {
  return suspectsIn(model, file).flatMap((analysis) =>
    expressionsOf(analysis, 'call').flatMap((call) => {
      const reference = referenceIn(analysis, call.callee);
      if (call.callee.kind !== 'name' || call.args.items.length !== 2 || !reference || reference.unevaluated) return [];
      if (!reference.targets.every(namesTypeOrNamespace) || !isCondition(analysis, call)) return [];
      const type = typeNamedBy(call.callee.name, reference.scope);
      return type && isComparatorType(type) ? [{ call, isDefaultConstructible: isDefaultConstructible(type) }] : [];
    }),
  );
}

export const comparatorNotCalled: Rule = {
  id: 'comparator-not-called',
  severity: 'error',
  explanation: {
    summary: 'A condition writes `Compare(a, b)`, where `Compare` is the type of a comparator.',
    why: 'That asks for a `Compare` constructed from `a` and `b`; it does not call the comparator. It cannot compile, and inside a template the error only comes once that member is instantiated.',
    fine: 'The rule is silent for a class that has a constructor for two arguments or a conversion operator, and for a template parameter that has no comparator as its default.',
    bad: `struct Longer {
  bool operator()(int a, int b) const { return a > b; }
};

int longest(int a, int b) {
  if (Longer(a, b)) return a;
  return b;
}
`,
    good: `struct Longer {
  bool operator()(int a, int b) const { return a > b; }
};

int longest(int a, int b) {
  if (Longer{}(a, b)) return a;
  return b;
}
`,
    fixes: [callComparatorTitle],
  },
  *check({ model, file }) {
    for (const uncalled of uncalledComparatorsIn(model, file)) {
      const type = spellingOf(file, uncalled.call.callee);
      yield {
        place: placeOf(file.path, uncalled.call),
        message: `\`${type}\` is a type, so this constructs a comparator instead of calling one.`,
        fixes: callComparator(file, uncalled),
      };
    }
  },
};
