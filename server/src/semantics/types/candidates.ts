import { lastIndexWhere } from '../../text/shift';
import { cached } from '../cache';
import { isConstructor, isInstanceMember, type FunctionEntity } from '../entities';
import { templateParametersOf } from '../names/classes';
import { acceptsArity, callParametersOf, isPack, parameterTypesOf } from '../names/functions';
import { isKnownMacro, reachOfMacro } from '../names/macros';
import { conversionOf } from './conversions';
import { between, identity, passing, Rank, undecided, type Operand, type Passing } from './ranks';
import { deduceCall, isForwarding } from './deduction';
import { asConst, decayed, isOpaque, noTypes, qualified, unknownType, type Bindings, type Type } from './types';

export interface Call {
  operands: readonly Operand[];
  /** What a member is called on. The left operand of an operator is its object for members and non-members alike. */
  object?: Operand;
  isOperator?: boolean;
  /** The template arguments of the class, and those written after the function's name. */
  bindings?: Bindings;
  given?: readonly Type[];
  allowsUser?: boolean;
}

/** A function that may be callable with some arguments. */
export interface Candidate {
  /** Nothing for one that the compiler writes. */
  fn: FunctionEntity | undefined;
  /** The object's, and then each argument's. */
  passings: Passing[];
  bindings: Bindings | undefined;
  /** It may not exist for these arguments, as a template with an `enable_if`. */
  isDoubtful: boolean;
}

const noObject = passing(identity);
const throughEllipsis = passing(between(Rank.ellipsis, Rank.ellipsis, 0));

export function isSurelyViable({ passings, isDoubtful }: Candidate): boolean {
  return !isDoubtful && passings.every(({ worst }) => worst < Rank.none);
}

function passObject(fn: FunctionEntity, { object, isOperator }: Call): Passing {
  if (!object || !isInstanceMember(fn) || isConstructor(fn)) return noObject;
  const { const: isConst, refQualifier, parameters, volatile } = fn.declaration;
  if (parameters[0]?.explicitObject) return passing(undecided);
  const parameter = qualified(object.type, !!isConst, refQualifier ?? '&');
  // Without a ref-qualifier, a temporary will do.
  const { best, worst } = conversionOf(refQualifier ? object : { ...object, category: 'lvalue' }, parameter);
  // The model does not follow `volatile`.
  if (volatile) return passing(best < Rank.none ? undecided : between(best, worst));
  const isInherited = isOperator && object.type.kind === 'class' && object.type.entity !== fn.owner;
  return passing(
    between(best, isInherited ? Math.max(worst, Rank.conversion) : worst, isInherited ? undefined : 0),
    parameter,
  );
}

/** A `T`, `const T&` or `T&&` that is deduced from the argument takes it as it is. */
function passDeduced(operand: Operand, pattern: Type, forwards: boolean): Passing {
  const { type, category } = operand;
  // `NULL` is an integer of some type.
  const isNull = operand.isZero && type.kind === 'builtin' && type.name === 'nullptr_t';
  if (isNull) return passing(!pattern.reference || pattern.const || forwards ? identity : undecided);
  if (!pattern.reference) return passing(identity, decayed(type));
  // An array is as const as its elements, and a function is neither.
  const isConst =
    !!pattern.const || !!type.const || type.kind === 'function' || (type.kind === 'array' && !!type.of.const);
  const fails = !forwards && !isConst && category !== (pattern.reference === '&' ? 'lvalue' : 'rvalue');
  if (fails) return passing(category && !isOpaque(type) ? between(Rank.none, Rank.none) : undecided);
  if (forwards && !category) return passing(between(Rank.exact, Rank.exact));
  return passing(identity, qualified(type, isConst, forwards && category === 'rvalue' ? '&&' : '&'));
}

/** Whether a macro in its parameter list may stand for several parameters. */
const hidesParameters = cached(({ model, file, declaration }: FunctionEntity): boolean => {
  const { parameters, parameterList } = declaration;
  if (declaration.fromMacro || parameters.length === 0) return false;
  const types = parameters.flatMap(({ type }) => (type.kind === 'named' ? type.name.text : []));
  const { words, offsets } = file.summary.strays;
  const last = lastIndexWhere(offsets, (offset) => offset < parameterList.end);
  const masked = words.slice(lastIndexWhere(offsets, (offset) => offset < parameterList.start) + 1, last + 1);
  return [...types, ...masked].some((word) => {
    const reach = isKnownMacro(model, word) ? reachOfMacro(model, word) : undefined;
    return reach?.traits.has('lists') && reach.punctuators.has(',');
  });
});

/** Nothing if the function surely cannot be called so. */
export function candidateOf(fn: FunctionEntity, call: Call): Candidate | undefined {
  const { object, given, allowsUser } = call;
  const takesObject = !!call.isOperator && !fn.owner && !!object;
  const operands = takesObject ? [object, ...call.operands] : call.operands;
  if (!call.isOperator && hidesParameters(fn)) {
    const passings = [passObject(fn, call), ...operands.map(() => passing(undecided))];
    return { fn, passings, bindings: fn.owner && call.bindings, isDoubtful: true };
  }
  if (!acceptsArity(fn, operands.length)) return undefined;
  const own = templateParametersOf(fn);
  if (given && own.length === 0 && !fn.declaration.templates) return undefined;
  const passings = takesObject ? [] : [passObject(fn, call)];
  if (passings[0]?.best === Rank.none) return undefined;

  let bindings = fn.owner ? call.bindings : undefined;
  // An explicit specialisation, `template <>`, is only called if its template is chosen with just its arguments.
  let isDoubtful = !!fn.declaration.templates || (!!fn.declaration.conditions && fn.scope.templateDepth > 0);
  if (own.length > 0) {
    const deduction = deduceCall(fn, given ?? noTypes, operands, bindings);
    if (deduction.outcome === 'different') return undefined;
    bindings = deduction.bindings;
    isDoubtful = deduction.outcome === 'maybe';
  }
  const types = parameterTypesOf(fn, bindings);
  const patterns = own.length > 0 ? parameterTypesOf(fn) : noTypes;
  const packAt = fn.scope.templateDepth > 0 ? callParametersOf(fn).findIndex(isPack) : -1;
  for (const [position, operand] of operands.entries()) {
    const at = packAt >= 0 ? Math.min(position, packAt) : position;
    const [type, pattern] = [types[at], patterns[at]];
    const isDeduced =
      pattern?.kind === 'parameter' && own.includes(pattern.entity) && pattern.entity.position >= (given?.length ?? 0);
    const next =
      isDeduced && !operand.items
        ? passDeduced(operand, pattern, isForwarding(pattern, fn, given?.length ?? 0))
        : type
          ? passing(conversionOf(operand, at === packAt ? unknownType : type, allowsUser), type)
          : throughEllipsis;
    if (next.best === Rank.none) return undefined;
    passings.push(next);
  }
  return { fn, passings, bindings, isDoubtful };
}

/** The copy or move constructor or assignment that the compiler writes. */
export function implicitCandidate(type: Type, moves: boolean, { operands, object }: Call): Candidate | undefined {
  const [operand, second] = operands;
  if (!operand || second) return undefined;
  const parameter = moves ? qualified(type, false, '&&') : asConst(qualified(type, false, '&'));
  const argument = passing(conversionOf(operand, parameter), parameter);
  if (argument.best === Rank.none) return undefined;
  const own = object ? passing(identity, qualified(type, false, '&')) : noObject;
  return { fn: undefined, passings: [own, argument], bindings: undefined, isDoubtful: false };
}
