import type { SourceFile } from '../../../index/source-file';
import { algorithmNames, type Entity, type Model } from '../../../semantics';
import { unparenthesized, type Expression } from '../../../summary/expressions';
import { encloses, placeOf, type Place } from '../../../text/span';
import type { Rule } from '../../rule';
import { algorithmCallFinder, titleOf, type AlgorithmCall } from '../algorithm-calls';
import { callablesOf, parametersOf, type Callable } from '../callable';
import { expressionsOf, parentOf, standardCalleeOf, targetOf, unwrapped } from '../code';
import { stateChangesOf, staticChangesOf } from '../state';

const rearrangingCallsIn = algorithmCallFinder(algorithmNames(({ purpose }) => purpose === 'rearrange'));

interface UnstablePredicate {
  use: AlgorithmCall;
  predicate: Expression;
  /** The data that it changes, or else the parameter with whose address it computes. */
  culprit: Entity;
  reason: 'state' | 'static' | 'address';
  place: Place;
}

function addressArithmeticIn(predicate: Callable): { culprit: Entity; place: Place } | undefined {
  const { analysis, body } = predicate;
  const parameters: Entity[] = parametersOf(predicate);
  const addresses = [...expressionsOf(analysis, 'unary'), ...expressionsOf(analysis, 'call')];
  for (const address of addresses.filter((each) => encloses(body, each))) {
    const operand =
      address.kind === 'unary'
        ? address.operator === '&' && address.operand
        : unwrapped(analysis, address, /^addressof$/);
    const culprit = operand && unparenthesized(operand).kind === 'name' ? targetOf(analysis, operand) : undefined;
    const parent = parentOf(analysis, address);
    if (!culprit || !parameters.includes(culprit) || !parent) continue;
    const computes =
      parent.kind === 'binary'
        ? /^([-+]|[<>]=?)$/.test(parent.operator)
        : /^(distance|next|prev)$/.test(standardCalleeOf(analysis, parent) ?? '');
    if (computes) return { culprit, place: placeOf(analysis.entity.file.path, parent) };
  }
  return undefined;
}

/** The predicates whose answer depends on more than the element, in algorithms that copy them and move elements. */
function unstablePredicatesIn(model: Model, file: SourceFile): UnstablePredicate[] {
  return rearrangingCallsIn(model, file).flatMap((use): UnstablePredicate[] => {
    const { analysis, callable: predicate, algorithm } = use;
    if (!predicate) return [];
    const callables = callablesOf(analysis, predicate);
    const isShared = /^c?ref$/.test(standardCalleeOf(analysis, unparenthesized(predicate)) ?? '');
    const [change] = isShared ? [] : callables.flatMap(stateChangesOf);
    if (change) return [{ use, predicate, reason: 'state', culprit: change.variable, place: change.place }];
    const [shared] = callables.flatMap(staticChangesOf);
    if (shared) return [{ use, predicate, reason: 'static', culprit: shared.variable, place: shared.place }];
    // The copying forms leave their input where it is.
    const [address] = algorithm.name.includes('copy')
      ? []
      : callables.flatMap((each) => addressArithmeticIn(each) ?? []);
    return address ? [{ use, predicate, reason: 'address', ...address }] : [];
  });
}

export const predicateUnstable: Rule = {
  id: 'predicate-unstable',
  severity: 'warning',
  explanation: {
    summary:
      'A predicate for `remove_if`, `partition` or the like changes its own state, or computes with the address of its argument.',
    why: 'These algorithms may copy the predicate midway and move elements while they work. `std::remove_if` commonly restarts with a fresh copy after the first match, so "remove the third" also removes the sixth. An element\'s address need not tell its original position.',
    fine: 'The rule is silent for a predicate passed with `std::ref`, for state that is captured by reference, and for a test of identity such as `&item == &target`.',
    bad: `#include <algorithm>
#include <vector>

void dropThird(std::vector<int>& values) {
  int seen = 0;
  values.erase(std::remove_if(values.begin(), values.end(), [seen](int) mutable { return ++seen == 3; }),
               values.end());
}
`,
    good: `#include <vector>

void dropThird(std::vector<int>& values) {
  if (values.size() >= 3) values.erase(values.begin() + 2);
}
`,
  },
  *check({ model, file }) {
    for (const { use, predicate, reason, culprit, place } of unstablePredicatesIn(model, file)) {
      const [fault, risk] = {
        state: [`changes its own \`${culprit.name}\``, 'copy it between calls'],
        static: [`changes its static \`${culprit.name}\``, 'call it in any order'],
        address: [`computes with the address of \`${culprit.name}\``, 'move elements before it sees them'],
      }[reason];
      yield {
        place: placeOf(file.path, predicate),
        message: `This predicate ${fault}, but \`${titleOf(use)}\` may ${risk}.`,
        related: [{ place, message: `It ${fault} here.` }],
      };
    }
  },
};
