import {
  basesOf,
  isInstanceMember,
  libraryFamilyOf,
  lookupInType,
  ownerOf,
  typeIn,
  type Base,
  type ClassEntity,
  type FunctionEntity,
  type Reference,
  type VariableEntity,
} from '../../../../semantics';
import { unparenthesized, type ExpressionOf } from '../../../../summary/expressions';
import { extentOf } from '../../../../summary/names';
import type { Edit } from '../../../../text/edit';
import { Refusal } from '../../../../editing/action';
import { separatorBefore } from '../../../../editing/calls';
import { insert, replace } from '../../../../editing/insertion';
import { textAt } from '../../../../editing/layout';
import { orderMatters } from '../../../../usage/calls/side-effects';
import type { Site } from '../grant/demands';
import { isRvalue } from '../grant/fields';

function derivesPublicly(cls: ClassEntity, base: ClassEntity, hops = 0): boolean {
  if (cls === base) return true;
  const isWay = ({ entity, specifier }: Base): boolean =>
    !!entity && specifier.access === 'public' && derivesPublicly(entity, base, hops + 1);
  return hops < 32 && basesOf(cls).some(isWay);
}

function checkObject(
  { reference, analysis }: Site,
  access: ExpressionOf<'member'>,
  member: FunctionEntity | VariableEntity,
  grantor: ClassEntity,
) {
  const { place, call, object } = reference;
  const holder = typeIn(analysis, access.object);
  const isPointerLike =
    holder.kind === 'pointer' ||
    holder.kind === 'array' ||
    libraryFamilyOf(holder) !== undefined ||
    lookupInType(holder, 'operator*').entities.length > 0;
  if (access.arrow && !isPointerLike)
    throw new Refusal(`the object before \`${member.name}\` has no \`operator*\``, place);
  if (object?.kind !== 'class' || !derivesPublicly(object.entity, grantor)) {
    throw new Refusal(`the object before \`${member.name}\` does not convert to \`${grantor.name}\``, place);
  }
  if (member.kind !== 'function') return;
  const { const: isConst, refQualifier } = member.declaration;
  if (!access.arrow && !isConst && !refQualifier && isRvalue(analysis, access.object)) {
    throw new Refusal(`\`${member.name}\` is called on a temporary`, place);
  }
  if (orderMatters(analysis, access.object, !!access.arrow, call?.items ?? [])) {
    throw new Refusal(`the object of \`${member.name}\` must be evaluated before the arguments`, place);
  }
}

/** Turns a use of a member into a call of the attorney's function `callee`, with the object as first argument. */
export function callThrough(
  site: Site,
  member: FunctionEntity | VariableEntity,
  callee: string,
  grantor: ClassEntity,
): Edit[] {
  const { expression, syntax, scope, place } = site.reference;
  const { file } = scope;
  const call = member.kind === 'function' ? site.reference.call : undefined;
  const name = syntax ? extentOf(syntax) : place;
  const explicitArguments = textAt(file, { start: place.end, end: name.end });
  const isRewrittenToo = ({ place: other, targets }: Reference): boolean =>
    other.start > place.end && other.end < name.end && targets.some((each) => ownerOf(each) === grantor);
  if (site.analysis.references.some(isRewrittenToo)) {
    throw new Refusal(`a template argument of \`${member.name}\` is itself a member`, place);
  }
  const opening = `${callee}${explicitArguments}(`;
  const end = call ? call.start + 1 : name.end;
  const closing = (hasObject: boolean): string => (!call ? ')' : hasObject ? separatorBefore(file, call) : '');
  if (expression?.kind !== 'member') {
    const hasObject = isInstanceMember(member);
    return [replace(file, { start: name.start, end }, opening + (hasObject ? '*this' : '') + closing(hasObject))];
  }
  if (!isInstanceMember(member)) {
    if (!['name', 'this'].includes(unparenthesized(expression.object).kind)) {
      throw new Refusal(`the static \`${member.name}\` is reached through an expression`, place);
    }
    return [replace(file, { start: expression.start, end }, opening + closing(false))];
  }
  checkObject(site, expression, member, grantor);
  const between = { start: expression.object.end, end };
  if (/\/[/*]/.test(textAt(file, between)))
    throw new Refusal(`a comment stands inside the use of \`${member.name}\``, place);
  return [
    insert(file, expression.start, opening + (expression.arrow ? '*' : '')),
    replace(file, between, closing(true)),
  ];
}

/** How a constructor is used, if a function of the attorney can stand in: after `new`, or as a value to hand on. */
export function constructionKind({ reference, analysis }: Site): 'new' | 'value' {
  const { expression, place, call } = reference;
  if (expression?.kind === 'new' && !expression.placement && expression.type.kind === 'named' && !call?.braces)
    return 'new';
  const facts = expression && analysis.expressions.get(expression);
  const isHandedOn = facts && !facts.parent && /^(return|declaration)$/.test(facts.statement?.kind ?? '');
  if (expression?.kind === 'call' && isHandedOn) return 'value';
  throw new Refusal('an attorney cannot construct this object in place, but a passkey can', place);
}

export function constructThrough({ reference: { expression, call, scope, place } }: Site, callee: string): Edit {
  const whole = expression ?? place;
  return call
    ? replace(scope.file, { start: whole.start, end: call.start }, callee)
    : replace(scope.file, whole, `${callee}()`);
}
