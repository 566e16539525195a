// The comparison operators of one class, as the checker sees them.

import { classType, isVirtual, parameterTypesOf, type ClassType, type FunctionEntity } from '../../semantics';
import { callableOfDefinition, callablesOfFunction, type Callable } from './callable';
import { truthForTwo, witnessIn } from './checker/check';
import { modelOfResult, operandsOf, resultFor, runOf, type Operands } from './checker/model';
import type { Breach } from './checker/search';
import { compare, truthOf, unknown, type Term } from './checker/terms';

/** A comparison operator for two objects of one class, with a body and a `bool` result. */
export interface Comparison {
  callable: Callable;
  fn: FunctionEntity;
  /** `==`, `<`. */
  operator: string;
  type: ClassType;
  operands: Operands;
}

export function asComparison(fn: FunctionEntity): Comparison | undefined {
  const operator = /^operator([=!]=|[<>]=?)$/.exec(fn.name)?.[1];
  const { returns, body } = fn.declaration;
  if (!operator || !body || returns?.kind !== 'builtin' || returns.text !== 'bool') return undefined;
  const [type, other] = [...(fn.owner ? [classType(fn.owner)] : []), ...parameterTypesOf(fn)];
  if (type?.kind !== 'class' || other?.kind !== 'class' || type.entity !== other.entity) return undefined;
  const callable = callableOfDefinition(fn);
  return callable && { callable, fn, operator, type, operands: operandsOf(callable) };
}

/** The result of a body, with the operators that it calls followed. */
export function followed(callable: Callable, operands: Operands): Term {
  return truthOf(resultFor(callable, operands, runOf({ entersOperators: true })));
}

/** What an operator gives for two objects: its body's result if that can be modelled, and else what its name says. */
export function resultOfOperator(fn: FunctionEntity | undefined, operator: string, [left, right]: Operands): Term {
  const [only, rival] = fn ? callablesOfFunction(fn) : [];
  const result = only && !rival && !(fn && isVirtual(fn)) ? followed(only, [left, right]) : unknown;
  return result.complete ? result : compare(operator, left, right);
}

/** Two objects for which a test surely can be true. */
export function witnessOf(test: Term, crossesKeys = false): Breach | undefined {
  return witnessIn(modelOfResult(test, 'truth', crossesKeys), [truthForTwo]);
}
