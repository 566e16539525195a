import type { Expression } from '../../../summary/expressions';
import {
  acceptsArity,
  bindingsOf,
  constructorsOf,
  fitOf,
  lookupInType,
  parameterTypesOf,
  typeIn,
  type Analysis,
  type ClassType,
  type FunctionEntity,
  type Reference,
} from '../../../semantics';

/** An argument whose type the model knows as exactly as a compiler does. */
function isExactlyTyped(analysis: Analysis, argument: Expression): boolean {
  if (argument.kind === 'literal') return argument.type === 'bool' || /^(\d{1,9}|\d+\.\d+|'.')$/.test(argument.text);
  const [target] = analysis.expressions.get(argument)?.reference?.targets ?? [];
  return (
    argument.kind === 'name' &&
    target?.kind === 'local' &&
    'type' in target.declaration &&
    target.declaration.type.kind === 'builtin'
  );
}

/** Whether an overload that the model ranked lower, and that may be accessible, could be the one after all. */
export function hasViableRival(
  reference: Reference,
  type: ClassType,
  args: readonly Expression[],
  analysis: Analysis,
): boolean {
  const { form, name, targets, call, object } = reference;
  const overloads = form === 'construct' ? constructorsOf(type.entity) : lookupInType(type, name).entities;
  const isViable = (fn: FunctionEntity): boolean => {
    const parameters = parameterTypesOf(fn, bindingsOf(type));
    const { const: isConst, static: isStatic } = fn.declaration;
    if (!acceptsArity(fn, args.length) || (form !== 'construct' && object?.const && !isConst && !isStatic))
      return false;
    return args.every(
      (argument, at) => !parameters[at] || fitOf(typeIn(analysis, argument), parameters[at]) !== 'none',
    );
  };
  const rivals = overloads.filter((fn) => fn.kind === 'function' && !targets.includes(fn) && isViable(fn));
  // Copy-initialisation and braces rank constructors by other rules.
  const isRankedSoundly =
    !!call && !call.braces && !reference.syntax?.args && args.every((each) => isExactlyTyped(analysis, each));
  const accessOf = (entity: object): unknown => 'access' in entity && entity.access;
  return !isRankedSoundly && rivals.some((rival) => !targets.some((target) => accessOf(target) === accessOf(rival)));
}
