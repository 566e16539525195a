import { basesOf, classesIn, displayName, isStandardContainer } from '../../../semantics';
import { mayDeriveFromContainer, usesProtectedMembersOf } from '../../../usage/effects/library-members';
import { placeOf } from '../../../text/span';
import type { Rule } from '../../rule';

export const containerInheritance: Rule = {
  id: 'container-inheritance',
  severity: 'strict',
  explanation: {
    summary: 'A class derives publicly from a standard container or string.',
    why: 'Standard containers have no virtual functions and no virtual destructor. Deleting the object through a pointer to the container is undefined, copying it as one slices it, and every inherited member can change the elements behind the class’s back, so it cannot keep an invariant.',
    fine: 'The class adds only convenience, keeps no invariant, and is never deleted or copied as its base. Otherwise write non-member functions or an alias, or hold the container as a member.',
    silent:
      'Deriving from `std::stack`, `queue` or `priority_queue` to reach the protected `c`, which is what they provide it for.',
    bad: `#include <vector>

class Path : public std::vector<int> {
 public:
  bool closed() const { return !empty() && front() == back(); }
};
`,
    good: `#include <vector>

using Path = std::vector<int>;

inline bool closed(const Path& path) { return !path.empty() && path.front() == path.back(); }
`,
    guideline: 'C.35',
  },
  *check({ model, file }) {
    for (const cls of classesIn(model, file)) {
      if (cls.declaration.fromMacro || !mayDeriveFromContainer(cls)) continue;
      for (const { specifier, type } of basesOf(cls)) {
        if (specifier.access !== 'public' || type.kind !== 'external' || !isStandardContainer(type)) continue;
        if (usesProtectedMembersOf(cls, type)) continue;
        yield {
          place: placeOf(file.path, specifier.type),
          message: `\`${displayName(cls)}\` derives publicly from \`${type.name}\`, which has no virtual destructor and lets anyone change the elements.`,
        };
      }
    }
  },
};
