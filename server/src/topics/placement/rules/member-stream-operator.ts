import { rulesOut } from '../../../usage/mentions';
import { binarySymbolOf, takesStreamBackwards } from '../../../usage/calls/operators';
import { classesIn, displayName, methodsOf } from '../../../semantics';
import { canBecomeFriend, convertToHiddenFriend } from '../fixes/hidden-friend';
import type { Rule } from '../../rule';

export const memberStreamOperator: Rule = {
  id: 'member-stream-operator',
  severity: 'warning',
  explanation: {
    summary: 'A member `<<` or `>>` takes a stream, so it is used backwards: `object << stream`.',
    why: 'The object of a member operator is always the left operand. So `std::cout << point` does not compile, calls cannot be chained, and libraries that print values do not find the operator. The stream must come first, which only a non-member allows.',
    fine: 'A class that is itself a stream or a logger takes values, manipulators and other streams on its right.',
    silent: 'Such classes, and deleted operators.',
    bad: `#include <ostream>

class Point {
 public:
  std::ostream& operator<<(std::ostream& out) const { return out << x_; }

 private:
  int x_ = 0;
};
`,
    good: `#include <ostream>

class Point {
 public:
  friend std::ostream& operator<<(std::ostream& out, const Point& point) { return out << point.x_; }

 private:
  int x_ = 0;
};
`,
    fixes: ['Convert to hidden friend'],
  },
  *check({ model, file }) {
    if (rulesOut(() => !file.mentions('operator'))) return;
    for (const cls of classesIn(model, file)) {
      for (const fn of methodsOf(cls)) {
        if (fn.declaration.deleted || fn.declaration.fromMacro || !takesStreamBackwards(fn)) continue;
        const symbol = binarySymbolOf(fn);
        yield {
          place: fn.place,
          message: `As a member of \`${displayName(cls)}\`, \`${fn.name}\` is used as \`object ${symbol} stream\`, not \`stream ${symbol} object\`.`,
          fixes: canBecomeFriend(fn) ? [convertToHiddenFriend(fn, cls)] : [],
        };
      }
    }
  },
};
