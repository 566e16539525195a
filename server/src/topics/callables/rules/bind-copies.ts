import {
  constructorsOf,
  isCopyOrMove,
  isInstanceMethod,
  libraryFamilyOf,
  lookupInType,
  typeIn,
  type Analysis,
  type Entity,
  type Type,
} from '../../../semantics';
import type { Expression } from '../../../summary/expressions';
import { placeOf, type Place } from '../../../text/span';
import type { Rule } from '../../rule';
import { binderOf, withBinds } from '../binds';
import { callablesOf, parametersOf, subjectOf, type Callable } from '../callable';
import { expressionsOf, isOverwritten, parentOf, targetOf, usesAfter } from '../code';
import { passByRefTitle, wrapInRef } from '../fixes/pass-callable';
import { changeOf, stateChangesOf } from '../state';

/** Copies of these still reach the same object. */
function isSharedByCopies(type: Type): boolean {
  if (type.kind === 'class')
    return (
      constructorsOf(type.entity).some((fn) => isCopyOrMove(fn) && !fn.declaration.defaulted) ||
      lookupInType(type, 'operator->').entities.length > 0
    );
  if (type.kind !== 'external') return type.kind !== 'builtin' && type.kind !== 'enum';
  return !/^(sequence|adaptor|set|map|string|pair)$/.test(libraryFamilyOf(type) ?? '') || /span|view/.test(type.name);
}

/** Where the bound callable changes the argument at a position, which for a member function starts with its object. */
function changeThrough(callee: Callable, position: number): Place | undefined {
  const { function: fn } = callee;
  const takesObject = !!fn && fn.name !== 'operator()' && isInstanceMethod(fn);
  if (takesObject && position === 0) return stateChangesOf(callee)[0]?.place;
  const declared = callee.parameters[position - Number(takesObject)];
  const parameter = parametersOf(callee).find(({ declaration }) => declaration === declared);
  return parameter?.type.reference === '&' && !parameter.type.const ? changeOf(callee, parameter) : undefined;
}

/** Binding it once more does not look at it. */
function firstReadAfter(analysis: Analysis, variable: Entity, call: Expression): Place | undefined {
  const next = usesAfter(analysis, variable, call).find(({ expression }) => {
    const parent = expression && parentOf(analysis, expression);
    return parent?.kind !== 'call' || !binderOf(analysis, parent);
  });
  return next && !isOverwritten(analysis, next) ? next.place : undefined;
}

export const bindCopies: Rule = {
  id: 'bind-copies',
  severity: 'warning',
  explanation: {
    summary: '`std::bind` copies a variable that the bound function changes, and the variable is read afterwards.',
    why: '`bind` keeps a copy of each argument, even for a parameter that is a reference and for the object of a member function. The function changes that copy, and the variable stays as it was.',
    fine: 'The rule is silent with `std::ref`, for pointers and other handles, for temporaries, and when the body of the function is not in the workspace.',
    bad: `#include <functional>

void add(int& total, int amount) { total += amount; }

int addTwo() {
  int total = 0;
  auto addToTotal = std::bind(add, total, std::placeholders::_1);
  addToTotal(2);
  return total;
}
`,
    good: `#include <functional>

void add(int& total, int amount) { total += amount; }

int addTwo() {
  int total = 0;
  auto addToTotal = std::bind(add, std::ref(total), std::placeholders::_1);
  addToTotal(2);
  return total;
}
`,
    fixes: [passByRefTitle],
  },
  *check({ model, file }) {
    for (const analysis of withBinds(model, file)) {
      for (const call of expressionsOf(analysis, 'call')) {
        const title = binderOf(analysis, call);
        const [target, ...args] = call.args.items;
        const [callee, rival] = title && target && !title.endsWith('_back') ? callablesOf(analysis, target) : [];
        if (!callee || rival) continue;
        for (const [position, argument] of args.entries()) {
          const variable = targetOf(analysis, argument);
          const type = typeIn(analysis, argument);
          if ((variable?.kind !== 'local' && variable?.kind !== 'variable') || type.const || isSharedByCopies(type))
            continue;
          const change = changeThrough(callee, position);
          const read = change && firstReadAfter(analysis, variable, call);
          if (!change || !read) continue;
          yield {
            place: placeOf(file.path, argument),
            message: `\`${title}\` copies \`${variable.name}\`, so the changes that ${subjectOf(callee).replace(/^The/, 'the')} makes never reach it.`,
            related: [
              { place: change, message: 'The copy changes here.' },
              { place: read, message: `The unchanged \`${variable.name}\` is read here.` },
            ],
            fixes: [wrapInRef(analysis, argument)],
          };
        }
      }
    }
  },
};
