import type { SourceFile } from '../../../index/source-file';
import { referenceIn, type Analysis, type Model } from '../../../semantics';
import type { ExpressionOf } from '../../../summary/expressions';
import { placeOf } from '../../../text/span';
import type { Rule } from '../../rule';
import { binderOf, withBinds } from '../binds';
import { expressionsOf, isDiscarded } from '../code';
import { callDirectly, callDirectlyTitle } from '../fixes/call-directly';

export interface DiscardedBind {
  analysis: Analysis;
  call: ExpressionOf<'call'>;
  /** `std::bind`, `boost::bind`. */
  title: string;
}

function discardedBindsIn(model: Model, file: SourceFile): DiscardedBind[] {
  return withBinds(model, file).flatMap((analysis) =>
    expressionsOf(analysis, 'call').flatMap((call) => {
      const title = isDiscarded(analysis, call) && binderOf(analysis, call);
      return title && !referenceIn(analysis, call.callee)?.inMacro ? [{ analysis, call, title }] : [];
    }),
  );
}

export const discardedBind: Rule = {
  id: 'discarded-bind',
  severity: 'warning',
  explanation: {
    summary: 'The result of `std::bind` or `boost::bind` is dropped.',
    why: '`bind` calls nothing and registers nothing. It only makes a function object, so the statement has no effect.',
    fine: 'Other functions named `bind`, such as the one for sockets, are not reported. Neither is a result that is cast to `void`.',
    bad: `#include <functional>

void notify(int code);

void finish() {
  std::bind(notify, 0);
}
`,
    good: `void notify(int code);

void finish() {
  notify(0);
}
`,
    fixes: [callDirectlyTitle],
  },
  *check({ model, file }) {
    for (const discarded of discardedBindsIn(model, file)) {
      yield {
        place: placeOf(file.path, discarded.call),
        message: `The function object that \`${discarded.title}\` makes is dropped, so nothing is called.`,
        fixes: callDirectly(discarded),
      };
    }
  },
};
