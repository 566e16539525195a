import { unparenthesized, type Expression } from '../../summary/expressions';
import { extentOf } from '../../summary/names';
import { placeOf, type Place } from '../../text/span';
import {
  classType,
  compareTypes,
  decayed,
  declaredInNamespace,
  isDefinedClass,
  isOpaque,
  lookupName,
  namespaceAt,
  referenceIn,
  resolveArgument,
  typeIn,
  typeOfFound,
  typeOfVariable,
  type Analysis,
  type Scope,
  type Type,
} from '../../semantics';
import { seeksOtherType, titleOf } from './algorithm-calls';
import { comparisonObjects, type Purpose } from './algorithms';
import { callablesOf, callablesOfFunction, callablesOfType, comparisonOperatorsOf, type Callable } from './callable';
import { targetOf, unwrapped } from './code';
import { asOrdered, orderedTypesIn, type OrderedType } from './containers';
import { orderingCallsIn } from './wrappers';

/** A place where code has elements ordered. */
export interface Ordering {
  place: Place;
  /** `std::sort`, `std::set`. */
  title: string;
  purpose: Purpose | 'associative' | 'queue';
  element: Type;
  /** The type of the comparator, if one is given. */
  comparatorType?: Type;
  /** Where that is written. */
  comparatorPlace?: Place;
  comparators: Callable[];
}

/** The user's operators that comparing two values runs, also inside pairs, tuples and the like. */
function operatorsComparing(type: Type, operator: string, scope: Scope): Callable[] {
  if (type.kind === 'class') return comparisonOperatorsOf(type, operator, scope).flatMap(callablesOfFunction);
  const isComposite = type.kind === 'external' && /^std::(pair|tuple|vector|deque|array|optional)$/.test(type.name);
  return isComposite ? type.args.flatMap((part) => operatorsComparing(part, '<', scope)) : [];
}

/** The user's own specialisation of `std::less` or `std::greater`. */
function specialisationOf(name: string, key: Type, { model }: Scope): Type | undefined {
  const specialisation = declaredInNamespace(namespaceAt(model, 'std'), name.replace('std::', ''))
    .filter(isDefinedClass)
    .find(({ declaration, scope }) => {
      const [argument] = declaration.name?.args ?? [];
      return argument && compareTypes(resolveArgument(argument, scope), decayed(key)) === 'same';
    });
  return specialisation && classType(specialisation);
}

function comparatorsOfType(type: Type, element: Type, analysis: Analysis, scope: Scope): Callable[] {
  const operator = type.kind === 'external' ? comparisonObjects.get(type.name) : undefined;
  if (!operator || type.kind !== 'external') return callablesOfType(type, analysis, [element, element]);
  const [given] = type.args;
  const key = given && given.kind !== 'builtin' && !isOpaque(given) ? given : element;
  const own = given && specialisationOf(type.name, key, scope);
  return own ? callablesOfType(own, analysis) : operatorsComparing(key, operator, scope);
}

/** A comparator that only returns `x < y` orders by that operator. */
function withDelegates(comparator: Callable): Callable[] {
  const [only, second] = comparator.body.statements;
  const result = only?.kind === 'return' && only.value && !second ? unparenthesized(only.value) : undefined;
  if (result?.kind !== 'binary' || !/^[<>]$/.test(result.operator)) return [comparator];
  const [target, rival] = referenceIn(comparator.analysis, result)?.targets ?? [];
  return target?.kind === 'function' && !rival ? [comparator, ...callablesOfFunction(target)] : [comparator];
}

function orderingsByCalls(analysis: Analysis): Ordering[] {
  const { path } = analysis.entity.file;
  return orderingCallsIn(analysis).map((use) => {
    const { call, callable, element, algorithm } = use;
    const scope = analysis.expressions.get(call)?.scope ?? analysis.entity.scope;
    const type = callable && typeIn(analysis, unwrapped(analysis, callable));
    const comparators =
      !callable || !type
        ? seeksOtherType(use)
          ? []
          : operatorsComparing(element, '<', scope)
        : type.kind === 'external' && comparisonObjects.has(type.name)
          ? comparatorsOfType(type, element, analysis, scope)
          : callablesOf(analysis, callable, [element, element]);
    return {
      place: placeOf(path, call.callee),
      title: titleOf(use),
      purpose: algorithm.purpose,
      element,
      comparatorType: type,
      comparatorPlace: callable && placeOf(path, callable),
      comparators,
    };
  });
}

function orderingBy(
  { type, associative, key, comparator }: OrderedType,
  place: Place,
  comparators: Callable[],
): Ordering {
  const purpose = associative ? 'associative' : 'queue';
  return { place, title: type.name, purpose, element: key, comparatorType: comparator, comparators };
}

function orderingsByTypes(analysis: Analysis): Ordering[] {
  return analysis.references.flatMap(({ syntax, scope, place, expression, targets }) => {
    if (!syntax?.args || expression?.kind === 'member' || targets[0]?.kind === 'function') return [];
    const type = typeOfFound(lookupName(syntax, scope, 'type'), syntax, scope);
    return orderedTypesIn(type).map((ordered) => {
      const { key, comparator = { kind: 'external', name: 'std::less', args: [key] } } = ordered;
      const written = syntax.args?.find(
        (argument) =>
          argument.kind === 'named' &&
          comparator.kind === 'external' &&
          comparator.name === `std::${argument.name.text}`,
      );
      return {
        ...orderingBy(
          ordered,
          placeOf(place.path, extentOf(syntax)),
          comparatorsOfType(comparator, key, analysis, scope),
        ),
        comparatorPlace: written && placeOf(place.path, written),
      };
    });
  });
}

/** Each object that a declaration makes, with the arguments of its constructor. */
function constructionsIn(analysis: Analysis): { type: Type; args: readonly Expression[] }[] {
  const { entity, body, locals, expressions, references } = analysis;
  const variables = [...locals, ...(entity.kind === 'variable' ? [{ ...entity, type: typeOfVariable(entity) }] : [])];
  const declared = variables.flatMap(({ declaration, type }) =>
    'args' in declaration && declaration.args ? [{ type, args: declaration.args.items }] : [],
  );
  const initialised = (body?.initializers ?? []).flatMap(({ name, args }) => {
    const [field] = references.find(({ syntax }) => syntax === name)?.targets ?? [];
    return field?.kind === 'variable' ? [{ type: typeOfVariable(field), args: args.items }] : [];
  });
  const made = [...expressions].flatMap(([expression, { type }]) => {
    const isConstruction =
      expression.kind === 'construct' ||
      (expression.kind === 'call' && targetOf(analysis, expression.callee)?.kind !== 'function');
    if (expression.kind === 'new' && expression.args && type.kind === 'pointer')
      return [{ type: type.to, args: expression.args.items }];
    return isConstruction ? [{ type, args: expression.args.items }] : [];
  });
  return [...declared, ...initialised, ...made];
}

/** A function pointer or `std::function` is only known from the constructor's argument. */
function orderingsByConstructors(analysis: Analysis): Ordering[] {
  return constructionsIn(analysis).flatMap(({ type, args }) => {
    const ordered = asOrdered(type);
    if (!ordered) return [];
    return args.flatMap((argument) => {
      const comparators = callablesOf(analysis, argument, [ordered.key, ordered.key]);
      const isKey = compareTypes(decayed(typeIn(analysis, argument)), decayed(ordered.key)) === 'same';
      return comparators.length > 0 && !isKey
        ? [orderingBy(ordered, placeOf(analysis.entity.file.path, argument), comparators)]
        : [];
    });
  });
}

const known = new WeakMap<Analysis, Ordering[]>();

export function orderingsIn(analysis: Analysis): Ordering[] {
  const orderings =
    known.get(analysis) ??
    [...orderingsByCalls(analysis), ...orderingsByTypes(analysis), ...orderingsByConstructors(analysis)].map(
      (ordering) => ({
        ...ordering,
        comparators: ordering.comparators.flatMap(withDelegates),
      }),
    );
  known.set(analysis, orderings);
  return orderings;
}
