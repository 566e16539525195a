import { isPublished } from '../../../usage/marks';
import { bodyMayMention, entitiesMentioning } from '../../../usage/mentions';
import {
  analysisOf,
  classesIn,
  definitionsOf,
  filesMentioningNear,
  isConstructor,
  isOperator,
  isVirtual,
  methodsOf,
  primaryOf,
  type DeclaredEntity,
  type FunctionEntity,
} from '../../../semantics';
import { blindSpotsFor, isSameEntity } from '../../../usage/usages';
import { takesPasskey } from '../../../usage/access/keys';
import { isReachable } from '../../../usage/effects/insiders';
import { makePrivate, makePrivateTitle } from '../fixes/change-access';
import type { Rule } from '../../rule';

function calls(caller: FunctionEntity, callee: FunctionEntity): boolean {
  return definitionsOf(caller).some((definition) =>
    analysisOf(definition).references.some(
      ({ call, resolved, targets }) => call && resolved && targets.length === 1 && targets[0] === callee,
    ),
  );
}

/** A wrapper supplies what its callers should not have to: it takes fewer arguments, or the helper is named after it. */
function mayWrap(wrapper: FunctionEntity, helper: FunctionEntity): boolean {
  if (wrapper.access !== 'public' || isConstructor(wrapper)) return false;
  const isNamedAfter = helper.name !== wrapper.name && helper.name.toLowerCase().includes(wrapper.name.toLowerCase());
  return isNamedAfter || wrapper.declaration.parameters.length < helper.declaration.parameters.length;
}

/** A common name is used all over a large workspace, so the search ends at the first use that may be of the helper. */
function mayBeUsedBeyond(helper: FunctionEntity, callers: readonly FunctionEntity[]): boolean {
  const { model, name } = helper;
  const mayUse = (entity: DeclaredEntity): boolean =>
    !(entity.kind === 'function' && callers.includes(primaryOf(entity))) &&
    analysisOf(entity).references.some(
      (use) => use.name === name && (!use.resolved || use.targets.some((target) => isSameEntity(target, helper))),
    );
  return (
    blindSpotsFor(helper).length > 0 ||
    [helper.file, ...filesMentioningNear(helper, name)].some((file) =>
      entitiesMentioning(model, file, name).some(mayUse),
    )
  );
}

/** The public member that starts a recursive function off, if it is the only other caller in the workspace. */
function onlyWrapperOf(helper: FunctionEntity): FunctionEntity | undefined {
  const mayCall = (fn: FunctionEntity): boolean => definitionsOf(fn).some((each) => bodyMayMention(each, helper.name));
  if (!helper.owner || !mayCall(helper)) return undefined;
  const suspects = methodsOf(helper.owner).filter((fn) => mayWrap(fn, helper) && mayCall(fn));
  const wrapper = suspects.length > 0 && calls(helper, helper) ? suspects.find((fn) => calls(fn, helper)) : undefined;
  return wrapper && !mayBeUsedBeyond(helper, [helper, wrapper]) ? wrapper : undefined;
}

const example = (label: string): string => `struct Node {
  Node* next;
};

class List {
 public:
  int length() const { return lengthFrom(head_); }
${label}  int lengthFrom(const Node* node) const { return node ? 1 + lengthFrom(node->next) : 0; }
${label ? '' : '\n private:\n'}  Node* head_ = nullptr;
};
`;

export const exposedHelper: Rule = {
  id: 'exposed-helper',
  severity: 'strict',
  explanation: {
    summary: 'A public recursive member function is called only by itself and by its own wrapper.',
    why: 'Its extra parameters are the state of the recursion, which the wrapper exists to supply. While it is public, callers can start it from any state, and it cannot become a loop without changing the interface.',
    fine: 'It is meant for callers outside the workspace.',
    silent: 'Published classes, virtual functions, and any function of which another call cannot be ruled out.',
    bad: example(''),
    good: example('\n private:\n'),
    fixes: [makePrivateTitle],
    guideline: 'C.9',
  },
  *check({ model, file }) {
    for (const fn of classesIn(model, file).filter(isReachable).flatMap(methodsOf)) {
      const { parameters, fromMacro, qt } = fn.declaration;
      if (fn.access !== 'public' || parameters.length === 0 || fromMacro || qt || isConstructor(fn) || isOperator(fn))
        continue;
      const wrapper = onlyWrapperOf(fn);
      if (!wrapper || isVirtual(fn) || takesPasskey(fn)) continue;
      const caller = wrapper.name === fn.name ? 'its own overload' : `\`${wrapper.name}\``;
      yield {
        place: fn.place,
        message: `The recursive \`${fn.name}\` is public, but only ${caller} starts it.`,
        related: [{ place: wrapper.place, message: 'This is its wrapper.' }],
        fixes: [makePrivate(fn)],
        level: fn.owner && isPublished(fn.owner) ? 'retired' : undefined,
      };
    }
  },
};
