import {
  ancestorsOf,
  cached,
  isConstructor,
  isDestructor,
  isKnownMacro,
  isOperator,
  reachOfMacro,
  unreadPartOf,
  unseenBaseOf,
  type ClassEntity,
  type DeclaredEntity,
  type FunctionEntity,
  type MemberEntity,
} from '../../semantics';
import { damageIn } from '../doubt';
import { restrictionsOf } from './restrictions';

/** Members that code can use without spelling their name. */
export function isNameless(member: MemberEntity): member is FunctionEntity {
  const isCalledByLanguage = member.kind === 'function' && /^(begin|end|get|await_\w+)$/.test(member.name);
  return isConstructor(member) || isDestructor(member) || isOperator(member) || isCalledByLanguage;
}

/** Whether all that the class restricts is known, and can only be used by its name. */
export const restrictsNamesOnly = cached((cls: ClassEntity): boolean => {
  const { members, bases, unseenBases } = restrictionsOf(cls);
  const isKnown = !unseenBaseOf(cls) && ![cls, ...ancestorsOf(cls)].some(unreadPartOf);
  return isKnown && bases.size + unseenBases.length === 0 && ![...members].some(isNameless);
});

const word = /[\w$\u0080-\uffff]+/g;
const structuredBinding = /\bauto[\s&]*\[/;

function spellsRestricted(grantor: ClassEntity, { model, file, declaration }: DeclaredEntity): boolean {
  const { byName } = restrictionsOf(grantor);
  const text = file.text.slice(declaration.start, declaration.end);
  const isTelling = (each: string): boolean => {
    if (byName.has(each) || each === grantor.name) return true;
    const reach = isKnownMacro(model, each) ? reachOfMacro(model, each) : undefined;
    return (
      !!reach && (reach.pastes || reach.words.has('auto') || [...byName.keys()].some((name) => reach.words.has(name)))
    );
  };
  return (text.match(word) ?? []).some(isTelling) || structuredBinding.test(text) || text.includes('\\');
}

/** The declarations that are worth resolving to learn what they need from a class. */
export function relevantParts(grantor: ClassEntity, parts: readonly DeclaredEntity[]): readonly DeclaredEntity[] {
  if (!restrictsNamesOnly(grantor)) return parts;
  return parts.filter(
    (part) =>
      part.kind === 'class' ||
      !!part.declaration.fromMacro ||
      spellsRestricted(grantor, part) ||
      damageIn(part.file, part.declaration),
  );
}
