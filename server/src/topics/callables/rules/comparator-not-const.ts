import type { SourceFile } from '../../../index/source-file';
import { callParametersOf, displayName, lookupInType, type FunctionEntity, type Model } from '../../../semantics';
import { rulesOut } from '../../../usage/mentions';
import type { Rule } from '../../rule';
import { callOperatorsOf } from '../callable';
import { functionsIn } from '../comparators';
import { addConst, addConstTitle } from '../fixes/add-const';
import type { Ordering } from '../orderings';
import { orderingsAround } from '../uses';

/** The non-const call operators of a file that an associative container has to call, each with such a container. */
function* nonConstComparatorsIn(model: Model, file: SourceFile): Iterable<[FunctionEntity, Ordering]> {
  if (rulesOut(() => !file.mentions('operator'))) return;
  const isCallableOnConst = ({ declaration }: FunctionEntity): boolean =>
    !!(declaration.const ?? declaration.static ?? declaration.parameters[0]?.explicitObject);
  for (const fn of functionsIn(model, file)) {
    const { owner, declaration, access, name } = fn;
    if (name !== 'operator()' || !owner || !access || isCallableOnConst(fn) || declaration.parameters.length !== 2)
      continue;
    if (
      declaration.fromMacro ||
      declaration.returns?.kind === 'reference' ||
      (declaration.returns?.kind === 'builtin' && declaration.returns.text === 'void')
    )
      continue;
    for (const ordering of orderingsAround(owner, fn)) {
      const { comparatorType: type, purpose } = ordering;
      if (
        purpose !== 'associative' ||
        !ordering.title.startsWith('std::') ||
        !type ||
        !lookupInType(type, name).complete
      )
        continue;
      const operators = callOperatorsOf(type);
      const isOurs = operators.some(({ place }) => place.path === fn.place.path && place.start === fn.place.start);
      if (!isOurs || operators.some((each) => isCallableOnConst(each) && callParametersOf(each).length === 2)) continue;
      yield [fn, ordering];
      break;
    }
  }
}

export const comparatorNotConst: Rule = {
  id: 'comparator-not-const',
  severity: 'warning',
  explanation: {
    summary: "The call operator of a set's or map's comparator is not `const`.",
    why: 'An associative container calls its comparator through a const object in `find`, `count` and every other const member. From C++17 on, the standard libraries reject such a comparator outright.',
    fine: 'A functor that is only passed to algorithms, or that orders a `priority_queue`, may have a non-const call operator. So may one with a const overload beside it.',
    bad: `#include <set>
#include <string>

struct ByLength {
  bool operator()(const std::string& a, const std::string& b) { return a.size() < b.size(); }
};

std::set<std::string, ByLength> words;
`,
    good: `#include <set>
#include <string>

struct ByLength {
  bool operator()(const std::string& a, const std::string& b) const { return a.size() < b.size(); }
};

std::set<std::string, ByLength> words;
`,
    fixes: [addConstTitle],
    guideline: 'Con.2',
  },
  *check({ model, file }) {
    for (const [fn, ordering] of nonConstComparatorsIn(model, file)) {
      yield {
        place: fn.place,
        message: `\`${displayName(fn)}\` orders a \`${ordering.title}\` but is not const.`,
        related: [{ place: ordering.place, message: `The \`${ordering.title}\` is here.` }],
        fixes: [addConst(fn)],
      };
    }
  },
};
