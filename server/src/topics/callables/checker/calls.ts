import {
  comparisonObjects,
  describeType,
  isInstanceMember,
  isKnownMacro,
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
import type { ExpressionOf } from '../../../summary/expressions';
import { callablesOfFunction, callablesOfType, isSameCallable, knownOr, type Callable } from '../callable';
import { converted } from './conversions';
import { evaluate, objectOf } from './expressions';
import type { Frame } from './frame';
import { callStandard, commonFunction, libraryMethod, meaningOf, method } from './library';
import { isModelled } from './lowering';
import { mayHideOperand, textOf } from './names';
import { resultOf } from './statements';
import { sides, unknown, type Term } from './terms';
import * as terms from './terms';

type Call = ExpressionOf<'call'>;

const deepestCall = 6;

/** The result of a callable that is surely the one called. Some of its paths may be unknown. */
function enter(callables: readonly Callable[], args: Term[], self: Term, frame: Frame): Term | undefined {
  const [only, rival] = callables;
  if (!only || rival || frame.running.length >= deepestCall || (only.function && isVirtual(only.function)))
    return undefined;
  if (frame.running.filter((each) => isSameCallable(each, only)).length > 1) return undefined;
  // A helper that is too long must not use up what its caller needs.
  const { run } = frame;
  const spared = run.stepsLeft >> 1;
  run.stepsLeft -= spared;
  let result = resultOf(only, args, { ...frame, self });
  run.stepsLeft += spared;
  // What a getter asserts holds for every real object.
  while (result.kind === 'assume' && result.sides !== sides.both && result.parts[0] !== terms.no)
    result = result.parts[1];
  return result;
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

/**
 * What a call gives: its body's result if all of that is known, and else a value that only depends on its arguments.
 * Nothing can be said of such a value if it reads both operands, unless its name tells, so there a part is better.
 */
function either(call: Term, name: string, entered: () => Term | undefined): Term {
  const meaning = call.sides === sides.both ? meaningOf(name) : undefined;
  const result = meaning === 'near' ? undefined : entered();
  if (!result) return call;
  if (!result.complete) return call.sides === sides.both && !meaning ? result : call;
  if (meaning && !isModelled(result)) return call;
  // A getter is shown as its field, and any other function by its name.
  return result.kind === 'step' || !terms.isOneSided(result) ? result : { ...result, label: call.label };
}

function callMember(call: Call, callee: ExpressionOf<'member'>, args: Term[], type: Type, frame: Frame): Term {
  const object = objectOf(callee, frame);
  const name = textOf(callee.name, frame);
  if (libraryFamilyOf(object.type)) return libraryMethod(object, name, args, type);
  const { targets = [] } = referenceIn(frame.analysis, call) ?? {};
  const fn = soleFunctionOf(targets.length > 0 ? targets : lookupInType(object.type, name).entities);
  const opaque = method(object, name, args, knownOr(type, fn && returnTypeOf(fn)), 'unseen');
  return either(opaque, name, () =>
    fn && !callee.name.args ? enter(callablesOfFunction(fn), args, object, frame) : undefined,
  );
}

export function evaluateConstruction(type: Type, args: Term[], name = describeType(type)): Term {
  const [only] = args;
  if (type.kind === 'builtin' && only && args.length === 1) return converted(only, type);
  if (type.kind === 'external' && /^std::(pair|tuple)$/.test(type.name) && args.length > 1) return terms.tuple(args);
  return terms.apply(name, args, type);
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
  const isShared = functor.sides === sides.neither;
  const name = isShared ? functor.label : callee.kind === 'name' ? callee.name.text : '';
  // A lambda that is declared inside the comparator may have captured an operand.
  const opaque = isShared ? terms.apply(name, args, type, 'unseen') : unknown;
  const entered = (): Term | undefined => enter(callablesOfType(calleeType, analysis, types), args, self, frame);
  return isShared ? either(opaque, name, entered) : (entered() ?? unknown);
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

  const text = textOf(callee.name, frame);
  const common = !reference.implicitThis && commonFunction(callee.name.text, args, target?.kind === 'external');
  if (common) return common;
  if (target?.kind === 'external') {
    // It may be a member of an unseen base.
    if (!callee.name.qualifier && !reference.resolved && mayHideOperand(text, frame))
      return isKnownMacro(analysis.entity.model, text) ? unknown : method(self, text, args, type, 'unseen');
    const standard = standardNameOf(reference.targets);
    if (standard) return callStandard(standard, text, args, type);
    // Those of the C library, such as `tolower`, are often monotonic.
    const isOfC = args.length === 1 && args.every((arg) => arg.type.kind === 'builtin');
    return terms.apply(text, args, type, isOfC ? 'known' : 'unseen');
  }
  if (target && namesTypeOrNamespace(target)) return evaluateConstruction(type, args, text);
  if (!target && self.sides !== sides.neither) return unknown;
  const fn = soleFunctionOf(reference.targets);
  const opaque = reference.targets.some(isInstanceMember)
    ? method(self, text, args, type, 'unseen')
    : terms.apply(text, args, type, 'unseen');
  const isEntered = fn && (!callee.name.args || opaque.sides === sides.both);
  return either(opaque, text, () => (isEntered ? enter(callablesOfFunction(fn), args, self, frame) : undefined));
}

/** The result of a comparison operator of the user's, if all of it can be modelled. */
export function enterOperator(fn: FunctionEntity, left: Term, right: Term, frame: Frame): Term | undefined {
  const callables = callablesOfFunction(fn);
  const result = fn.owner ? enter(callables, [right], left, frame) : enter(callables, [left, right], frame.self, frame);
  return result?.complete ? result : undefined;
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
  return frame.run.entersOperators ? enterOperator(fn, left, right, frame) : undefined;
}
