import { Refusal, type Action } from '../../../editing/action';
import { appendArgument } from '../../../editing/calls';
import { insert } from '../../../editing/insertion';
import { textAt } from '../../../editing/layout';
import { lookupInType, referenceIn, typeIn } from '../../../semantics';
import type { Expression, ExpressionOf } from '../../../summary/expressions';
import type { Edit } from '../../../text/edit';
import { encloses, placeOf, type Span } from '../../../text/span';
import type { AlgorithmCall } from '../algorithm-calls';
import { assignsIn } from '../checker/changes';
import { expressionsOf } from '../code';
import { asPostfixOperand } from './operands';

export const addEraseTitle = 'Erase the removed elements';
export const completeEraseTitle = 'Erase up to the end';

/** The range's end is written once more, so it must be the same both times. */
function endOf({ analysis, call, range: [, last] }: AlgorithmCall): string {
  const { file } = analysis.entity;
  const calls = expressionsOf(analysis, 'call').filter((each) => last && each !== last && encloses(last, each));
  const isStable = (each: Expression): boolean =>
    !!referenceIn(analysis, each)?.targets.every((fn) => fn.kind === 'function' && fn.declaration.const) &&
    typeIn(analysis, each).reference === '&';
  if (!last || assignsIn(analysis, last) || !calls.every(isStable))
    throw new Refusal('the end of the range would be evaluated twice', placeOf(file.path, last ?? call));
  return textAt(file, last);
}

function erasing(title: string, { analysis }: AlgorithmCall, rewritten: Span, edits: () => Edit[]): Action[] {
  return [
    {
      title,
      safe: false,
      preferred: true,
      intent: { rewrites: [placeOf(analysis.entity.file.path, rewritten)] },
      edits,
    },
  ];
}

export function addErase(use: AlgorithmCall): Action[] {
  const {
    analysis,
    call,
    container,
    range: [first],
    form,
  } = use;
  const begin = first?.kind === 'call' && first.callee.kind === 'member' ? first.callee : undefined;
  if (!container || form !== 'iterators') return [];
  const type = (begin && referenceIn(analysis, begin)?.object) ?? typeIn(analysis, container);
  const canErase =
    type.kind === 'external'
      ? /^(std::(vector|deque|list|w?string|basic_string)|Q(List|Vector|StringList))$/.test(type.name)
      : lookupInType(type, 'erase').entities.length > 0;
  const { file } = analysis.entity;
  const erase = `${asPostfixOperand(file, container)}${begin?.arrow ? '->' : '.'}erase(`;
  return canErase
    ? erasing(addEraseTitle, use, call, () => [
        insert(file, call.start, erase),
        insert(file, call.end, `, ${endOf(use)})`),
      ])
    : [];
}

export function completeErase(use: AlgorithmCall, erase: ExpressionOf<'call'>): Action[] {
  const { file } = use.analysis.entity;
  return erasing(completeEraseTitle, use, erase, () => [appendArgument(file, erase.args, endOf(use))]);
}
