import type { Expression, ExpressionOf } from '../../../summary/expressions';
import type { Name } from '../../../summary/names';
import { returnTypeOf, typeIn } from '../analysis';
import { lookupByArguments } from '../../names/argument-lookup';
import { isFunction, ownerOf, type FunctionEntity } from '../../entities';
import { isLibraryName, libraryFamilyOf } from '../../library/classes';
import { isLibraryFunction, libraryFunctionResult } from '../../library/functions';
import { libraryMethodResult, libraryParameterOf } from '../../library/methods';
import { namesTypeOrNamespace, type Found } from '../../names/lookup';
import { isMacroName } from '../../names/macros';
import { operandOf } from '../operands';
import type { Reference } from '../reference';
import type { Call } from '../../types/candidates';
import { deduce } from '../../types/deduction';
import { choose, functionsOf, type Choice } from '../../types/overloads';
import type { Scope } from '../../names/scope';
import { compareTypes } from '../../types/type-comparison';
import { merged, resolveArgument, typeOfFound } from '../../types/type-resolution';
import {
  dependentType,
  isDependent,
  isOpaque,
  noTypes,
  pointerTo,
  qualified,
  unknownFrom,
  unknownType,
  type Type,
} from '../../types/types';
import { convert, convertEach, convertForUnseen } from './conversions';
import { enter, leave, walkExpression, walkItems } from './expressions';
import { construct, destroy, initialize } from './implicit';
import { callMacro } from './macro-uses';
import { typeOfValue, walkMember, walkNameExpression } from './members';
import { applyOperator } from './operator-calls';
import type { Walk } from './walk';

type CallExpression = ExpressionOf<'call'>;

export function walkCall(walk: Walk, call: CallExpression, scope: Scope): Type {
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
  if (first?.kind === 'local' || first?.kind === 'variable' || (!first && !isOpaque(calleeType)))
    return callValue(walk, call, calleeType, scope);

  reference.call = call.args;
  walk.attach(call, reference);
  const isBare = callee.kind === 'name' && !callee.name.qualifier && !callee.name.global;
  if (isBare && first?.kind === 'external' && isMacroName(scope.model, first.name))
    return callMacro(walk, call, first.name, scope);
  const args = walkItems(walk, call.args, scope);
  if (first && isValue && namesTypeOrNamespace(first)) {
    const type = typeOfFound(found, callee.name, scope);
    if (first.kind !== 'external' || isLibraryName(first.path) || type.kind === 'builtin') {
      // The statement `T(name);` declares a variable.
      const [only, second] = call.args.items;
      const isStatement = walk.statement?.kind === 'expression' && walk.statement.expression === call;
      const declares = isStatement && only?.kind === 'name' && !only.name.qualifier && !second;
      if (declares) construct(walk, callee.name, scope, type, []);
      else initialize(walk, callee.name, scope, type, call.args, args, call);
      destroy(walk, call, scope, type);
      return type;
    }
  }

  let functions = found.entities.filter(isFunction);
  if (isBare && !found.entities.some(ownerOf) && !found.qualifier) {
    functions = [...new Set([...functions, ...lookupByArguments(callee.name.text, args ?? [], scope)])];
  }
  const given = callee.name.args?.map((argument) => resolveArgument(argument, scope));
  if (functions.length === 0) return callUnseen(walk, call, found, reference, args ?? noTypes, given ?? noTypes);

  // A lone function needs no ranking, unless its parameters have to be deduced.
  const isPlain =
    functions.length === 1 && !functions[0]?.declaration.templates && !isLibraryFunction(callee.name.text);
  const shape: Call | undefined = isPlain
    ? undefined
    : args && {
        operands: call.args.items.map((item) => operandOf(walk.analysis, item)),
        object: objectOf(walk, callee, reference),
        bindings: found.bindings,
        given,
      };
  const choice = choose(declaredBefore(functions, callee.name, scope), shape, { scope, at: call }, found.bindings);
  // `using std::swap;` leaves the standard one in the running.
  const externals = found.entities.filter((entity) => entity.kind === 'external' && entity.path !== entity.name);
  reference.targets = [...functionsOf(choice), ...externals];
  if (first?.kind === 'external') reference.resolved = found.complete;
  if (isBare && choice.some(mayLoseToLibrary)) reference.tentative = true;
  const result = applyFunctions(walk, choice, args, call.args.items, scope, given);
  return externals.length > 0 ? unknownType : result;
}

/** A function of the workspace that bears a library's name and does not fit exactly. */
function mayLoseToLibrary({ fn, passings }: Choice[number]): boolean {
  return !!fn && !fn.owner && isLibraryFunction(fn.name) && passings.some(({ worst }) => worst > 0);
}

function objectOf(walk: Walk, callee: Expression, { object }: Reference): Call['object'] {
  if (object?.kind !== 'class') return undefined;
  const isDirect = callee.kind === 'member' && !callee.arrow;
  return { type: object, category: isDirect ? operandOf(walk.analysis, callee.object).category : 'lvalue' };
}

/** Outside templates, a function that the file declares further down is no candidate. */
function declaredBefore(functions: FunctionEntity[], name: Name, { file, templateDepth }: Scope): FunctionEntity[] {
  if (functions.length === 1 || templateDepth > 0) return functions;
  const earlier = functions.filter(
    (fn) => fn.owner ?? fn.friendOf ?? (fn.file !== file || fn.place.start <= name.start),
  );
  return earlier.length > 0 ? earlier : functions;
}

const bare = (type: Type): Type =>
  type.kind === 'pointer' ? pointerTo(bare(type.to)) : qualified(type, false, undefined);

/** Converts the arguments on which the candidates agree, and returns the result's type if they agree on that. */
export function applyFunctions(
  walk: Walk,
  choice: Choice,
  args: readonly Type[] | undefined,
  items: readonly (Expression | undefined)[],
  scope: Scope,
  given: readonly Type[] = noTypes,
): Type {
  const undecided = args?.some(isDependent) ? dependentType : unknownType;
  if (choice.length > 8) return undecided;
  if (args) convertEach(walk, items, choice, scope);
  const [result = undecided, ...others] = choice.map(({ fn, bindings, passings }) =>
    fn
      ? returnTypeOf(fn, passings.length > 0 ? bindings : deduce(fn, given, { args, bindings }))
      : (passings[0]?.parameter ?? unknownType),
  );
  if (others.every((other) => compareTypes(bare(result), bare(other)) === 'same')) return result;
  return others.reduce<Type | undefined>((all, other) => all && merged(all, other), result) ?? undecided;
}

function callUnseen(
  walk: Walk,
  call: CallExpression,
  found: Found,
  reference: Reference,
  args: readonly Type[],
  given: readonly Type[],
): Type {
  const { object, name, scope } = reference;
  const owner = object && found.qualifier;
  if (owner?.kind === 'external') {
    convertForLibrary(walk, owner, name, call.args.items, scope);
    convertForUnseen(walk, owner, call.args.items, scope);
    return libraryMethodResult(owner, name, args) ?? unknownFrom(owner);
  }
  const [first, second] = found.entities;
  if (first?.kind === 'external' && !second && !found.qualifier && isLibraryFunction(first.path)) {
    reference.resolved = found.complete;
    const known = libraryFunctionResult(first.path, given, args);
    if (isLibraryFunction(first.name)) convertForUnseen(walk, undefined, call.args.items, scope);
    // `std::max<T>(a, b)` converts both.
    if (known?.reference && given.length > 0 && /^std::(min|max|clamp)$/.test(first.path))
      for (const item of call.args.items.slice(0, first.name === 'clamp' ? 3 : 2)) convert(walk, item, known, scope);
    if (known) return known;
  }
  return [object ?? found.qualifier ?? unknownType, ...args].some(isDependent) ? dependentType : unknownType;
}

/** Records how the argument of `push_back`, `find` and their like becomes an element or a key. */
export function convertForLibrary(
  walk: Walk,
  owner: Type,
  method: string,
  [item, second]: readonly (Expression | undefined)[],
  scope: Scope,
): void {
  if (!item || second || owner.kind !== 'external') return;
  const type = typeIn(walk.analysis, item);
  if ((isOpaque(type) && item.kind !== 'list') || libraryFamilyOf(type) === 'iterator') return;
  const parameter = libraryParameterOf(owner, method);
  if (parameter && !isOpaque(parameter)) convert(walk, item, parameter, scope);
}

/** Calls a functor, lambda or pointer. */
function callValue(walk: Walk, call: CallExpression, callee: Type, scope: Scope): Type {
  const args = walkItems(walk, call.args, scope);
  const { items } = call.args;
  const target = callee.kind === 'pointer' ? callee.to : callee;
  const signature = target.kind === 'external' && target.name === 'std::function' ? target.args[0] : target;
  if (signature?.kind === 'function' && args) {
    for (const [position, parameter] of signature.parameters.entries()) {
      const item = items[position];
      if (item && !isOpaque(parameter)) convert(walk, item, parameter, scope);
    }
  }
  if (signature?.kind === 'function' || signature?.kind === 'lambda') return signature.returns;
  const object = { expression: call.callee, type: callee };
  return applyOperator(walk, call, scope, 'operator()', object, args && items) ?? unknownFrom(callee);
}
