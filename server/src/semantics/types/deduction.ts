import type { TypeSyntax } from '../../summary/names';
import { cached } from '../cache';
import type { FunctionEntity, TemplateParameterEntity } from '../entities';
import { asLibraryTemplate } from '../library/classes';
import { templateParametersOf } from '../names/classes';
import { callParametersOf, isPack, parameterTypesOf } from '../names/functions';
import { ancestryOf } from './bases';
import { isUnseen } from './conversions';
import type { Operand } from './ranks';
import { bothSame, compareTypes, isSameClass, type Sameness } from './type-comparison';
import { bind, resolveType } from './type-resolution';
import { componentsOf, decayed, isDependent, qualified, someComponent, type Bindings, type Type } from './types';

interface State {
  parameters: readonly TemplateParameterEntity[];
  deduced: (Type | undefined)[];
  /** How many were written out. */
  given: number;
  /** Other templates' parameters count as types like any other, as they do when templates are ordered. */
  isOrdering: boolean;
}

const argumentsOf = (type: Type): readonly Type[] => componentsOf(asLibraryTemplate(type));

function isSameTemplate(a: Type, b: Type): boolean {
  const [left, right] = [asLibraryTemplate(a), asLibraryTemplate(b)];
  if (left.kind === 'class' && right.kind === 'class') return isSameClass(left.entity, right.entity);
  return left.kind === 'external' && right.kind === 'external' && left.name === right.name;
}

function matchAll(state: State, patterns: readonly Type[], actual: readonly Type[], unequal: Sameness): Sameness {
  const hasPack = patterns.some((each) => each.kind === 'parameter' && each.entity.declaration.pack);
  let overall = hasPack ? 'maybe' : patterns.length === actual.length ? 'same' : unequal;
  for (const [at, pattern] of patterns.entries()) {
    const type = actual[at];
    if (type) overall = bothSame(overall, match(state, pattern, type, false));
  }
  return overall;
}

/** A pattern without parameters is left to the ranking, where conversions apply. `loosely` admits derived classes. */
function match(state: State, pattern: Type, actual: Type, loosely: boolean): Sameness {
  const { parameters, deduced, given, isOrdering } = state;
  const isOpen = (type: Type): boolean =>
    type.kind === 'parameter' && parameters.includes(type.entity) && type.entity.position >= given;
  if (pattern.kind === 'unknown') return 'maybe';
  if (!someComponent(pattern, isOpen)) return isOrdering && !loosely ? compareTypes(pattern, actual) : 'same';
  if (pattern.kind === 'parameter') {
    const type = qualified(
      actual,
      !!actual.const && !pattern.const,
      loosely || pattern.reference ? undefined : actual.reference,
    );
    const earlier = deduced[pattern.entity.position];
    if (!earlier || earlier.kind === 'unknown') deduced[pattern.entity.position] = type;
    if (isOrdering && pattern.const && !actual.const && !loosely) return 'different';
    if (!earlier || pattern.entity.declaration.pack) return 'same';
    const sameness = compareTypes(earlier, type);
    return sameness === 'different' && !isOrdering && (isDependent(earlier) || isDependent(type)) ? 'maybe' : sameness;
  }
  if (actual.kind === 'unknown' || (actual.kind === 'parameter' && !isOrdering)) return 'maybe';
  if (pattern.kind === 'class' || pattern.kind === 'external') {
    const { types, open } = ancestryOf(actual);
    const found = (loosely && !isOrdering ? types : types.slice(0, 1)).find(({ type }) =>
      isSameTemplate(pattern, type),
    );
    if (found) return matchAll(state, argumentsOf(pattern), argumentsOf(found.type), 'maybe');
    const isObject = actual.kind === 'class' || actual.kind === 'external';
    const mayBeAlias = isUnseen(pattern) || (pattern.kind === 'external' && pattern.name.endsWith('(iterator)'));
    return mayBeAlias || (open && isObject) ? 'maybe' : 'different';
  }
  if (pattern.kind !== actual.kind) return actual.kind === 'external' && !isOrdering ? 'maybe' : 'different';
  if (pattern.kind === 'pointer' && actual.kind === 'pointer' && pattern.to.const && actual.to.kind === 'function')
    return 'different';
  if (pattern.kind === 'pointer' && actual.kind === 'pointer') return match(state, pattern.to, actual.to, !isOrdering);
  return matchAll(state, componentsOf(pattern), componentsOf(actual), 'different');
}

/** Whether substitution could fail for a reason that the model does not follow, such as an `enable_if`. */
const isConstrained = cached((fn: FunctionEntity) => {
  const { templates, conditions, returns, parameters } = fn.declaration;
  const mayFail = (syntax: TypeSyntax): boolean =>
    syntax.kind === 'decltype' ||
    (syntax.kind !== 'auto' &&
      someComponent(
        resolveType(syntax, fn.scope),
        (type) => type.kind === 'unknown' || (isUnseen(type) && isDependent(type)),
      ));
  return (
    !!templates?.at(-1)?.requires ||
    !!conditions ||
    templateParametersOf(fn).some(({ declaration }) => declaration.default ?? declaration.kind !== 'type') ||
    (!!returns && mayFail(returns)) ||
    parameters.some(({ type }) => mayFail(type))
  );
});

export interface Deduction {
  bindings: Bindings | undefined;
  /** `same` if it surely succeeds, and `different` if it surely fails. */
  outcome: Sameness;
}

/** Whether a parameter is a `T&&` that takes lvalues too. */
export function isForwarding(pattern: Type, fn: FunctionEntity, given: number): boolean {
  if (pattern.kind !== 'parameter' || pattern.reference !== '&&' || pattern.const) return false;
  return pattern.entity.position >= given && templateParametersOf(fn).includes(pattern.entity);
}

/** Binds a function template's parameters from its explicit arguments and from those of a call. */
export function deduceCall(
  fn: FunctionEntity,
  given: readonly Type[],
  operands: readonly Operand[],
  outer: Bindings | undefined,
): Deduction {
  const parameters = templateParametersOf(fn);
  const deduced = parameters.map((_parameter, position) => given[position]);
  const state: State = { parameters, deduced, given: given.length, isOrdering: false };
  let outcome: Sameness = isConstrained(fn) ? 'maybe' : 'same';
  for (const [position, pattern] of parameterTypesOf(fn).entries()) {
    const operand = operands[position];
    if (!operand) break;
    if (operand.items) {
      outcome = bothSame(outcome, 'maybe');
      continue;
    }
    const actual = pattern.reference ? operand.type : decayed(operand.type);
    outcome = bothSame(outcome, match(state, pattern.reference ? pattern : decayed(pattern), actual, true));
  }
  const hasPack = parameters.some(({ declaration }) => declaration.pack);
  const isUnbound = ({ position, declaration }: TemplateParameterEntity): boolean =>
    !declaration.pack && (deduced[position]?.kind === 'value' ? declaration.kind === 'type' : !deduced[position]);
  if (given.length > parameters.length && !hasPack) outcome = 'different';
  else if (parameters.some(isUnbound)) outcome = bothSame(outcome, 'maybe');
  return { bindings: bind(fn, deduced, outer), outcome };
}

/** The same from types alone. */
export function deduce(
  fn: FunctionEntity,
  given: readonly Type[],
  { args = [], bindings }: { args: readonly Type[] | undefined; bindings?: Bindings },
): Bindings | undefined {
  if (templateParametersOf(fn).length === 0) return bindings;
  const operands = args.map((type) => ({ type }));
  return deduceCall(fn, given, operands, bindings).bindings;
}

/** Whether whatever `special` takes as its first `count` arguments, `general` takes too. */
function covers(general: FunctionEntity, special: FunctionEntity, count: number): Sameness {
  const parameters = templateParametersOf(general);
  const state: State = { parameters, deduced: [], given: 0, isOrdering: true };
  const [patterns = [], actual = []] = [general, special].map((fn) => parameterTypesOf(fn).slice(0, count));
  const bare = (type: Type): Type => qualified(type, false, undefined);
  const endsInPack = (fn: FunctionEntity): boolean => callParametersOf(fn).slice(0, count).some(isPack);
  if (endsInPack(special) || endsInPack(general)) return 'maybe';
  return matchAll(state, patterns.map(bare), actual.map(bare), 'maybe');
}

export function isMoreSpecialised(a: FunctionEntity, b: FunctionEntity, count: number): boolean {
  return !a.owner === !b.owner && covers(b, a, count) === 'same' && covers(a, b, count) === 'different';
}
