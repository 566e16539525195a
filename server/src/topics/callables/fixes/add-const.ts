import { Refusal, type Action } from '../../../editing/action';
import { insert } from '../../../editing/insertion';
import {
  declarationsOf,
  fieldsOf,
  isInstanceMember,
  isVirtual,
  lacksDefinition,
  type FunctionEntity,
} from '../../../semantics';
import { hiddenMentionsIn } from '../../../usage/doubt';
import { onlyReads } from '../../../usage/effects/effects';
import { callablesOfFunction } from '../callable';
import { isPlainCode } from '../code';
import { stateUsesOf } from '../state';

export const addConstTitle = 'Make the call operator const';

function requireConstBody(fn: FunctionEntity): void {
  for (const definition of callablesOfFunction(fn)) {
    const { analysis, body, place } = definition;
    const fields = fn.owner ? fieldsOf(fn.owner) : [];
    const hidden = fields.flatMap(({ name }) => hiddenMentionsIn(analysis.entity).of(name) ?? [])[0];
    if (hidden) throw new Refusal(hidden.reason, hidden.place);
    if (!isPlainCode(analysis.entity.file, body)) throw new Refusal('its body could not be read in full', place);
    for (const { variable, effect, place: at } of stateUsesOf(definition)) {
      const isMutable = variable.kind === 'variable' && variable.declaration.mutable;
      if (!isMutable && !onlyReads(effect)) throw new Refusal(`it may change \`${variable.name}\``, at);
    }
    for (const { targets, implicitThis, name, place: at } of analysis.references) {
      const needsWrite = targets.every(
        (each) => each.kind === 'function' && isInstanceMember(each) && !each.declaration.const,
      );
      if (implicitThis && needsWrite) throw new Refusal(`it calls \`${name}\`, which is not const`, at);
    }
    for (const [expression, { parent, reference }] of analysis.expressions) {
      const member = parent?.kind === 'member' ? analysis.expressions.get(parent)?.reference : reference;
      const isReadOnly = member?.targets.some(
        (each) => each.kind === 'variable' || (each.kind === 'function' && each.declaration.const),
      );
      if (expression.kind === 'this' && !isReadOnly)
        throw new Refusal('it uses `this` as a pointer to non-const', {
          ...place,
          start: expression.start,
          end: expression.end,
        });
    }
  }
}

export function addConst(fn: FunctionEntity): Action {
  return {
    title: addConstTitle,
    safe: true,
    intent: { addsConst: true },
    edits() {
      if (isVirtual(fn)) throw new Refusal('the operator is virtual', fn.place);
      if (lacksDefinition(fn)) throw new Refusal('its definition is not in the workspace', fn.place);
      requireConstBody(fn);
      return declarationsOf(fn).map(({ file, declaration, place }) => {
        if (declaration.fromMacro) throw new Refusal('a macro declares the operator', place);
        return insert(file, declaration.parameterList.end, ' const');
      });
    },
  };
}
