import { spellingOf } from '../code';
import { streamedPointersIn } from '../streams';
import { decayed, describeType } from '../../../semantics';
import { dereference, dereferenceTitle } from '../fixes/dereference';
import { placeOf } from '../../../text/span';
import type { Rule } from '../../rule';

export const streamedPointer: Rule = {
  id: 'streamed-pointer',
  severity: 'warning',
  explanation: {
    summary: 'A pointer is streamed, although what it points to has an `operator<<`.',
    why: "The pointer converts to `const void*`, so the stream prints an address and the class's operator is never called.",
    fine: 'Cast to `void*` to say that the address is meant. The rule is also silent for `this` and `&object`, in a statement that goes on to follow the pointer, and when there is an overload for the pointer.',
    bad: `#include <ostream>

struct Point {
  int x;
};

std::ostream& operator<<(std::ostream& out, const Point& point) { return out << point.x; }

void show(std::ostream& out, const Point* origin) { out << origin; }
`,
    good: `#include <ostream>

struct Point {
  int x;
};

std::ostream& operator<<(std::ostream& out, const Point& point) { return out << point.x; }

void show(std::ostream& out, const Point* origin) { out << *origin; }
`,
    fixes: [dereferenceTitle],
  },
  *check({ model, file }) {
    for (const { operand, pointee, inserter } of streamedPointersIn(model, file)) {
      yield {
        place: placeOf(file.path, operand),
        message: `\`${spellingOf(file, operand)}\` is a pointer, so this prints an address and not the \`${describeType(decayed(pointee))}\`.`,
        related: inserter && [{ place: inserter.place, message: 'This operator is not called.' }],
        fixes: [dereference(file, operand)],
      };
    }
  },
};
