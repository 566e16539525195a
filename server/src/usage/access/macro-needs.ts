// What code may need from a class through macros and unparsed text, where no reference shows it.
import {
  analysisOf,
  bulky,
  cachedIn,
  isConstructor,
  isDependent,
  isKnownMacro,
  isOpaque,
  lookupUnqualified,
  reachOfMacro,
  unreadPartOf,
  type ClassEntity,
  type DeclaredEntity,
  type MemberEntity,
  type Reference,
  type Type,
} from '../../semantics';
import {
  hiddenMentionsIn,
  isUnknownMacro,
  mayUse,
  straysIn,
  unanalysed,
  unknownMacroBehind,
  type Doubt,
  type Stray,
} from '../doubt';
import { spells } from '../mentions';
import { contactsIn, holds, involves } from './contacts';
import { macrosInUse, typesGivenTo, type MacroInUse } from './macro-types';
import type { AccessDoubt } from './needs';
import { signsCalling } from './operator-uses';
import { namelessMembersOf } from './relevance';
import { restrictionsOf } from './restrictions';

const scopeOfUse = (part: DeclaredEntity, { place }: Stray) =>
  analysisOf(part).references.find((reference) => reference.place.start === place.start)?.scope ?? part.scope;

/** A word that a macro neither pastes nor puts after an object is looked up where the macro is used. */
function mayMean(part: DeclaredEntity, macro: Stray, name: string, namesakes: readonly MemberEntity[]): boolean {
  const { words, selected, selectsMembers } = reachOfMacro(part.model, macro.word);
  const isMemberName = ({ name: word, expression, syntax }: Reference): boolean =>
    word === macro.word && (expression?.kind === 'member' || !!syntax?.qualifier);
  if (!words.has(name) || selected.has(name) || selectsMembers) return true;
  if (analysisOf(part).references.some(isMemberName) || [...selected].some((word) => isKnownMacro(part.model, word)))
    return true;
  const { entities, complete } = lookupUnqualified(name, scopeOfUse(part, macro));
  const isOpen = !complete && entities.every(({ kind }) => kind === 'external');
  return isOpen || entities.some((entity) => namesakes.includes(entity as MemberEntity));
}

/** All that its strays and macros hold. Undefined if a macro pastes, and so may make other names. */
const hiddenWordsOf = bulky(
  cachedIn((model, part: DeclaredEntity): string[] | undefined => {
    const reaches = hiddenMentionsIn(part).knownMacros.map(({ word }) => reachOfMacro(model, word));
    if (reaches.some(({ pastes }) => pastes)) return undefined;
    const strays = straysIn(part.file, part.declaration).map(({ word }) => word);
    return [...new Set([...strays, ...reaches.flatMap(({ words }) => [...words])])];
  }),
);

function namedNeeds(grantor: ClassEntity, part: DeclaredEntity): AccessDoubt[] {
  const mentions = hiddenMentionsIn(part);
  const strays = straysIn(part.file, part.declaration);
  const selecting = mentions.knownMacros.find(({ word }) => reachOfMacro(part.model, word).selectsMembers);
  const { references } = analysisOf(part);
  // In `OBJECT_DOT size = 1;` the member even reads as a variable that is declared.
  const isSelectable = (name: string): boolean =>
    references.some((each) => each.inMacro && each.name === name && each.expression?.kind !== 'member') ||
    (references.some((each) => each.name === selecting?.word && !each.call) && spells(part, name));
  const { byName } = restrictionsOf(grantor);
  const hidden = selecting ? undefined : hiddenWordsOf(part.model, part);
  return (hidden?.filter((word) => byName.has(word)) ?? [...byName.keys()]).flatMap((name): AccessDoubt[] => {
    const namesakes = byName.get(name);
    const [member] = namesakes;
    if (!member || isConstructor(member)) return [];
    const stray = strays.find(({ word }) => word === name);
    if (stray) return [{ ...unanalysed(stray), member }];
    const macro =
      mentions.macrosMaking(name).find((each) => mayMean(part, each, name, namesakes)) ??
      (selecting && isSelectable(name) ? selecting : undefined);
    return macro ? [{ ...mayUse(macro, name), member }] : [];
  });
}

/** Whether a value of a type may be, or lead to, an object of the class. */
function mayLeadTo(grantor: ClassEntity, part: DeclaredEntity, type: Type): boolean {
  if (involves(type, grantor) || holds(type, grantor)) return true;
  return isOpaque(type) && (isDependent(type) || !!contactsIn(analysisOf(part), grantor).any);
}

const unknownMacroUsesIn = bulky(
  cachedIn((model, part: DeclaredEntity) =>
    analysisOf(part).references.flatMap((use) => {
      const { form, name, targets, syntax } = use;
      if (form !== 'name' || targets[0]?.kind !== 'external' || syntax?.qualifier) return [];
      const macro = isUnknownMacro(model, name) ? name : isKnownMacro(model, name) && unknownMacroBehind(model, name);
      return macro ? [{ use, macro }] : [];
    }),
  ),
);

/** A macro of unknown meaning may use any member of what it is handed. Without arguments, it may use what is in scope. */
function unknownMacroNeeds(grantor: ClassEntity, part: DeclaredEntity): Doubt[] {
  const analysis = analysisOf(part);
  const isHanded = (use: Reference): boolean => {
    if (use.call?.items.length) return typesGivenTo(analysis, use).some((type) => mayLeadTo(grantor, part, type));
    const facts = use.expression && analysis.expressions.get(use.expression);
    const isStatement = !!use.call || (facts?.statement?.kind === 'expression' && !facts.parent);
    return isStatement && !!contactsIn(analysis, grantor).any;
  };
  return unknownMacroUsesIn(part.model, part)
    .filter(({ use, macro }) => isHanded(use) || (macro === use.name && use.call && unreadPartOf(grantor)))
    .map(({ use, macro }) => ({ reason: `the macro \`${macro}\` is not defined in the workspace`, place: use.place }));
}

function mayCall(member: MemberEntity, { word }: MacroInUse): boolean {
  const { punctuators, words } = reachOfMacro(member.model, word);
  const signs = signsCalling(member);
  return !signs || words.has('operator') || signs.some((sign) => punctuators.has(sign) || words.has(sign));
}

/** Unseen code that names the class, or a macro that gets hold of its objects, may construct, copy or convert them. */
function namelessNeeds(grantor: ClassEntity, part: DeclaredEntity): AccessDoubt[] {
  const { model } = part;
  const { bases } = restrictionsOf(grantor);
  const { knownMacros } = hiddenMentionsIn(part);
  const nameless = namelessMembersOf(grantor);
  const unpacks = ({ word }: Stray): boolean => reachOfMacro(model, word).traits.has('unpacks');
  if (nameless.length + bases.size === 0 && !knownMacros.some(unpacks)) return [];
  const reaching = macrosInUse(model, part).filter(({ types }) => types.some((type) => mayLeadTo(grantor, part, type)));
  const handling = reaching.filter(
    ({ word, types }) =>
      reachOfMacro(model, word).traits.has('dereferences') ||
      types.some((type) => type.kind !== 'pointer' && mayLeadTo(grantor, part, type)),
  );
  const handles = ({ word, place }: Stray): Doubt => ({
    reason: `the macro \`${word}\` may handle objects of \`${grantor.name}\``,
    place,
  });
  const stray = straysIn(part.file, part.declaration).find(({ word }) => word === grantor.name);
  const doubts = nameless.flatMap((member): AccessDoubt[] => {
    const macro = handling.find((each) => mayCall(member, each));
    const doubt = stray ? unanalysed(stray) : macro && handles(macro);
    return doubt ? [{ ...doubt, member }] : [];
  });
  if (stray && bases.size > 0) doubts.push(unanalysed(stray));
  return [...doubts, ...reaching.filter((macro) => bases.size > 0 || unpacks(macro)).map(handles)];
}

export function macroNeeds(grantor: ClassEntity, part: DeclaredEntity): AccessDoubt[] {
  const unknown = unknownMacroNeeds(grantor, part);
  if (hiddenMentionsIn(part).isEmpty) return unknown;
  return [...namedNeeds(grantor, part), ...namelessNeeds(grantor, part), ...unknown];
}
