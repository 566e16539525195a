import type { Expression } from '../../../summary/expressions';
import { isFunction } from '../../entities';
import { isStream, libraryFamilyOf } from '../../library/classes';
import { libraryPointeeOf } from '../../library/contents';
import { libraryMethodResult } from '../../library/methods';
import { isLikelyAt } from '../../names/configurations';
import { lookupInType, type Found } from '../../names/lookup';
import type { Scope } from '../../names/scope';
import { isSurelyViable, type Candidate } from '../../types/candidates';
import { isUnseen } from '../../types/conversions';
import { freeCandidatesFor, type OperatorCall } from '../../types/free-operators';
import {
  bestOf,
  candidatesAmong,
  fitsPlainly,
  functionsOf,
  implicitCandidates,
  unranked,
  type Choice,
} from '../../types/overloads';
import { Rank, type Operand } from '../../types/ranks';
import { isOpaque, pointerTo, someComponent, unknownFrom, unknownType, type Type } from '../../types/types';
import { mayConvertItself } from '../../types/user-conversions';
import { operandOf } from '../operands';
import { applyFunctions, convertForLibrary } from './calls';
import type { Walk } from './walk';

/** An operand that the code spells, or one that the language supplies, such as a range-for's iterator. */
export type Value = Expression | { expression?: Expression; type: Type };

const memberOnly = /^(operator(=|\(\)|\[\]|->)|await_\w+)$/;

const isOwn = ({ kind }: Type): boolean => kind === 'class' || kind === 'enum';

/** Whether the workspace may overload an operator for these operands. Its operators for a library's alone are missed. */
function concernsWorkspace(left: Type, right: Type | undefined): boolean {
  if (isOwn(left) || (right && isOwn(right))) return true;
  const isBuiltOnOwn = (type: Type): boolean => libraryFamilyOf(type) !== 'iterator' && someComponent(type, isOwn);
  if (right && isStream(left)) return isBuiltOnOwn(right) || /sequence|set|map|pair/.test(libraryFamilyOf(right) ?? '');
  return left.kind === 'external' && !!right && right.kind === 'external' && isBuiltOnOwn(left);
}

function libraryResultOf(owner: Type | undefined, name: string, args: readonly Type[]): Type | undefined {
  if (owner?.kind !== 'external') return undefined;
  const pointee = args.length === 0 && /^operator(\*|->)$/.test(name) ? libraryPointeeOf(owner) : undefined;
  return pointee ? (name === 'operator*' ? pointee : pointerTo(pointee)) : libraryMethodResult(owner, name, args);
}

function chooseOperator(
  name: string,
  call: OperatorCall,
  found: Found | undefined,
  scope: Scope,
  at: Expression,
): Choice {
  const { object, operands } = call;
  const types = [object.type, ...operands.map(({ type }) => type)];
  let candidates = candidatesAmong(found?.entities.filter(isFunction) ?? [], call);
  if (name === 'operator=' && object.type.kind === 'class')
    candidates.push(...implicitCandidates(object.type, { ...call, object }));
  // Streams have hundreds of non-member overloads, which a member that takes a plain value as it is cannot lose to.
  const isSettled =
    memberOnly.test(name) ||
    (/^(begin|end)$/.test(name) && candidates.length > 0) ||
    (isStream(object.type) &&
      !types.slice(1).some(isOwn) &&
      candidates.some(({ passings }) => passings[1]?.worst === Rank.exact));
  // Without a class of the workspace, the language's or the library's own operator beats any that needs a constructor.
  const allowsUser = types.some(({ kind }) => kind === 'class');
  if (!isSettled) candidates.push(...freeCandidatesFor(name, { ...call, allowsUser }, scope));
  if (!allowsUser) candidates = candidates.filter(({ passings }) => passings.every(({ best }) => best < Rank.user));
  return bestOf(candidates, call, { scope, at });
}

/** Whether an operator that the model cannot see, the language's own included, may be chosen instead. */
function hasUnseenRival(name: string, choice: Choice, types: readonly Type[], scope: Scope, at: Expression): boolean {
  if (choice.some(({ fn }) => !fn)) return choice.some(({ fn }) => fn);
  if (memberOnly.test(name)) return false;
  const mayBeBuiltIn = types.every((type) => type.kind !== 'class' || mayConvertItself(type));
  if (mayBeBuiltIn && choice.every(({ fn }) => fn && !isLikelyAt(fn, scope.file, at))) return true;
  if (choice.some(fitsPlainly)) return false;
  if (types.some((type) => isOpaque(type) || isUnseen(type))) return true;
  // A built-in operator converts each object, so it cannot beat one that takes an object as it is.
  const takesObject = ({ passings }: Candidate): boolean =>
    passings.some(({ worst }, position) => worst < Rank.user && types[position]?.kind === 'class');
  return mayBeBuiltIn && !choice.some((candidate) => isSurelyViable(candidate) && takesObject(candidate));
}

export interface OperatorUse {
  /** Nothing if the built-in operator applies. */
  type: Type | undefined;
  /** A function of the workspace takes the operands without a user-defined conversion. */
  fitsPlainly: boolean;
}

/** Records what an operator, or an implicit call such as `begin`, may use. Without `args`, any overload may be it. */
export function useOperator(
  walk: Walk,
  expression: Expression,
  scope: Scope,
  name: string,
  left: Value,
  args: readonly Value[] | undefined,
): OperatorUse {
  const { analysis } = walk;
  const typeOf = (value: Value): Type =>
    'kind' in value ? (analysis.expressions.get(value)?.type ?? unknownType) : value.type;
  const form = name.startsWith('operator') ? 'operator' : 'implicit';
  const [object, types] = [typeOf(left), args?.map(typeOf) ?? []];
  const isOpen = isOpaque(object) || isUnseen(object);
  if (isOpen) walk.refer(expression, scope, { form, name, expression, targets: [], resolved: false, object });
  const expressionOf = (value: Value): Expression | undefined => ('kind' in value ? value : value.expression);
  if (name === 'operator[]' && args) convertForLibrary(walk, object, name, args.map(expressionOf), scope);
  const known = libraryResultOf(object, name, types);
  if (isOpen) return { type: unknownFrom(object), fitsPlainly: false };
  if (object.kind !== 'class' && (memberOnly.test(name) || !concernsWorkspace(object, types[0])))
    return { type: known, fitsPlainly: false };

  const found = object.kind === 'class' ? lookupInType(object, name) : undefined;
  const inherited = libraryResultOf(found?.qualifier, name, types);
  if (inherited && (memberOnly.test(name) || !types.some(isOwn))) return { type: inherited, fitsPlainly: false };
  const asOperand = (value: Value): Operand => {
    const own = expressionOf(value);
    return own ? operandOf(analysis, own) : { type: typeOf(value), category: 'lvalue' };
  };
  const call = {
    object: asOperand(left),
    operands: args?.map(asOperand) ?? [],
    bindings: found?.bindings,
    isOperator: true,
  };
  const choice = args
    ? chooseOperator(name, call, found, scope, expression)
    : unranked(found?.entities.filter(isFunction) ?? [], found?.bindings);
  const targets = functionsOf(choice);
  const tentative = targets.length > 0 && hasUnseenRival(name, choice, [object, ...types], scope, expression);
  const resolved = found?.complete ?? true;
  if (targets.length > 0 || !resolved) {
    const { namingClass } = found ?? {};
    const reference = walk.refer(expression, scope, { form, name, expression, targets, resolved, namingClass, object });
    reference.tentative = tentative;
    if (form === 'operator' && expression.kind !== 'member') walk.attach(expression, reference);
  }
  const streamed = /^operator(<<|>>)$/.test(name) && isStream(object) ? object : undefined;
  if (choice.length === 0)
    return { type: known ?? inherited ?? streamed ?? (resolved ? undefined : unknownType), fitsPlainly: false };
  const items = [left, ...(args ?? [])].map(expressionOf);
  const type = applyFunctions(walk, choice, args && types, tentative ? [] : items, scope);
  return {
    type: isOpaque(type) ? (known ?? streamed ?? type) : type,
    fitsPlainly: !tentative && choice.some(fitsPlainly),
  };
}

/** The result of `useOperator`. */
export function applyOperator(...use: Parameters<typeof useOperator>): Type | undefined {
  return useOperator(...use).type;
}
