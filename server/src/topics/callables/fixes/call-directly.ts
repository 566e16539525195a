import { Refusal, type Action } from '../../../editing/action';
import { replace } from '../../../editing/insertion';
import { textAt } from '../../../editing/layout';
import { acceptsArity, isInstanceMember, parameterTypesOf, pointeeOf, typeIn } from '../../../semantics';
import { unparenthesized, type Expression } from '../../../summary/expressions';
import { placeOf } from '../../../text/span';
import { binderOf } from '../binds';
import { functionsNamedBy } from '../callable';
import { unwrapped } from '../code';
import type { DiscardedBind } from '../rules/discarded-bind';
import { asPostfixOperand } from './operands';
import { qualifierToCall } from './spelling';

export const callDirectlyTitle = 'Call it directly';

function directCall({ analysis, call }: DiscardedBind, [target, ...args]: readonly Expression[]): string {
  const { file } = analysis.entity;
  const refuse = (reason: string): never => {
    throw new Refusal(reason, placeOf(file.path, call));
  };
  if (!target) return refuse('nothing is bound');
  const [fn, rival] = functionsNamedBy(analysis, target);
  const isMember = fn ? isInstanceMember(fn) : typeIn(analysis, target).kind === 'member-pointer';
  const [object, ...rest] = args;
  const passed = isMember ? rest : args;
  const type = typeIn(analysis, target);
  const arity = type.kind === 'lambda' ? type.expression.parameters.length : passed.length;
  if (arity !== passed.length || (fn && !rival && !acceptsArity(fn, passed.length)))
    refuse('not every parameter has an argument');
  // `bind` keeps a copy of each argument, to which a writable reference can bind.
  const bindsTemporary = (argument: Expression, at: number): boolean => {
    const parameter = fn && parameterTypesOf(fn)[at];
    return (
      parameter?.reference === '&' &&
      !parameter.const &&
      (!/^(name|member|subscript)$/.test(argument.kind) || !!typeIn(analysis, argument).const)
    );
  };
  if (passed.some(bindsTemporary)) refuse('an argument cannot bind to a reference parameter');
  const list = `(${passed.map((argument) => textAt(file, argument)).join(', ')})`;
  if (!isMember) {
    const named = fn && target.kind === 'unary' ? target.operand : target;
    const types = passed.map((argument) => typeIn(analysis, argument));
    const scope = analysis.expressions.get(target)?.scope ?? analysis.entity.scope;
    return (fn ? qualifierToCall(named, fn, types, scope) : '') + asPostfixOperand(file, named) + list;
  }

  if (!object) return refuse('no object is bound');
  const isAddress = object.kind === 'unary' && object.operator === '&';
  const receiver = isAddress ? object.operand : object;
  const receiverType = typeIn(analysis, receiver);
  if (receiverType.kind !== 'class' && !pointeeOf(receiverType, 'pointers'))
    refuse('it is unknown whether the object is a pointer');
  if (receiverType.const && receiverType.kind === 'class' && !fn?.declaration.const) refuse('the object is const');
  const access = asPostfixOperand(file, receiver) + (receiverType.kind === 'class' ? '.' : '->');
  const objectType = pointeeOf(receiverType, 'pointers') ?? receiverType;
  // In a subclass the name may mean another function.
  const isOwnClass = objectType.kind === 'class' && objectType.entity === fn?.owner;
  if (fn && isOwnClass) return access + fn.name + list;
  return `(${receiverType.kind === 'class' ? asPostfixOperand(file, receiver) : `(*${asPostfixOperand(file, receiver)})`}.*${asPostfixOperand(file, target)})${list}`;
}

/** Not offered if a placeholder or an inner `bind` leaves arguments to a later call. */
export function callDirectly(discarded: DiscardedBind): Action[] {
  const { analysis, call } = discarded;
  const isOpen = (argument: Expression): boolean =>
    argument.kind === 'name'
      ? /^_\d+$/.test(argument.name.text)
      : argument.kind === 'call' && !!binderOf(analysis, argument);
  if (call.args.items.map(unparenthesized).some(isOpen)) return [];
  const items = call.args.items.map((item) => unwrapped(analysis, item, /^c?ref$/));
  return [
    {
      title: callDirectlyTitle,
      safe: false,
      intent: { rewrites: [placeOf(analysis.entity.file.path, call)] },
      edits: () => [replace(analysis.entity.file, call, directCall(discarded, items))],
    },
  ];
}
