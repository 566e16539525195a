import type { SourceFile } from '../../../index/source-file';
import {
  algorithmNames,
  entitiesIn,
  isInstanceMember,
  isInstanceMethod,
  isOperator,
  parameterTypesOf,
  referenceIn,
  type Analysis,
  type FunctionEntity,
  type Model,
} from '../../../semantics';
import type { Expression } from '../../../summary/expressions';
import { placeOf } from '../../../text/span';
import type { Rule } from '../../rule';
import { algorithmCallFinder, titleOf } from '../algorithm-calls';
import { functionsNamedBy } from '../callable';
import { wrapInLambda, wrapInLambdaTitle } from '../fixes/pass-callable';
import { addressOperand } from '../member-pointers';
import { orderingCallsIn, type OrderingCall } from '../ordering-calls';
import { suspectsByWord } from '../suspects';

const sortsIn = algorithmCallFinder(algorithmNames(({ purpose }) => purpose === 'sort'));

export interface SortByFunction {
  analysis: Analysis;
  use: Pick<OrderingCall, 'call' | 'title' | 'element'>;
  argument: Expression;
  functions: FunctionEntity[];
}

function byFunction(
  analysis: Analysis,
  use: SortByFunction['use'],
  argument: Expression | undefined,
): SortByFunction[] {
  const functions = argument ? functionsNamedBy(analysis, argument) : [];
  return argument && functions.length > 0 && !functions.some(isInstanceMember)
    ? [{ analysis, use, argument, functions }]
    : [];
}

/** Only a parameter whose type is deduced gains from a lambda. */
function deducesComparator(analysis: Analysis, { call, callable }: OrderingCall): boolean {
  const position = call.args.items.findIndex((item) => item === callable);
  const targets = referenceIn(analysis, call)?.targets ?? [];
  const types = targets.map((fn) => (fn.kind === 'function' ? parameterTypesOf(fn)[position] : undefined));
  return types.length > 0 && types.every((type) => type?.kind === 'parameter' && !type.reference);
}

/** The project's own sort templates, where they are given a function of the same file. */
function ownSortsIn(model: Model, file: SourceFile): SortByFunction[] {
  const names = entitiesIn(model, file).flatMap((fn) => {
    if (fn.kind !== 'function' || fn.declaration.parameters.length !== 2) return [];
    const { returns } = fn.declaration;
    return returns?.kind === 'builtin' && returns.text === 'bool' && !isOperator(fn) && !isInstanceMethod(fn)
      ? [fn.name]
      : [];
  });
  const isGiven = (argument: Expression): boolean => {
    const named = addressOperand(argument) ?? argument;
    return named.kind === 'name' && names.includes(named.name.text);
  };
  const suspects = suspectsByWord([...new Set(names)], (node) => node.kind === 'call' && node.args.items.some(isGiven));
  return suspects(model, file).flatMap((analysis) =>
    orderingCallsIn(analysis)
      .filter(
        (use) => use.purpose === 'sort' && use.callable && isGiven(use.callable) && deducesComparator(analysis, use),
      )
      .flatMap((use) => byFunction(analysis, use, use.callable)),
  );
}

export const comparatorByPointer: Rule = {
  id: 'comparator-by-pointer',
  severity: 'hint',
  explanation: {
    summary: 'A plain function is passed to a sort.',
    why: "The sort is instantiated for the pointer's type, not for the function, so each comparison is an indirect call that compilers often fail to inline. A lambda has a type of its own, and its body is inlined.",
    fine: 'It does not matter for short ranges or costly comparisons, and one instantiation for many functions keeps a program small. The rule is silent for a variable that holds a function pointer.',
    bad: `#include <algorithm>
#include <vector>

bool descending(int a, int b) { return a > b; }

void rank(std::vector<int>& scores) {
  std::sort(scores.begin(), scores.end(), descending);
}
`,
    good: `#include <algorithm>
#include <vector>

bool descending(int a, int b) { return a > b; }

void rank(std::vector<int>& scores) {
  std::sort(scores.begin(), scores.end(), [](int a, int b) { return descending(a, b); });
}
`,
    fixes: [wrapInLambdaTitle],
    guideline: 'T.40',
  },
  *check({ model, file }) {
    const standard = sortsIn(model, file).flatMap((use) =>
      byFunction(use.analysis, { ...use, title: titleOf(use) }, use.callable),
    );
    for (const sort of [...standard, ...ownSortsIn(model, file)]) {
      yield {
        place: placeOf(file.path, sort.argument),
        message: `\`${sort.use.title}\` calls \`${sort.functions[0]?.name}\` through a pointer, which hinders inlining.`,
        fixes: [wrapInLambda(sort)],
      };
    }
  },
};
