import { classesIn, type ClassEntity } from '../../../semantics';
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
    fine: 'A namespace cannot be a template, a template argument, a base, a nested type or a friend. A class that is used in any of these ways, that has a friend, or whose name appears anywhere but before `::` is not reported. Nor are traits and policies: classes that are so named, or that offer the same functions as a neighbour.',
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
  *check({ model, file }) {
    for (const cls of classesIn(model, file)) {
      const functions = staticFunctionsOf(cls);
      const isReachable = functions.some(({ access }) => access === 'public');
      if (functions.length < 2 || !isReachable || !isOnlyScope(cls) || isPolicy(cls) || useAsTypeOf(cls)) continue;
      yield {
        place: cls.place,
        message: `\`${cls.name}\` has ${functions.length} static functions and no instance state, so it could be a namespace.`,
        fixes: [convertClassToNamespace(cls)],
      };
    }
  },
};
