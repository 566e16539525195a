import {
  analysisOf,
  declarationsOf,
  isVirtual,
  returnTypeOf,
  type ClassEntity,
  type FunctionEntity,
} from '../../../semantics';
import { effectOn, effectThrough, onlyReads } from '../../../usage/effects/effects';
import type { Edit } from '../../../text/edit';
import { Refusal, type Action } from '../../../editing/action';
import { insert } from '../../../editing/insertion';
import { visibleUsesOf } from './uses';

export const returnConstTitle = 'Return const';

function checkCallers(fn: FunctionEntity, cls: ClassEntity): void {
  const { sure, possible } = visibleUsesOf(fn, cls);
  const effectOf = returnTypeOf(fn).reference ? effectOn : effectThrough;
  for (const reference of [...sure, ...possible]) {
    const { within, expression, call, place, resolved, unevaluated } = reference;
    const analysis = analysisOf(within);
    const result = call && expression && analysis.expressions.get(expression)?.parent;
    if (!result && !resolved && expression?.kind === 'member') continue;
    if (!result) throw new Refusal(`\`${fn.name}\` is used other than by calling it`, place);
    const effect = unevaluated ? 'escape' : effectOf(analysis, result);
    if (effect === 'write') throw new Refusal(`a caller writes through the result of \`${fn.name}\``, place);
    if (!onlyReads(effect)) throw new Refusal(`a caller may write through the result of \`${fn.name}\``, place);
  }
}

function addConst({ declaration, file, name, place }: FunctionEntity): Edit {
  const { returns, fromMacro, shared } = declaration;
  if (fromMacro ?? shared) throw new Refusal(`the declaration of \`${name}\` cannot be edited`, place);
  if (returns?.kind !== 'reference' && returns?.kind !== 'pointer')
    throw new Refusal(`the return type of \`${name}\` is an alias or is deduced`, place);
  const { to } = returns;
  const count = (pattern: RegExp): number => file.text.match(pattern)?.length ?? 0;
  const putsConstLast = count(/[\w>] const\s*[&*]/g) > count(/\bconst [\w:<>]+\s*[&*]/g);
  if (to.kind !== 'pointer' && to.kind !== 'member-pointer' && !putsConstLast) return insert(file, to.start, 'const ');
  return insert(file, to.end, /\s/.test(file.text[to.end - 2] ?? '') && to.kind === 'pointer' ? 'const ' : ' const');
}

export function returnConst(fn: FunctionEntity, cls: ClassEntity): Action {
  return {
    title: returnConstTitle,
    intent: { addsConst: true },
    safe: false,
    edits() {
      if (isVirtual(fn)) throw new Refusal(`\`${fn.name}\` is virtual, so other classes share its signature`, fn.place);
      checkCallers(fn, cls);
      return declarationsOf(fn).map(addConst);
    },
  };
}
