import type { ExpressionOf } from '../../../summary/expressions';
import type { Span } from '../../../text/span';
import {
  builtin,
  isInstanceMember,
  isVirtual,
  libraryFamilyOf,
  lookupInType,
  namesTypeOrNamespace,
  primaryOf,
  referenceIn,
  returnTypeOf,
  standardNameOf,
  typeIn,
  type Entity,
  type FunctionEntity,
  type Type,
} from '../../../semantics';
import { comparisonObjects } from '../algorithms';
import { callablesOfFunction, callablesOfType, knownOr, type Callable } from '../callable';
import { spellingOf } from '../code';
import { elementOf, evaluate, fieldOf, mayHideOperand, objectOf } from './expressions';
import type { Frame } from './frame';
import { resultOf } from './statements';
import * as terms from './terms';
import { sides, unknown, type Term } from './terms';

type Call = ExpressionOf<'call'>;

const deepestCall = 6;
const cComparison = /^_?(str|wcs|w?mem)n?(case|i)?(cmp|coll)$/;
const int = builtin('int');

/** The result of a callable that is surely the one called, if all of it can be modelled. */
function enter(callables: readonly Callable[], args: Term[], self: Term, frame: Frame): Term | undefined {
  const [only, rival] = callables;
  if (!only || rival || frame.depth >= deepestCall || (only.function && isVirtual(only.function))) return undefined;
  const result = resultOf(only, args, { ...frame, self });
  return result.complete ? result : undefined;
}

/** A const member stands for its non-const twin. */
function soleFunctionOf(targets: readonly Entity[]): FunctionEntity | undefined {
  const functions = [...new Set(targets.map((target) => (target.kind === 'function' ? primaryOf(target) : undefined)))];
  const [first, second, third] = functions;
  if (functions.length === 1) return first;
  const areTwins = first && second && !third && first.declaration.const !== second.declaration.const;
  const takeNothing = functions.every((fn) => fn?.declaration.parameters.length === 0);
  return areTwins && takeNothing ? functions.find((fn) => fn?.declaration.const) : undefined;
}

/** A getter is shown as its field, and any other function by its name. */
function labelled(result: Term | undefined, call: Term): Term {
  if (!result) return call;
  return result.kind === 'step' || !terms.isOneSided(result) ? result : { ...result, label: call.label };
}

function method(object: Term, name: string, args: Term[], type: Type, nature: terms.Nature): Term {
  const label = `${terms.memberLabel(object, name)}(${args.map((arg) => arg.label).join(', ')})`;
  return { ...terms.apply(name, [object, ...args], type, nature), label };
}

function libraryMethod(object: Term, name: string, args: Term[], type: Type): Term {
  const family = libraryFamilyOf(object.type);
  const size = method(object, 'size', [], builtin('size_t'), 'size');
  if (name === 'size' || name === 'length') return size;
  if (name === 'empty') return terms.compare('==', size, terms.constant(0));
  if (name === 'has_value') return terms.truthOf(object);
  if (name === 'get' && family === 'owner') return object;
  if (name === 'at') return elementOf(object, args, type);
  if (name === 'compare' && args.length === 1) return terms.apply('<=>', [object, ...args], int, 'three-way');
  return method(object, name, args, type, name === 'compare' ? 'three-way' : 'known');
}

function callMember(call: Call, callee: ExpressionOf<'member'>, args: Term[], type: Type, frame: Frame): Term {
  const object = objectOf(callee, frame);
  const name = callee.name.args
    ? spellingOf(frame.analysis.entity.file, { ...callee, start: callee.name.start })
    : callee.name.text;
  if (callee.name.qualifier) return unknown;
  if (libraryFamilyOf(object.type)) return libraryMethod(object, name, args, type);
  const { targets = [] } = referenceIn(frame.analysis, call) ?? {};
  const fn = soleFunctionOf(targets.length > 0 ? targets : lookupInType(object.type, name).entities);
  const opaque = method(object, name, args, knownOr(type, fn && returnTypeOf(fn)), 'unseen');
  return labelled(fn && !callee.name.args ? enter(callablesOfFunction(fn), args, object, frame) : undefined, opaque);
}

function callStandard(name: string, text: string, args: Term[], type: Type): Term {
  const [first = unknown] = args;
  if (/^(tie|make_tuple|forward_as_tuple|make_pair|tuple|pair)$/.test(name)) return terms.tuple(args);
  if (/^(move|forward|as_const|c?ref)$/.test(name) && args.length === 1) return first;
  if (/^(size|empty)$/.test(name)) return libraryMethod(first, name, [], type);
  if (name === 'addressof') return terms.apply('&', args, type);
  const index = name === 'get' ? /<\s*(\d+)\s*>$/.exec(text)?.[1] : undefined;
  if (index === undefined) return terms.apply(text, args, type);
  const element = fieldOf(first, ['first', 'second'][Number(index)] ?? index, type);
  return { ...element, label: `get<${index}>(${first.label})` };
}

export function evaluateConstruction(type: Type, spelled: Span, args: Term[], frame: Frame): Term {
  const [only] = args;
  if (type.kind === 'builtin' && only && args.length === 1) return terms.converted(only, type);
  if (type.kind === 'external' && /^std::(pair|tuple)$/.test(type.name) && args.length > 1) return terms.tuple(args);
  return terms.apply(spellingOf(frame.analysis.entity.file, spelled), args, type);
}

function callValue({ callee }: Call, args: Term[], type: Type, frame: Frame): Term {
  const { analysis } = frame;
  const calleeType = typeIn(analysis, callee);
  const [left, right] = args;
  const operator = calleeType.kind === 'external' ? comparisonObjects.get(calleeType.name) : undefined;
  if (operator && left && right) return terms.compare(operator, left, right);
  const functor = evaluate(callee, frame);
  const types = args.map((arg) => arg.type);
  const self = calleeType.kind === 'lambda' ? frame.self : functor;
  const opaque = functor.sides === sides.neither ? terms.apply(functor.label, args, type, 'unseen') : unknown;
  return enter(callablesOfType(calleeType, analysis, types), args, self, frame) ?? opaque;
}

export function evaluateCall(call: Call, type: Type, frame: Frame): Term {
  const { analysis, self } = frame;
  const { callee } = call;
  const args = call.args.items.map((item) => evaluate(item, frame));
  const reference = referenceIn(analysis, callee);
  const [target] = reference?.targets ?? [];
  const isValue = target?.kind === 'local' || target?.kind === 'variable';
  if (callee.kind === 'member' && !isValue) return callMember(call, callee, args, type, frame);
  if (callee.kind !== 'name' || !reference || isValue) return callValue(call, args, type, frame);

  const text = spellingOf(analysis.entity.file, callee);
  if (target?.kind === 'external') {
    if (cComparison.test(target.name)) return terms.apply(target.name, args, int, 'three-way');
    if (!callee.name.qualifier && !reference.resolved && mayHideOperand(text, frame)) return unknown;
    const standard = standardNameOf(reference.targets);
    if (standard) return callStandard(standard, text, args, type);
    // Those of the C library, such as `abs` and `tolower`, are often monotonic.
    return terms.apply(text, args, type, args.every((arg) => arg.type.kind === 'builtin') ? 'known' : 'unseen');
  }
  if (target && namesTypeOrNamespace(target)) return evaluateConstruction(type, callee, args, frame);
  if (!target && self.sides !== sides.neither) return unknown;
  const fn = callee.name.args ? undefined : soleFunctionOf(reference.targets);
  const opaque = reference.targets.some(isInstanceMember)
    ? method(self, text, args, type, 'unseen')
    : terms.apply(text, args, type, 'unseen');
  return labelled(fn && enter(callablesOfFunction(fn), args, self, frame), opaque);
}

/** The result of the user's own comparison operator, if it is to be followed and can be. */
export function evaluateOperator(
  expression: ExpressionOf<'binary'>,
  left: Term,
  right: Term,
  frame: Frame,
): Term | undefined {
  const fn = soleFunctionOf(referenceIn(frame.analysis, expression)?.targets ?? []);
  if (fn?.name !== `operator${expression.operator}`) return undefined;
  frame.run.metOperator = true;
  if (!frame.run.entersOperators) return undefined;
  const callables = callablesOfFunction(fn);
  return fn.owner ? enter(callables, [right], left, frame) : enter(callables, [left, right], frame.self, frame);
}
