import { takesPasskey } from '../../../usage/access/keys';
import { classesIn, isConstructor, isOperator, isVirtual, methodsOf } from '../../../semantics';
import { isReachable } from '../../../usage/effects/insiders';
import { onlyWrapperOf } from '../wrappers';
import { makePrivate, makePrivateTitle } from '../fixes/change-access';
import type { Rule } from '../../rule';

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
    fine: 'It may be meant for callers outside the workspace. The rule is silent for virtual functions, and wherever another call cannot be ruled out.',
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
      };
    }
  },
};
