import type { Expression } from '../../summary/expressions';
import { encloses, placeOf } from '../../text/span';
import {
  analysisOf,
  constructorsOf,
  isConstructor,
  isCopyOrMove,
  isForbidden,
  methodsOf,
  returnTypeOf,
  typeIn,
  type ClassEntity,
  type DeclaredEntity,
  type MemberEntity,
  type Type,
} from '../../semantics';
import { hiddenMentionsIn, type Doubt } from '../doubt';
import { isAssertion } from '../effects/macro-reads';
import { contactsIn, holds } from './contacts';

/** A constructor that makes an object from something other than its own kind. */
export function isOriginalConstructor(member: MemberEntity): boolean {
  return member.kind === 'function' && isConstructor(member) && !isCopyOrMove(member);
}

/**
 * Where code may call a non-public constructor of a class, copies aside, and no reference shows it. Unlike `unseenNeeds`
 * it lets code make and hand on objects openly, which is what a factory does.
 */
export function unseenConstructionIn(part: DeclaredEntity, cls: ClassEntity): Doubt | undefined {
  const guarded = constructorsOf(cls).filter(
    (fn) => fn.access !== 'public' && isOriginalConstructor(fn) && !isForbidden(fn),
  );
  if (guarded.length === 0) return undefined;
  const mentions = hiddenMentionsIn(part);
  const hidden = mentions.of(cls.name);
  if (hidden) return hidden;

  const analysis = analysisOf(part);
  const reason = `a constructor of \`${cls.name}\` may be called implicitly`;
  const isExactly = (type: Type | undefined): boolean => type?.kind === 'class' && type.entity === cls;
  const aggregate = analysis.references.find(
    ({ form, object }) =>
      form === 'construct' &&
      object?.kind === 'class' &&
      !isExactly(object) &&
      constructorsOf(object.entity).length === 0 &&
      holds(object, cls),
  );
  if (aggregate) return { reason, place: aggregate.place };
  const isAbstract = methodsOf(cls).some(({ declaration }) => declaration.pure);
  if (isAbstract || guarded.every(({ declaration }) => declaration.explicit)) return undefined;

  const operandsOf = (expression: Expression): (Expression | undefined)[] => {
    if (expression.kind === 'conditional') return [expression.whenTrue, expression.whenFalse];
    return expression.kind === 'binary' && expression.operator === '=' ? [expression.left, expression.right] : [];
  };
  const mixed = [...analysis.expressions.keys()].find(
    (expression) => operandsOf(expression).filter((each) => each && isExactly(typeIn(analysis, each))).length === 1,
  );
  const contacts = contactsIn(analysis, cls);
  const returnsIt = part.kind === 'function' && isExactly(returnTypeOf(part));
  // A macro can hide a `return` or an assignment.
  const code = part.kind === 'function' ? part.declaration.body : part.kind === 'class' ? undefined : part.declaration;
  const macro = (returnsIt || contacts.value ? [...mentions.knownMacros, ...mentions.unknownMacros] : []).find(
    ({ word, place }) => code && encloses(code, place) && !isAssertion(word),
  );
  const place = (mixed && placeOf(part.file.path, mixed)) ?? contacts.target ?? macro?.place;
  return place && { reason, place };
}
