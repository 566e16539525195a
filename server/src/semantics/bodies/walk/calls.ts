import type { Arguments, Expression, ExpressionOf } from '../../../summary/expressions';
import type { Name } from '../../../summary/names';
import { returnTypeOf, typeIn } from '../analysis';
import { lookupByArguments } from '../../names/argument-lookup';
import { isFunction, ownerOf, type FunctionEntity } from '../../entities';
import { parameterTypesOf } from '../../names/functions';
import { isLibraryName, libraryFunctionResult, libraryMethodResult } from '../../library/library';
import { namesTypeOrNamespace, standardNameOf, type Found } from '../../names/lookup';
import { isMacroName, treatsArgumentsAsNames } from '../../names/macros';
import { deduce, narrowOverloads, type CallShape } from '../../types/overloads';
import type { Scope } from '../../names/scope';
import { compareTypes } from '../../types/type-comparison';
import { resolveArgument, typeOfFound } from '../../types/type-resolution';
import {
  dependentType,
  isDependent,
  isOpaque,
  pointerTo,
  qualified,
  unknownFrom,
  unknownType,
  type Type,
} from '../../types/types';
import { enter, leave, walkExpression, walkItems } from './expressions';
import { convert, destroy, initialize } from './implicit';
import { typeOfValue, walkMember, walkNameExpression } from './members';
import { applyOperator } from './operators';
import type { Walk } from './walk';

type Call = ExpressionOf<'call'>;

export function walkCall(walk: Walk, call: Call, scope: Scope): Type {
  const { callee } = call;
  if (callee.kind !== 'name' && callee.kind !== 'member') {
    return callValue(walk, call, walkExpression(walk, callee, scope), scope);
  }
  const facts = enter(walk, callee, scope);
  const { found, reference } =
    callee.kind === 'name' ? walkNameExpression(walk, callee, scope) : walkMember(walk, callee, scope);
  const isValue = !found.entities.some(isFunction);
  const calleeType = leave(walk, facts, isValue ? typeOfValue(found, reference.object, callee.name.text) : unknownType);
  const [first] = found.entities;
  if (first?.kind === 'local' || first?.kind === 'variable') return callValue(walk, call, calleeType, scope);

  reference.call = call.args;
  walk.attach(call, reference);
  const isBare = callee.kind === 'name' && !callee.name.qualifier && !callee.name.global;
  if (isBare && first?.kind === 'external' && isMacroName(scope.model, first.name))
    return callMacro(walk, call, first.name, scope);
  const args = walkItems(walk, call.args, scope);
  if (first && isValue && namesTypeOrNamespace(first) && (first.kind !== 'external' || isLibraryName(first.path))) {
    const type = typeOfFound(found, callee.name, scope);
    initialize(walk, callee.name, scope, type, call.args, args, call);
    destroy(walk, call, scope, type);
    return type;
  }

  let candidates = found.entities.filter(isFunction);
  if (isBare && !found.entities.some(ownerOf)) {
    candidates = [...new Set([...candidates, ...lookupByArguments(callee.name.text, args ?? [], scope)])];
  }
  if (candidates.length === 0) return resultOfUnseen(found, callee.name, reference.object, args ?? [], scope);
  const shape = { args, object: reference.object, bindings: found.bindings };
  const chosen = narrowOverloads(candidates, shape);
  // `using std::swap;` leaves the standard one in the running.
  const externals = found.entities.filter((entity) => entity.kind === 'external' && entity.path !== entity.name);
  reference.targets = [...chosen, ...externals];
  if (first?.kind === 'external') reference.resolved = found.complete;
  const result = applyFunctions(walk, chosen, shape, call.args.items, givenArguments(callee.name, scope), scope);
  return externals.length > 0 ? unknownType : result;
}

function givenArguments(name: Name, scope: Scope): Type[] {
  return (name.args ?? []).map((argument) => resolveArgument(argument, scope));
}

/** Converts the arguments if the function is certain, and returns the result's type if the candidates agree on it. */
export function applyFunctions(
  walk: Walk,
  candidates: readonly FunctionEntity[],
  shape: CallShape,
  items: readonly Expression[],
  given: readonly Type[],
  scope: Scope,
): Type {
  const [first] = candidates;
  const undecided = shape.args?.some(isDependent) ? dependentType : unknownType;
  if (!first || candidates.length > 8) return undecided;
  if (candidates.length === 1 && shape.args) {
    const parameters = parameterTypesOf(first, shape.bindings);
    for (const [position, item] of items.entries()) {
      const parameter = parameters[position];
      if (parameter && !isOpaque(parameter)) convert(walk, item, typeIn(walk.analysis, item), parameter, scope);
    }
  }
  const resultOf = (fn: FunctionEntity): Type => returnTypeOf(fn, deduce(fn, given, shape));
  const bare = (type: Type): Type =>
    type.kind === 'pointer' ? pointerTo(bare(type.to)) : qualified(type, false, undefined);
  const result = resultOf(first);
  const agree = candidates.slice(1).every((fn) => compareTypes(bare(result), bare(resultOf(fn))) === 'same');
  return agree ? result : undecided;
}

function resultOfUnseen(found: Found, name: Name, object: Type | undefined, args: readonly Type[], scope: Scope): Type {
  const owner = object && found.qualifier;
  if (owner?.kind === 'external') return libraryMethodResult(owner, name.text, args.length) ?? unknownFrom(owner);
  const standard = standardNameOf(found.entities);
  const known = standard && libraryFunctionResult(standard, givenArguments(name, scope), args);
  if (known) return known;
  return [object ?? found.qualifier ?? unknownType, ...args].some(isDependent) ? dependentType : unknownType;
}

function callMacro(walk: Walk, call: Call, name: string, scope: Scope): Type {
  walk.inside('inMacro', () => walkItems(walk, call.args, scope));
  if (treatsArgumentsAsNames(scope.model, name)) distrustNames(walk, call.args);
  return unknownType;
}

/** A macro may put a bare name after `.` or `::`, where it means something else. */
function distrustNames(walk: Walk, { items }: Arguments): void {
  for (const item of items) {
    const head = item.kind === 'call' ? item.callee : item;
    const reference =
      head.kind === 'name' && !head.name.qualifier ? walk.analysis.expressions.get(head)?.reference : undefined;
    if (reference) reference.resolved = false;
  }
}

/** Calls a functor, lambda or pointer. */
function callValue(walk: Walk, call: Call, callee: Type, scope: Scope): Type {
  const args = walkItems(walk, call.args, scope);
  const target = callee.kind === 'pointer' ? callee.to : callee;
  if (target.kind === 'function' || target.kind === 'lambda') return target.returns;
  return applyOperator(walk, call, scope, 'operator()', callee, args, call.args.items) ?? unknownFrom(callee);
}
