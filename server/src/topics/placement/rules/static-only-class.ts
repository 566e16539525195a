import { isLocalChange } from '../../scale';
import { isDeprecated } from '../../../usage/marks';
import { classesIn, fieldsOf, type ClassEntity } from '../../../semantics';
import { isOnlyScope, staticFunctionsOf, useAsTypeOf } from '../static-class';
import { convertClassToNamespace } from '../fixes/to-namespace';
import type { Rule } from '../../rule';

/** Whether a class is made to be a template argument: it says so, or a neighbour offers the same functions. */
function isPolicy(cls: ClassEntity): boolean {
  const names = new Set(staticFunctionsOf(cls).map(({ name }) => name));
  const isInterchangeable = (other: ClassEntity): boolean => {
    const offered = new Set(staticFunctionsOf(other).map(({ name }) => name));
    return (
      other !== cls && offered.size > 1 && offered.size === names.size && [...offered].every((name) => names.has(name))
    );
  };
  return /(traits?|policy)$/i.test(cls.name) || classesIn(cls.model, cls.file).some(isInterchangeable);
}

export const staticOnlyClass: Rule = {
  id: 'static-only-class',
  severity: 'hint',
  explanation: {
    summary: 'A class has static functions and no instance state, so it is a namespace in disguise.',
    why: 'A namespace says that there are no objects. It can be reopened in other headers, its names can be brought in with `using`, and its private helpers need not appear in the header at all.',
    fine: 'It guards private data, or is meant to be a template argument, which a namespace cannot be.',
    silent:
      'A class that is a template, a base, a nested type or a friend, that has a friend, is deprecated, or whose name appears anywhere but before `::`. Traits and policies: classes that are so named, or that offer the same functions as a neighbour. Only `strict` reports a class that is published, is widely used or has private data.',
    bad: `class Geometry {
 public:
  static int area(int width, int height) { return width * height; }
  static int perimeter(int width, int height) { return 2 * (width + height); }
};
`,
    good: `namespace Geometry {
inline int area(int width, int height) { return width * height; }
inline int perimeter(int width, int height) { return 2 * (width + height); }
}
`,
    fixes: ['Convert class to namespace'],
  },
  *check({ model, file, thorough }) {
    for (const cls of classesIn(model, file)) {
      const functions = staticFunctionsOf(cls);
      const isReachable = functions.some(({ access }) => access === 'public');
      if (functions.length < 2 || !isReachable || !isOnlyScope(cls) || isPolicy(cls)) continue;
      // A namespace would open private data to everyone.
      const isGain = fieldsOf(cls).every(({ access }) => access === 'public') && isLocalChange(cls);
      if ((!isGain && !thorough) || useAsTypeOf(cls)) continue;
      yield {
        place: cls.place,
        message: `\`${cls.name}\` has ${functions.length} static functions and no instance state, so it could be a namespace.`,
        fixes: [convertClassToNamespace(cls)],
        level: isDeprecated(cls) ? 'retired' : isGain ? undefined : 'strict',
      };
    }
  },
};
