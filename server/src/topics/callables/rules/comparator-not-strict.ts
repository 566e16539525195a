import type { SourceFile } from '../../../index/source-file';
import { describeType, type Model } from '../../../semantics';
import { placeOf } from '../../../text/span';
import type { Rule } from '../../rule';
import { comparisonObjects } from '../algorithms';
import { subjectOf } from '../callable';
import { describeBreach } from '../checker/describe';
import { brokenComparatorsIn } from '../comparators';
import { mendComparator, signTitle, strictTitle, tieTitle, useStrictObject } from '../fixes/mend-comparator';
import { orderingsIn, type Ordering } from '../orderings';
import { suspectsByWord } from '../suspects';

const withLooseObjects = suspectsByWord(['less_equal', 'greater_equal']);

/** The orderings of a file that are given `std::less_equal` or `std::greater_equal`. */
function nonStrictStandardOrderingsIn(model: Model, file: SourceFile): Ordering[] {
  return withLooseObjects(model, file)
    .flatMap(orderingsIn)
    .filter(({ comparatorType: type, comparatorPlace, purpose }) => {
      const operator = type?.kind === 'external' ? comparisonObjects.get(type.name) : undefined;
      return comparatorPlace && purpose !== 'search' && (operator === '<=' || operator === '>=');
    });
}

export const comparatorNotStrict: Rule = {
  id: 'comparator-not-strict',
  severity: 'warning',
  explanation: {
    summary: 'A comparator that sorts, searches or orders a container is not a strict weak ordering.',
    why: "The standard library relies on four laws: nothing is less than itself, `a < b` excludes `b < a`, less-than is transitive, and so is being tied. Without them `std::sort` can run off the end of the range, and a `std::set` keeps duplicates or loses elements. The message gives values of the compared keys that break a law; `a < b` there stands for the comparator's answer.",
    fine: 'The rule is silent for a function that nothing uses for ordering, for a body that it cannot model, and when the counterexample would need keys that may depend on each other. If a tie is impossible, say so with an `assert`, which the rule respects.',
    bad: `#include <algorithm>
#include <vector>

struct Point {
  int x;
  int y;
};

void sortPoints(std::vector<Point>& points) {
  std::sort(points.begin(), points.end(), [](const Point& a, const Point& b) {
    return a.x < b.x || a.y < b.y;
  });
}
`,
    good: `#include <algorithm>
#include <tuple>
#include <vector>

struct Point {
  int x;
  int y;
};

void sortPoints(std::vector<Point>& points) {
  std::sort(points.begin(), points.end(), [](const Point& a, const Point& b) {
    return std::tie(a.x, a.y) < std::tie(b.x, b.y);
  });
}
`,
    fixes: [strictTitle, signTitle, tieTitle],
  },
  *check({ model, file }) {
    for (const broken of brokenComparatorsIn(model, file)) {
      const { comparator, flaw, ordering, firstReturn } = broken;
      yield {
        place: placeOf(file.path, firstReturn),
        message: `${subjectOf(comparator)} is not a strict weak ordering: ${describeBreach(flaw.breach)}.`,
        related: [{ place: ordering.place, message: `\`${ordering.title}\` orders by it here.` }],
        fixes: mendComparator(broken),
      };
    }
    for (const ordering of nonStrictStandardOrderingsIn(model, file)) {
      const { comparatorPlace, comparatorType } = ordering;
      if (!comparatorPlace || !comparatorType) continue;
      yield {
        place: comparatorPlace,
        message: `\`${describeType(comparatorType)}\` is not a strict weak ordering: for any a, a < a.`,
        fixes: useStrictObject(file, ordering),
      };
    }
  },
};
