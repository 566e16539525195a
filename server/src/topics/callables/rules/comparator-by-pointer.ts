import type { SourceFile } from '../../../index/source-file';
import { isInstanceMember, type FunctionEntity, type Model } from '../../../semantics';
import type { Expression } from '../../../summary/expressions';
import { placeOf } from '../../../text/span';
import type { Rule } from '../../rule';
import { algorithmCallFinder, titleOf, type AlgorithmCall } from '../algorithm-calls';
import { algorithmNames } from '../algorithms';
import { functionsNamedBy } from '../callable';
import { wrapInLambda, wrapInLambdaTitle } from '../fixes/pass-callable';

const sortsIn = algorithmCallFinder(algorithmNames(({ purpose }) => purpose === 'sort'));

export interface SortByFunction {
  use: AlgorithmCall;
  argument: Expression;
  functions: FunctionEntity[];
}

/** The sorts that are given a plain function. */
function sortsByFunctionIn(model: Model, file: SourceFile): SortByFunction[] {
  return sortsIn(model, file).flatMap((use) => {
    const { analysis, callable: argument } = use;
    const functions = argument ? functionsNamedBy(analysis, argument) : [];
    return argument && functions.length > 0 && !functions.some(isInstanceMember) ? [{ use, argument, functions }] : [];
  });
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
    for (const sort of sortsByFunctionIn(model, file)) {
      yield {
        place: placeOf(file.path, sort.argument),
        message: `\`${titleOf(sort.use)}\` calls \`${sort.functions[0]?.name}\` through a pointer, which hinders inlining.`,
        fixes: [wrapInLambda(sort)],
      };
    }
  },
};
