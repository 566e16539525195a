import { isLocalChange } from '../../scale';
import { basesOf, classesIn, describeType, displayName } from '../../../semantics';
import { isEmptyBase } from '../bases/shape';
import { usesOfBase } from '../bases/uses';
import { replaceBaseTitle, replaceBaseWithMember } from '../fixes/replace-base';
import { placeOf } from '../../../text/span';
import type { Rule } from '../../rule';

const engine = `class Engine {
 public:
  void start() { running_ = true; }

 private:
  bool running_ = false;
};
`;

export const privateInheritance: Rule = {
  id: 'private-inheritance',
  severity: 'hint',
  explanation: {
    summary: 'A private base is used only in ways that a data member would allow.',
    why: 'Inheritance is the tightest coupling there is: every name of the base enters the class, its virtual functions can be overridden by accident, and it lends its namespace to every call. A member says "has a" and does none of that.',
    fine: 'The class overrides a function of the base, uses a protected member, re-exports members with `using`, converts to it, passes itself as its template argument (CRTP), or needs it constructed before another base. An empty base takes no space, which a member would.',
    silent:
      'All of those, and a class of which any member or friend is unseen. Only `strict` reports a published or widely used class.',
    bad: `${engine}
class Car : private Engine {
 public:
  void drive() { start(); }
};
`,
    good: `${engine}
class Car {
 public:
  void drive() { engine_.start(); }

 private:
  Engine engine_;
};
`,
    fixes: [replaceBaseTitle],
    guideline: 'C.120',
  },
  *check({ model, file }) {
    for (const cls of classesIn(model, file)) {
      if (cls.declaration.fromMacro || !cls.declaration.bases.some(({ access }) => access === 'private')) continue;
      for (const base of basesOf(cls)) {
        if (base.specifier.access !== 'private' || isEmptyBase(base)) continue;
        const { uses, obstacle } = usesOfBase(cls, base);
        if (obstacle || uses.some(({ kind }) => kind === 'conversion')) continue;
        yield {
          place: placeOf(file.path, base.specifier.type),
          message: `\`${displayName(cls)}\` needs nothing from its private base \`${describeType(base.type)}\` that a data member would not give.`,
          related: base.entity
            ? [{ place: base.entity.place, message: `\`${base.entity.name}\` is defined here.` }]
            : [],
          fixes: [replaceBaseWithMember(cls, base)],
          level: isLocalChange(cls) ? undefined : 'strict',
        };
      }
    }
  },
};
