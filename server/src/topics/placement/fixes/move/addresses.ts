import {
  analysisOf,
  declaredInNamespace,
  isOrDerivesFrom,
  isTemplated,
  referenceIn,
  standardNameOf,
  typeIn,
  type Reference,
  type Type,
} from '../../../../semantics';
import { standardFunctionName } from '../../../../usage/calls/protocols';
import { isLvalue } from '../../../../usage/calls/value-category';
import { destinationsOf } from '../../../../usage/effects/destinations';
import type { Expression } from '../../../../summary/expressions';
import type { Edit } from '../../../../text/edit';
import { Refusal } from '../../../../editing/action';
import { bindsTightly, requireWritten } from '../../../../editing/calls';
import { replace } from '../../../../editing/insertion';
import { namespacePrefix, spellClass } from '../../../../editing/names';
import { declarator, styleOf } from '../../../../editing/style';
import type { Move } from './plan';
import { isWithin, needsQualifier } from './rivals';

/** `std::function` and `std::invoke` call a member with its object just as they call a function that takes it first. */

/** The `&` of `&T::f`. */
export function addressOf({ expression, within, call }: Reference): Expression | undefined {
  const parent = expression && analysisOf(within).expressions.get(expression)?.parent;
  return !call && expression?.kind === 'name' && parent?.kind === 'unary' && parent.operator === '&'
    ? parent
    : undefined;
}

/** Whether the new name will denote one function, as an address must. */
function isUnambiguous({ functions: [fn, overload], home, name }: Move): boolean {
  const mayMeetLibrary = !home.parent && standardFunctionName.test(name);
  return !!fn && !overload && !isTemplated(fn) && !mayMeetLibrary && declaredInNamespace(home, name).length === 0;
}

function rewriteAddress(move: Move, reference: Reference, address: Expression): Edit[] | undefined {
  const { cls, home, functions, self } = move;
  const { scope, within } = reference;
  const { file } = scope;
  const analysis = analysisOf(within);
  const isBare = isWithin(scope.innermostNamespace, home) && !needsQualifier(move, reference);
  const name = (isBare ? '' : namespacePrefix(home, scope)) + move.name;
  const { const: isConst, refQualifier, parameters = [] } = functions[0]?.declaration ?? {};
  const isOurs = (type?: Type): boolean => type?.kind === 'class' && isOrDerivesFrom(type.entity, cls);

  const call = analysis.expressions.get(address)?.parent;
  if (call?.kind === 'call' && standardNameOf(referenceIn(analysis, call)?.targets ?? []) === 'invoke') {
    const [callable, object] = call.args.items;
    if (callable !== address || !object) return undefined;
    const type = typeIn(analysis, object);
    const isPointer = type.kind === 'pointer' && isOurs(type.to) && bindsTightly(object);
    const binds = isPointer || (isOurs(type) && (isConst || refQualifier || isLvalue(analysis, object)));
    const opening = { start: call.start, end: object.start };
    return binds ? [replace(file, opening, `${name}(${isPointer ? '*' : ''}`)] : undefined;
  }
  const [wrapper, other] = destinationsOf(analysis, address) ?? [];
  const [signature] = wrapper?.kind === 'external' && wrapper.name === 'std::function' && !other ? wrapper.args : [];
  const [object] = signature?.kind === 'function' ? signature.parameters : [];
  if (isOurs(object))
    return isConst || refQualifier || object?.reference === '&' ? [replace(file, address, `&${name}`)] : undefined;
  if (object?.kind !== 'pointer' || !isOurs(object.to) || parameters.length > 0) return undefined;
  if (signature?.kind !== 'function' || signature.returns.reference || signature.returns.kind === 'external')
    return undefined;
  const parameter = declarator(styleOf(cls.model, file), `${isConst ? 'const ' : ''}${spellClass(cls, scope)}*`, self);
  return [replace(file, address, `[](${parameter}) { return ${name}(*${self}); }`)];
}

/** `hasOverload` says that the function gets another form for temporaries. */
export function rewriteAddresses(move: Move, hasOverload: boolean): Edit[] {
  return move.uses.flatMap((reference) => {
    const address = addressOf(reference);
    if (!address) return [];
    requireWritten(reference);
    const isPlain = !hasOverload && !reference.inMacro && isUnambiguous(move);
    const edits = isPlain ? rewriteAddress(move, reference, address) : undefined;
    if (!edits) throw new Refusal(`the address of \`${move.name}\` is taken`, reference.place);
    return edits;
  });
}
