import {
  bulky,
  cachedIn,
  classType,
  compareTypes,
  comparisonObjects,
  decayed,
  declaredInNamespace,
  isDefinedClass,
  isOpaque,
  lookupName,
  namespaceAt,
  resolveArgument,
  typeIn,
  typeOfFound,
  typeOfVariable,
  type Analysis,
  type Scope,
  type Type,
} from '../../semantics';
import type { Expression } from '../../summary/expressions';
import { extentOf } from '../../summary/names';
import { placeOf, type Place } from '../../text/span';
import { callablesOf, callablesOfFunction, callablesOfType, comparisonOperatorsOf, type Callable } from './callable';
import { targetOf, unwrapped } from './code';
import { mannerOf, orderedTypesIn, type OrderedType } from './containers';
import { orderingCallsIn, type Manner } from './ordering-calls';

/** A place where code has elements ordered. */
export interface Ordering extends Manner {
  place: Place;
  /** `std::sort`, `std::set`. */
  title: string;
  element: Type;
  /** The type of the comparator, if one is given. */
  comparatorType?: Type;
  /** Where that is written. */
  comparatorPlace?: Place;
  comparators: Callable[];
}

/** `is_sorted` with `<=` is how people ask whether a range rises strictly. */
export const onlyInspects = ({ title }: Ordering): boolean => /\bis_sorted(_until)?$/.test(title);

/** The user's operators that comparing two values runs, also inside pairs, tuples and the like. */
export function operatorsComparing(type: Type, operator: string, scope: Scope): Callable[] {
  if (type.kind === 'class') {
    const own = comparisonOperatorsOf(type, operator, scope);
    return (own.length > 0 ? own : comparisonOperatorsOf(type, '<=>', scope)).flatMap(callablesOfFunction);
  }
  const isComposite =
    type.kind === 'external' && /^(std::(pair|tuple|vector|deque|array|optional)|QPair)$/.test(type.name);
  return isComposite ? type.args.flatMap((part) => operatorsComparing(part, '<', scope)) : [];
}

/** The user's own specialisation of `std::less` or `std::greater`. */
export function specialisationOf(name: string, key: Type, { model }: Scope): Type | undefined {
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

function orderingsByCalls(analysis: Analysis): Ordering[] {
  const { path } = analysis.entity.file;
  return orderingCallsIn(analysis).map(({ call, callable, comparatorType, element, title, purpose, answer, isOwn }) => {
    const scope = analysis.expressions.get(call)?.scope ?? analysis.entity.scope;
    const type = comparatorType ?? (callable && typeIn(analysis, unwrapped(analysis, callable)));
    const comparators = !type
      ? operatorsComparing(element, '<', scope)
      : !callable || (type.kind === 'external' && comparisonObjects.has(type.name))
        ? comparatorsOfType(type, element, analysis, scope)
        : callablesOf(analysis, callable, answer === 'truth' ? [element, element] : undefined);
    const comparatorPlace = callable && placeOf(path, callable);
    return {
      place: placeOf(path, call.callee),
      title,
      purpose,
      answer,
      isOwn,
      element,
      comparatorType: type,
      comparatorPlace,
      comparators,
    };
  });
}

function orderingBy(ordered: OrderedType, place: Place, comparators: Callable[]): Ordering {
  const { title, key, comparator } = ordered;
  return { ...mannerOf(ordered), place, title, element: key, comparatorType: comparator, comparators };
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
    const [ordered] = args.length > 0 ? orderedTypesIn(type) : [];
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

const orderingsOf = bulky(
  cachedIn((_model, analysis: Analysis): Ordering[] => [
    ...orderingsByCalls(analysis),
    ...orderingsByTypes(analysis),
    ...orderingsByConstructors(analysis),
  ]),
);

export function orderingsIn(analysis: Analysis): Ordering[] {
  return orderingsOf(analysis.entity.model, analysis);
}
