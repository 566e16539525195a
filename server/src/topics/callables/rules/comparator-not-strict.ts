import type { SourceFile } from '../../../index/source-file';
import { comparisonObjects, describeType, type Model } from '../../../semantics';
import { placeOf } from '../../../text/span';
import type { Rule } from '../../rule';
import { subjectOf } from '../callable';
import { code, describeBreach } from '../checker/describe';
import type { Law } from '../checker/search';
import { isMild, judge, possibleComparatorsIn } from '../comparators';
import { mendComparator, signTitle, strictTitle, tieTitle, useStrictObject } from '../fixes/mend-comparator';
import { assertionsTitle, writeAssertions } from '../fixes/write-assertions';
import { onlyInspects, orderingsIn, type Ordering } from '../orderings';
import { suspectsByWord } from '../suspects';

const withLooseObjects = suspectsByWord(['less_equal', 'greater_equal']);

/** The orderings of a file that are given `std::less_equal` or `std::greater_equal`. */
function nonStrictStandardOrderingsIn(model: Model, file: SourceFile): Ordering[] {
  return withLooseObjects(model, file)
    .flatMap(orderingsIn)
    .filter((ordering) => !onlyInspects(ordering))
    .filter(({ comparatorType: type, comparatorPlace, purpose, isOwn }) => {
      const operator = type?.kind === 'external' ? comparisonObjects.get(type.name) : undefined;
      return (
        comparatorPlace &&
        purpose !== 'search' &&
        purpose !== 'pick' &&
        !isOwn &&
        (operator === '<=' || operator === '>=')
      );
    });
}

/** What can come of a breach where the comparator is used. */
function consequenceOf({ title, purpose, isOwn }: Ordering, law: Law): string {
  const contradicts = law === 'irreflexivity' || law === 'asymmetry';
  const user = code(title);
  if (purpose === 'associative')
    return law === 'equivalence' || law === 'ties'
      ? `${user} can lose elements as duplicates of others`
      : `${user} can keep duplicates and fail to find what it holds`;
  if (purpose === 'search') return `${user} can miss what it seeks`;
  if (purpose === 'queue' || purpose === 'heap') return `${user} can put the wrong element on top`;
  if (purpose !== 'sort') return `${user} can give the wrong answer`;
  const isUnguarded = !isOwn && /(^|::|c_)(sort|nth_element|stable_sort|pdqsort)$/.test(title) && title.includes('::');
  return contradicts && isUnguarded
    ? `${user} can run past the end of the range and crash`
    : `${user} can leave the elements in the wrong order`;
}

export const comparatorNotStrict: Rule = {
  id: 'comparator-not-strict',
  severity: 'warning',
  explanation: {
    summary: 'A comparator that sorts, searches or orders a container is not a strict weak ordering.',
    why: 'The standard library relies on four laws: nothing is less than itself, `a < b` excludes `b < a`, less-than is transitive, and so is being tied. Without them `std::sort` can run off the end of the range, and a `std::set` keeps duplicates or loses elements. A three-way comparator, such as `operator<=>` or a callback of `qsort`, must also give opposite signs when its operands are swapped. Ties within a tolerance are not transitive. The message says for which values a law breaks.',
    fine: 'The rule is silent for a function that nothing uses for ordering, for a body that it cannot model, and when the counterexample would need keys that may depend on each other. If a tie is impossible, say so with an `assert`, which the rule respects. A finding is only an info where the breach often does no harm: equal elements in `qsort` or in a sort that the project wrote itself, `std::min` and its kin, and a null that ties with everything.',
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
    fixes: [strictTitle, signTitle, tieTitle, assertionsTitle],
  },
  *check({ model, file }) {
    for (const broken of possibleComparatorsIn(model, file).flatMap((each) => judge(each) ?? [])) {
      const { comparator, flaw, ordering, firstReturn } = broken;
      const ideal = flaw.modelled.isThreeWay ? 'a consistent three-way comparison' : 'a strict weak ordering';
      yield {
        place: placeOf(file.path, firstReturn),
        message: `${subjectOf(comparator)} is not ${ideal}: ${describeBreach(comparator, flaw)}, so ${consequenceOf(ordering, flaw.breach.law)}.`,
        related: [{ place: ordering.place, message: `\`${ordering.title}\` orders by it here.` }],
        fixes: [...mendComparator(broken), writeAssertions(broken)],
        level: isMild(broken) ? 'info' : undefined,
      };
    }
    for (const ordering of nonStrictStandardOrderingsIn(model, file)) {
      const { comparatorPlace, comparatorType } = ordering;
      if (!comparatorPlace || !comparatorType) continue;
      yield {
        place: comparatorPlace,
        message: `\`${describeType(comparatorType)}\` is not a strict weak ordering: of two equal elements each comes before the other, so ${consequenceOf(ordering, 'irreflexivity')}.`,
        fixes: useStrictObject(file, ordering),
      };
    }
  },
};
