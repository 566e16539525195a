// Where two branches of an `#if` open the same brace, one is dropped. Its words still show whether it can matter.
import { encloses, overlaps, placeOf, type Place } from '../../text/span';
import {
  analysisOf,
  cached,
  isDependent,
  isKnownMacro,
  isTemplated,
  reachOfMacro,
  type ClassEntity,
  type DeclaredEntity,
} from '../../semantics';
import { isUnknownMacro, straysIn, unknownMacroBehind, type Doubt } from '../doubt';
import { contactsIn, holds, involves } from './contacts';
import { typesBehind } from './macro-types';
import { restrictionsOf } from './restrictions';

/** The dropped alternatives to a function's head or to parts of its body. None if it has other damage as well. */
const droppedFrom = cached((part: DeclaredEntity): Place[] => {
  const { file, declaration } = part;
  const { branches, damaged, includes } = file.summary;
  if (part.kind !== 'function' || damaged.length === 0 || includes.some((each) => overlaps(each, declaration)))
    return [];
  const own = branches.filter((branch) => overlaps(branch, declaration) && !encloses(branch, declaration));
  const dropped = damaged.filter((gap) =>
    branches.some(
      ({ start, end, group }) => start === gap.start && end === gap.end && own.some((each) => each.group === group),
    ),
  );
  const isWhole = damaged.every((gap) => dropped.includes(gap) || !overlaps(gap, declaration));
  return isWhole ? dropped.map((gap) => placeOf(file.path, gap)) : [];
});

function wordsIn({ model, file }: DeclaredEntity, branch: Place): string[] {
  const written = straysIn(file, branch).map(({ word }) => word);
  return written.flatMap((word) => [word, ...(isKnownMacro(model, word) ? reachOfMacro(model, word).words : [])]);
}

function mayReach(grantor: ClassEntity, part: DeclaredEntity, words: readonly string[]): boolean {
  const { model } = part;
  const isTelling = (word: string): boolean =>
    restrictionsOf(grantor).byName.has(word) ||
    isUnknownMacro(model, word) ||
    (isKnownMacro(model, word) && (reachOfMacro(model, word).pastes || !!unknownMacroBehind(model, word)));
  if (isTemplated(part) || words.some(isTelling) || contactsIn(analysisOf(part), grantor).any) return true;
  return typesBehind(part, words).some((type) => involves(type, grantor) || holds(type, grantor) || isDependent(type));
}

/** Unparsed text that names a friend may define a part of it, but not one that needs a class its file knows nothing of. */
function isInUnrelatedFile(grantor: ClassEntity, parts: readonly DeclaredEntity[], { place }: Doubt): boolean {
  const file = grantor.model.file(place.path);
  if (!file?.summary.damaged.some((gap) => encloses(gap, place)) || parts.some((part) => part.file === file))
    return false;
  return ![grantor.name, ...restrictionsOf(grantor).byName.keys()].some((name) => file.mentions(name));
}

/** Whether all the doubts about some code come from dropped or unparsed text that has nothing to do with the class. */
export function areAllMoot(grantor: ClassEntity, parts: readonly DeclaredEntity[], doubts: readonly Doubt[]): boolean {
  const branches = parts.flatMap((part) =>
    droppedFrom(part).map((place) => ({ part, place, words: wordsIn(part, place) })),
  );
  const comesFromOne = ({ place }: Doubt): boolean => {
    // A member that seems to lack a definition has it in the dropped head.
    const member = parts.find((part) => part.kind === 'function' && part.place === place);
    return branches.some((branch) =>
      member
        ? branch.part.name === member.name && branch.words.includes(member.name)
        : branch.place.path === place.path && encloses(branch.place, place),
    );
  };
  return (
    doubts.every((doubt) => comesFromOne(doubt) || isInUnrelatedFile(grantor, parts, doubt)) &&
    !branches.some(({ part, words }) => mayReach(grantor, part, words))
  );
}
