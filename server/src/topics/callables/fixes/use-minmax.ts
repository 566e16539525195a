import { Refusal, type Action } from '../../../editing/action';
import { insert, replace } from '../../../editing/insertion';
import { eolAt, indentAt, startsLine, textAt } from '../../../editing/layout';
import { freshName } from '../../../editing/names';
import { placeOf } from '../../../text/span';
import type { AlgorithmCall } from '../algorithm-calls';
import { allStatementsOf, isPlainCode } from '../code';
import type { ExtremePair } from '../rules/min-max-twice';

export const useMinmaxTitle = 'Use minmax_element';

/** Unsafe: among equal maxima, `minmax_element` picks the last and `max_element` the first. */
export function useMinmax({ first, second, statement }: ExtremePair): Action {
  const { analysis, call, form } = first;
  const { file, model } = analysis.entity;
  const memberFor = ({ algorithm }: AlgorithmCall): string =>
    form === 'ranges' ? algorithm.name.slice(0, 'min'.length) : algorithm.name === 'min_element' ? 'first' : 'second';
  return {
    title: useMinmaxTitle,
    safe: false,
    intent: { rewrites: [first, second].map((use) => placeOf(file.path, use.call)) },
    edits() {
      const stretch = { start: statement.start, end: second.call.end };
      const place = placeOf(file.path, call);
      if (!isPlainCode(file, stretch)) throw new Refusal('an `#if` or unparsed code stands between the calls', place);
      const hasLabels = allStatementsOf(analysis).some(({ kind }) => kind === 'label');
      if (hasLabels) throw new Refusal('a jump could bypass the new variable', place);
      const name = freshName(model, ['extremes', 'minmax'], (choice) => file.mentions(choice));
      const callee = textAt(file, call.callee).replace(/(min|max)_element$/, 'minmax_element');
      // `using std::min_element` brings in no other name.
      const qualified = callee.includes('::') ? callee : `std::${form === 'ranges' ? 'ranges::' : ''}${callee}`;
      const separator = startsLine(file, statement.start)
        ? eolAt(file, statement.start) + indentAt(file, statement.start)
        : ' ';
      return [
        insert(file, statement.start, `auto ${name} = ${qualified}${textAt(file, call.args)};${separator}`),
        ...[first, second].map((use) => replace(file, use.call, `${name}.${memberFor(use)}`)),
      ];
    },
  };
}
