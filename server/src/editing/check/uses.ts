import { groupBy } from '../../index/multimap';
import {
  analysisOf,
  freeOperatorsFor,
  isOpaque,
  lookupByArguments,
  lookupUnqualified,
  namespaceOf,
  ownerOf,
  typeIn,
  type Analysis,
  type DeclaredEntity,
  type Entity,
  type Reference,
  type Scope,
  type Type,
} from '../../semantics';
import type { Expression } from '../../summary/expressions';
import { placeOf, type Place } from '../../text/span';
import { arityOf } from '../../usage/calls/callers';
import { mayTake, type Arguments } from './ranking';

/** A name, an operator, or something that the language calls unasked. */
export interface Use {
  form: Reference['form'];
  name: string;
  /** The name or the operator's symbol, which an edit keeps or replaces as a whole. */
  place: Place;
  within: DeclaredEntity;
  scope: Scope;
  targets: readonly Entity[];
  /** Absent if nothing is called, or the number of arguments is uncertain. */
  args?: Arguments;
  /** A built-in or library operator has none. */
  references: readonly Reference[];
}

function operandsOf(expression: Expression): { symbol: string; at: number; operands: Expression[] } | undefined {
  switch (expression.kind) {
    case 'binary':
      return { symbol: expression.operator, at: expression.operatorAt, operands: [expression.left, expression.right] };
    case 'unary': {
      const at = expression.postfix ? expression.end - 1 : expression.start;
      return { symbol: expression.operator, at, operands: [expression.operand] };
    }
    case 'subscript':
      return { symbol: '[]', at: expression.args.start, operands: [expression.object, ...expression.args.items] };
    default:
      return undefined;
  }
}

/** An operator in an inner namespace hides those of the outer ones, which only the operands can still lead to. */
function visibleOperators(name: string, types: readonly Type[], start: Scope, offset: number): Entity[] {
  let scope = start;
  while (scope.parent && !scope.namespace) scope = scope.parent;
  const nearest = lookupUnqualified(name, scope, 'any', undefined, offset).entities;
  const byOperands = lookupByArguments(name, types, start);
  const inner = nearest.flatMap((each) => (each.kind === 'function' ? namespaceOf(each).path : []));
  return freeOperatorsFor(name, types, start).filter(
    (fn) =>
      byOperands.includes(fn) ||
      nearest.includes(fn) ||
      !inner.some((path) => path.length > namespaceOf(fn).path.length),
  );
}

function operatorUses(analysis: Analysis, changedNames: ReadonlySet<string>): Use[] {
  const within = analysis.entity;
  const overloaded = groupBy(
    analysis.references.filter(({ form }) => form === 'operator'),
    ({ expression }) => expression,
  );
  return [...analysis.expressions].flatMap(([expression, { scope }]): Use[] => {
    const operator = operandsOf(expression);
    if (!operator) return [];
    const name = `operator${operator.symbol}`;
    const types = operator.operands.map((operand) => typeIn(analysis, operand));
    if (types.every(({ kind }) => /^(builtin|pointer|array)$/.test(kind))) return [];
    const references = overloaded.get(expression).filter((each) => each.name === name || /==|<=>/.test(each.name));
    const isPostfix = expression.kind === 'unary' && expression.postfix;
    const args = isPostfix ? undefined : { types, areOperands: true };
    let targets = references.flatMap((reference) => reference.targets);
    if (changedNames.has(name) && !types.some(isOpaque)) {
      // The resolver leaves out what no rule asks about: hiding, enums, and the operators of streams.
      const visible = visibleOperators(name, types, scope, operator.at);
      const isKept = (target: Entity): boolean => !!ownerOf(target) || target.name !== name || visible.includes(target);
      targets = targets.length > 0 ? targets.filter(isKept) : visible.filter((fn) => mayTake(fn, args));
    }
    const place = placeOf(within.file.path, { start: operator.at, end: operator.at + 1 });
    return [{ form: 'operator', name, place, within, scope, targets, args, references }];
  });
}

/** All uses in a declaration. Operators with the given names are looked up more closely. */
export function usesIn(entity: DeclaredEntity, changedNames: ReadonlySet<string>): Use[] {
  const analysis = analysisOf(entity);
  const others = analysis.references.flatMap((reference): Use[] => {
    const { form, name, place, within, scope, targets, call, expression } = reference;
    if (form === 'operator' && expression && operandsOf(expression)) return [];
    const types = arityOf(reference) === undefined ? undefined : call?.items.map((item) => typeIn(analysis, item));
    const args = types && { types, areOperands: false };
    const kind = form === 'operator' ? 'implicit' : form;
    return [{ form: kind, name, place, within, scope, targets, args, references: [reference] }];
  });
  return [...others, ...operatorUses(analysis, changedNames)];
}

/** The reference of a name that stands alone, without object or qualifier. */
export function bareReferenceOf({ form, references: [reference] }: Use): Reference | undefined {
  const { syntax, expression } = reference ?? {};
  const isBare = form === 'name' && syntax && !syntax.qualifier && !syntax.global && expression?.kind !== 'member';
  return isBare ? reference : undefined;
}
