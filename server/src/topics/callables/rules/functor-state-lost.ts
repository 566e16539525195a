import type { SourceFile } from '../../../index/source-file';
import {
  algorithmNames,
  constructorsOf,
  isCopyOrMove,
  referenceIn,
  typeIn,
  type Analysis,
  type Entity,
  type Model,
  type Reference,
} from '../../../semantics';
import type { Expression } from '../../../summary/expressions';
import { placeOf, type Place } from '../../../text/span';
import type { Rule } from '../../rule';
import { algorithmCallFinder, algorithmCallOf, titleOf, type AlgorithmCall } from '../algorithm-calls';
import { callablesOfFunction, callablesOfType } from '../callable';
import { isDiscarded, parentOf, spellingOf, targetOf, usesAfter } from '../code';
import { copiedEnginesIn } from '../engines';
import { passByRef, passByRefTitle, wrapInRef } from '../fixes/pass-callable';
import { stateChangesOf, stateUsesOf, type StateUse } from '../state';

const allCallsIn = algorithmCallFinder(algorithmNames(({ name }) => !/^(find|count|remove)$/.test(name)));
export interface LostState {
  use: AlgorithmCall;
  functor: Expression;
  change: StateUse;
  read: Place;
}

/** Whether a use of a functor looks at any of some fields. Calling it again only carries on from the old state. */
function readsAny({ expression }: Reference, analysis: Analysis, fields: readonly Entity[]): boolean {
  const parent = expression && parentOf(analysis, expression);
  if (parent?.kind !== 'member') {
    const isConverted = analysis.references.some((each) => each.form === 'implicit' && each.expression === expression);
    const isPrinted = parent?.kind === 'binary' && parent.operator === '<<' && parent.right === expression;
    return isConverted || isPrinted;
  }
  const [member] = referenceIn(analysis, parent)?.targets ?? [];
  const outer = parentOf(analysis, parent);
  if (member?.kind !== 'function') {
    const isAssigned = outer?.kind === 'binary' && outer.operator === '=' && outer.left === parent;
    return !!member && fields.includes(member) && !isAssigned;
  }
  const uses = callablesOfFunction(member).flatMap((method) => stateUsesOf(method));
  return uses.some(({ variable, effect }) => fields.includes(variable) && effect !== 'write');
}

function returnsCallable({ algorithm, form }: AlgorithmCall): boolean {
  return algorithm.returnsCallable || (algorithm.name === 'for_each_n' && form === 'ranges');
}

function lostStateOf(use: AlgorithmCall): LostState | undefined {
  const { analysis, call, callable: functor } = use;
  const variable = functor && targetOf(analysis, functor);
  if (!functor || !variable || (returnsCallable(use) && !isDiscarded(analysis, call))) return undefined;
  const type = typeIn(analysis, functor);
  // A copy constructor of its own may well share the state, and explicit template arguments may ask for a reference.
  if (type.kind !== 'class' || ('name' in call.callee && call.callee.name.args)) return undefined;
  if (constructorsOf(type.entity).some((fn) => isCopyOrMove(fn) && !fn.declaration.defaulted)) return undefined;
  const changes = callablesOfType(type, analysis).flatMap(stateChangesOf);
  const fields = changes.map((change) => change.variable);
  for (const reference of usesAfter(analysis, variable, call)) {
    const [change] = changes;
    if (change && readsAny(reference, analysis, fields)) return { use, functor, change, read: reference.place };
    // After an assignment, or once it is handed on by reference, what it holds is a different story.
    const parent = reference.expression && parentOf(analysis, reference.expression);
    const isCopiedAgain = parent?.kind === 'call' && !!algorithmCallOf(analysis, parent);
    if (parent?.kind !== 'member' && !isCopiedAgain) return undefined;
  }
  return undefined;
}

/** The calls that copy a functor, let the copy gather something, and then ask the original for it. */
function lostStatesIn(model: Model, file: SourceFile): LostState[] {
  return allCallsIn(model, file).flatMap((use) => lostStateOf(use) ?? []);
}

export const functorStateLost: Rule = {
  id: 'functor-state-lost',
  severity: 'warning',
  explanation: {
    summary:
      'A functor that changes its own fields is copied into an algorithm, and those fields are read afterwards; or a random engine is copied, drawn from, and used again.',
    why: 'Algorithms take their callable by value. The copy does the counting and is thrown away, so the original still holds what it held before the call. A random engine that is copied into a functor, a `std::bind` or a parameter repeats its numbers for the same reason.',
    fine: 'The rule is silent with `std::ref`, when the result of `std::for_each` is kept, and when the state lives behind a reference or pointer.',
    bad: `#include <algorithm>
#include <functional>
#include <vector>

struct Sum {
  int total = 0;
  void operator()(int value) { total += value; }
};

int sumOf(const std::vector<int>& values) {
  Sum sum;
  std::for_each(values.begin(), values.end(), sum);
  return sum.total;
}
`,
    good: `#include <algorithm>
#include <functional>
#include <vector>

struct Sum {
  int total = 0;
  void operator()(int value) { total += value; }
};

int sumOf(const std::vector<int>& values) {
  Sum sum;
  std::for_each(values.begin(), values.end(), std::ref(sum));
  return sum.total;
}
`,
    fixes: [passByRefTitle],
  },
  *check({ model, file }) {
    for (const lost of lostStatesIn(model, file)) {
      const { use, functor, change, read } = lost;
      const name = spellingOf(file, functor);
      yield {
        place: placeOf(file.path, use.call),
        message: `\`${titleOf(use)}\` works on a copy of \`${name}\`, so its changes to \`${change.variable.name}\` are lost.`,
        related: [
          { place: change.place, message: `The copy's \`${change.variable.name}\` changes here.` },
          { place: read, message: `The unchanged \`${name}\` is read here.` },
        ],
        fixes: [passByRef(lost)],
      };
    }
    for (const { analysis, engine, copy, taker, reuse, canBeWrapped } of copiedEnginesIn(model, file)) {
      yield {
        place: placeOf(file.path, copy),
        message: `${taker} draws from a copy of \`${engine.name}\`, so ${reuse ? `\`${engine.name}\` gives the same numbers again` : 'each round of the loop gets the same numbers'}.`,
        related: reuse && [{ place: reuse, message: `The unchanged \`${engine.name}\` is used here.` }],
        fixes: canBeWrapped ? [wrapInRef(analysis, canBeWrapped)] : [],
      };
    }
  },
};
