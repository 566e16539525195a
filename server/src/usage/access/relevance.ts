import {
  ancestorsOf,
  cached,
  isConstructor,
  isDestructor,
  isKnownMacro,
  isOperator,
  memberTableOf,
  reachOfMacro,
  unreadPartOf,
  unseenBaseOf,
  type ClassEntity,
  type DeclaredEntity,
  type FunctionEntity,
  type MemberEntity,
} from '../../semantics';
import { damageIn, isUnknownMacro, straysIn, unknownMacroBehind } from '../doubt';
import { mayHold, mayMention, rulesOut } from '../mentions';
import { unsureNamesOf } from './misreadings';
import { restrictionsOf } from './restrictions';

/** Members that code can use without spelling their name. */
export function isNameless(member: MemberEntity): member is FunctionEntity {
  const isCalledByLanguage = member.kind === 'function' && /^(begin|end|get|await_\w+)$/.test(member.name);
  return isConstructor(member) || isDestructor(member) || isOperator(member) || isCalledByLanguage;
}

export const namelessMembersOf = cached((cls: ClassEntity) => [...restrictionsOf(cls).members].filter(isNameless));

export function isPromise(cls: ClassEntity): boolean {
  return memberTableOf(cls).has('get_return_object');
}

/** Whether all that the class restricts is known, and can only be used by its name. */
export const restrictsNamesOnly = cached((cls: ClassEntity): boolean => {
  const { bases, unseenBases } = restrictionsOf(cls);
  const isKnown =
    !unseenBaseOf(cls) &&
    !isPromise(cls) &&
    ![cls, ...ancestorsOf(cls)].some((each) => unreadPartOf(each) ?? unsureNamesOf(each));
  return isKnown && bases.size + unseenBases.length === 0 && namelessMembersOf(cls).length === 0;
});

function maySpellRestricted(grantor: ClassEntity, part: DeclaredEntity): boolean {
  const { model, file, declaration } = part;
  const names = [...restrictionsOf(grantor).byName.keys()];
  const isTellingMacro = (word: string): boolean => {
    if (!isKnownMacro(model, word)) return isUnknownMacro(model, word);
    const { pastes, words, traits } = reachOfMacro(model, word);
    return (
      pastes || traits.has('unpacks') || !!unknownMacroBehind(model, word) || names.some((name) => words.has(name))
    );
  };
  return (
    mayMention(part, grantor.name, ...names) ||
    straysIn(file, declaration).some(({ word }) => isTellingMacro(word)) ||
    mayHold(part, (node) =>
      node.kind === 'variable' ? !!node.bindings : !node.kind && isTellingMacro(node.text ?? ''),
    )
  );
}

/** A prefilter: the declarations that are worth resolving to learn what they need from a class. */
export function relevantParts(grantor: ClassEntity, parts: readonly DeclaredEntity[]): readonly DeclaredEntity[] {
  if (!rulesOut(() => restrictsNamesOnly(grantor))) return parts;
  return parts.filter(
    (part) =>
      part.kind === 'class' ||
      !!part.declaration.fromMacro ||
      damageIn(part.file, part.declaration) ||
      maySpellRestricted(grantor, part),
  );
}
