import { returnTypeOf } from '../bodies/analysis';
import { cached } from '../cache';
import { isConversion, type ClassEntity, type FunctionEntity } from '../entities';
import { libraryFamilyOf } from '../library/classes';
import {
  ancestorsOf,
  basesOf,
  constructorsOf,
  isDefinedClass,
  methodsOf,
  templateParametersOf,
  unreadPartOf,
  unseenBaseOf,
} from '../names/classes';
import { membersOf } from '../names/declared';
import { acceptsArity, isCopyOrMove } from '../names/functions';
import { lookupInType } from '../names/lookup';
import { candidateOf, isSurelyViable, type Candidate } from './candidates';
import { comparePassings, conversionOf } from './conversions';
import { Rank, type Operand, type Passing } from './ranks';
import { isExact } from './specialisations';
import { bindingsOf } from './type-resolution';
import { asConst, type ClassType, type Type } from './types';

/** Its own conversion operators and those that it inherits. */
export const conversionsOf = cached((cls: ClassEntity) =>
  [cls, ...ancestorsOf(cls)].flatMap(methodsOf).filter(isConversion),
);

/** The bases that a `using Base::Base;` names. */
const constructorLendersOf = cached((cls: ClassEntity) => {
  const lenders = membersOf(cls).flatMap(({ declaration }) => {
    const target = declaration.kind === 'using' ? declaration.target : undefined;
    const isBase = basesOf(cls).some(({ entity }) => entity?.name === target?.text);
    return target?.qualifier && (target.qualifier.text === target.text || isBase) ? target.text : [];
  });
  if (lenders.length === 0) return [];
  const named = basesOf(cls).filter(({ entity }) => entity && lenders.includes(entity.name));
  return named.length === lenders.length ? named : basesOf(cls);
});

/** The constructors that a class declares or inherits. */
export const callableConstructorsOf: (cls: ClassEntity) => readonly FunctionEntity[] = cached(
  (cls: ClassEntity) => [
    ...constructorsOf(cls),
    ...constructorLendersOf(cls)
      .flatMap(({ entity }) => (entity ? callableConstructorsOf(entity) : []))
      .filter((fn) => !isCopyOrMove(fn) && fn.declaration.parameters.length > 0),
  ],
  () => [],
);

/** Whether the class may have constructors that the model does not know. */
export const hidesConstructors = cached(
  (entity: ClassEntity): boolean =>
    !isDefinedClass(entity) || !!unreadPartOf(entity) || constructorLendersOf(entity).some((base) => !base.entity),
);

const convertingConstructorsOf = cached((cls: ClassEntity) =>
  callableConstructorsOf(cls).filter(
    (fn) => !(fn.declaration.explicit && !fn.declaration.conditions) && acceptsArity(fn, 1) && !isCopyOrMove(fn),
  ),
);

const hidesOperators = cached(
  (cls: ClassEntity) =>
    !isDefinedClass(cls) ||
    [cls, ...ancestorsOf(cls)].some(unreadPartOf) ||
    (!!unseenBaseOf(cls) &&
      [cls, ...ancestorsOf(cls)]
        .flatMap(basesOf)
        .some(({ entity, type }) => !entity && /^(wrapper|string|owner|)$/.test(libraryFamilyOf(type) ?? ''))),
);

/** Whether an object may turn into something else through an operator of its own. */
export function mayConvertItself({ entity }: ClassType): boolean {
  return (
    conversionsOf(entity).some(({ declaration }) => !declaration.explicit) ||
    !!unseenBaseOf(entity) ||
    hidesOperators(entity)
  );
}

export interface UserConversions {
  /** The target's constructors and the source's conversion operators that may do it. */
  constructors: Candidate[];
  operators: FunctionEntity[];
  /** One of them surely can. */
  sure: boolean;
  /** There may be others. */
  open: boolean;
}

/** The conversion operators that may turn an object into a type, less those that surely lose. */
function operatorsFor(from: ClassType, to: Type, isExplicit: boolean): { fn: FunctionEntity; sure: boolean }[] {
  const viable = conversionsOf(from.entity).flatMap((fn) => {
    const { explicit, const: isConst, refQualifier } = fn.declaration;
    if ((from.const && !isConst) || (explicit && !isExplicit)) return [];
    const { entities, bindings } = lookupInType(from, fn.name);
    if (entities.length > 0 && !entities.includes(fn)) return [];
    const type = returnTypeOf(fn, bindings);
    const isTemplate = templateParametersOf(fn).length > 0;
    const result: Operand = { type, category: type.reference === '&' ? 'lvalue' : 'rvalue', isZero: false };
    const { best, worst, detour } = conversionOf(result, to, false);
    if (!isTemplate && best > (explicit ? Rank.exact : Rank.conversion)) return [];
    const passing: Passing = { best, worst, detour, parameter: undefined };
    return { fn, result, passing, sure: worst < Rank.none && !isTemplate && !refQualifier };
  });
  const beats = (a: (typeof viable)[number], b: (typeof viable)[number]): boolean => {
    if (!a.sure) return false;
    if (!a.fn.declaration.const !== !b.fn.declaration.const)
      return !a.fn.declaration.const && a.fn.access === b.fn.access;
    return comparePassings(a.result, a.passing, b.passing) === 2;
  };
  return viable.filter((each) => !viable.some((other) => beats(other, each)));
}

/** The ways in which the workspace's classes can turn an argument into a parameter of an unrelated type. */
export function userConversionsOf(operand: Operand, to: Type, isExplicit = false): UserConversions {
  const from = operand.type;
  const result: UserConversions = { constructors: [], operators: [], sure: false, open: false };
  if (to.kind === 'class' && (to.reference !== '&' || to.const)) {
    const call = { operands: [operand], bindings: bindingsOf(to), allowsUser: false };
    result.constructors = convertingConstructorsOf(to.entity).flatMap((fn) => candidateOf(fn, call) ?? []);
    result.open = hidesConstructors(to.entity) || !isExact(to);
    result.sure = isExact(to) && result.constructors.some(isSurelyViable);
  }
  if (from.kind === 'class') {
    const operators = operatorsFor(from, to.reference ? to : asConst(to), isExplicit);
    result.operators = operators.map(({ fn }) => fn);
    result.open ||= hidesOperators(from.entity) || !isExact(from);
    result.sure ||= isExact(from) && operators.some(({ sure }) => sure);
  } else if (from.kind === 'external') {
    result.open ||= (libraryFamilyOf(from) ?? 'wrapper') === 'wrapper';
  }
  return result;
}
