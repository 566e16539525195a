import { classesIn, displayName, isOperator, methodsOf } from '../../../semantics';
import { isReachable } from '../../../usage/effects/insiders';
import { privateClassNamedBy } from '../private-types';
import { makeTypePublic, makeTypePublicTitle } from '../fixes/change-access';
import type { Rule } from '../../rule';

export const privateTypeExposed: Rule = {
  id: 'private-type-exposed',
  severity: 'hint',
  explanation: {
    summary: 'The signature of a public member function names a private nested class.',
    why: 'Access control hides the name, not the type: callers can use all of it through `auto`, yet cannot declare a member, parameter or container of it. It is part of the interface while it looks free to change.',
    fine: 'A public alias gives the type a name. A proxy that an operator returns is not meant to be stored. An empty private tag as a parameter, like a private type that the constructor of a nested class takes, is a passkey.',
    bad: `class Parser {
  struct Result {
    int value;
  };

 public:
  Result parse() const { return {42}; }
};
`,
    good: `class Parser {
 public:
  struct Result {
    int value;
  };

  Result parse() const { return {42}; }
};
`,
    fixes: [makeTypePublicTitle],
  },
  *check({ model, file }) {
    for (const fn of classesIn(model, file).filter(isReachable).flatMap(methodsOf)) {
      const { fromMacro, deleted } = fn.declaration;
      const nested = fn.access === 'public' && !fromMacro && !deleted && !isOperator(fn) && privateClassNamedBy(fn);
      if (!nested) continue;
      yield {
        place: fn.place,
        message: `The public \`${fn.name}\` has the private type \`${displayName(nested)}\` in its signature, which callers cannot name.`,
        related: [{ place: nested.place, message: `\`${nested.name}\` is declared private here.` }],
        fixes: [makeTypePublic(nested)],
      };
    }
  },
};
