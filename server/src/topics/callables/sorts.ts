import type { Expression } from '../../summary/expressions';
import {
  existsAt,
  isInstanceMember,
  libraryFamilyOf,
  type FunctionEntity,
  type Model,
  type Type,
} from '../../semantics';
import type { SourceFile } from '../../index/source-file';
import {
  algorithmCallFinder,
  algorithmCallsIn,
  containerBegunBy,
  seeksOtherType,
  type AlgorithmCall,
} from './algorithm-calls';
import { algorithmNames } from './algorithms';
import { comparisonOperatorsOf, functionsNamedBy } from './callable';
import { expressionsOf, isSpelledAlike } from './code';
import { pointeeOfElement } from './elements';

const sortsIn = algorithmCallFinder(algorithmNames(({ purpose }) => purpose === 'sort'));
const sortsAndSearchesIn = algorithmCallFinder(
  algorithmNames(({ purpose }) => purpose === 'sort' || purpose === 'search'),
);

export interface SortByFunction {
  use: AlgorithmCall;
  argument: Expression;
  functions: FunctionEntity[];
}

/** The sorts that are given a plain function. */
export function sortsByFunctionIn(model: Model, file: SourceFile): SortByFunction[] {
  return sortsIn(model, file).flatMap((use) => {
    const { analysis, callable: argument } = use;
    const functions = argument ? functionsNamedBy(analysis, argument) : [];
    return argument && functions.length > 0 && !functions.some(isInstanceMember) ? [{ use, argument, functions }] : [];
  });
}

export interface AddressOrdering {
  use: AlgorithmCall;
  pointee: Type;
  /** Absent for a standard string. */
  operator?: FunctionEntity;
}

function isSameSequence(a: AlgorithmCall, b: AlgorithmCall): boolean {
  const [one, other] = [a, b].map(
    ({ container, range: [first] }) => container ?? (first && (containerBegunBy(first) ?? first)),
  );
  return !!one && !!other && isSpelledAlike(a.analysis.entity.file, one, other);
}

/** Sorting by address is the usual first step in removing repeated pointers, and such a sequence is searched so too. */
function isDeduplicated(use: AlgorithmCall): boolean {
  const { analysis, call, form } = use;
  if (form === 'member') {
    return expressionsOf(analysis, 'member').some(({ name, start }) => name.text === 'unique' && start > call.end);
  }
  return algorithmCallsIn(analysis).some(
    (other) =>
      /^(unique|adjacent_find)/.test(other.algorithm.name) &&
      isSameSequence(use, other) &&
      (other.call.start > call.end || use.algorithm.purpose === 'search'),
  );
}

/** The sorts and searches that order pointers by address, though what they point at has an order. */
export function addressOrderingsIn(model: Model, file: SourceFile): AddressOrdering[] {
  return sortsAndSearchesIn(model, file).flatMap((use): AddressOrdering[] => {
    const { analysis, call, callable, projection, element } = use;
    const pointee = pointeeOfElement(element);
    const scope = analysis.expressions.get(call)?.scope;
    if (callable || projection || !pointee || !scope || seeksOtherType(use) || isDeduplicated(use)) return [];
    if (libraryFamilyOf(pointee) === 'string') return [{ use, pointee }];
    const [operator] =
      pointee.kind === 'class' ? ['<', '<=>'].flatMap((each) => comparisonOperatorsOf(pointee, each, scope)) : [];
    return operator && existsAt(operator, file, call) ? [{ use, pointee, operator }] : [];
  });
}
