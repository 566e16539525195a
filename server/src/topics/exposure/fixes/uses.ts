import {
  analysisOf,
  descendantsOf,
  entityAround,
  isDependent,
  partsOfClass,
  reachOfMacro,
  type ClassEntity,
  type DeclaredEntity,
  type MemberEntity,
  type Reference,
} from '../../../semantics';
import { hiddenMentionsIn, type Doubt } from '../../../usage/doubt';
import { codeAbout } from '../layout';
import type { SourceFile } from '../../../index/source-file';
import { usagesOf } from '../../../usage/usages';
import { Refusal } from '../../../editing/action';

/** Whether unparsed text or a macro's body may put a member's name after an object or a class. */
function maySelect(
  { model, name }: MemberEntity,
  family: readonly ClassEntity[],
  file: SourceFile,
  { place }: Doubt,
): boolean {
  const macro = file.summary.macros.find(({ start }) => start === place.start);
  const text = macro?.body ?? file.text.slice(Math.max(place.start - 80, 0), place.end);
  const word = `${name.replace(/\$/g, '\\$')}\\b(?!\\s*::)${macro ? '' : '$'}`;
  if (new RegExp(`(\\.|->|::|##|\\btemplate)\\s*${word}`).test(text)) return true;
  const isArgument = new RegExp(`[(,]\\s*${word}`).test(text);
  if (!macro) return isArgument || !entityAround(model, file, place.start);
  const { selectsMembers, words } = reachOfMacro(model, macro.name);
  return (isArgument && selectsMembers) || family.some((cls) => words.has(cls.name));
}

/** The members of some classes, and the bodies that may define a subclass: by a macro's head, or as a local class. */
function codeInside(family: readonly ClassEntity[]): DeclaredEntity[] {
  const maySubclass = (entity: DeclaredEntity): boolean =>
    entity.kind === 'function' && (!!entity.declaration.macroArguments || analysisOf(entity).localClasses.length > 0);
  return [...family.flatMap(partsOfClass), ...family.flatMap(codeAbout).filter(maySubclass)];
}

function checkBlindSpots(member: MemberEntity, cls: ClassEntity, blindSpots: readonly Doubt[]): void {
  const { model } = member;
  const family = [cls, ...descendantsOf(cls)];
  const inSight = blindSpots.filter(({ place }) => {
    const file = model.file(place.path);
    return !file || mayKnow(file, cls) || file.isHeader;
  });
  const doubt =
    inSight.find((spot) => {
      const file = model.file(spot.place.path);
      return !file || maySelect(member, family, file, spot);
    }) ??
    // A bare name means the member only in the class and its subclasses.
    (inSight.length > 0 ? codeInside(family) : []).map((part) => hiddenMentionsIn(part).of(member.name)).find(Boolean);
  if (doubt) throw new Refusal(doubt.reason, doubt.place);
}

/** A file may count on what was included before it, or include the class by a path that was not found. */
function mayKnow(file: SourceFile, cls: ClassEntity): boolean {
  return cls.model.sees(file, cls.file) || (cls.file.isHeader && (file.isHeader || file.mentions(cls.name)));
}

/** The uses of a member in the code that can know its class. It refuses if some may be hidden. */
export function visibleUsesOf(member: MemberEntity, cls: ClassEntity): { sure: Reference[]; possible: Reference[] } {
  const { sure, possible, blindSpots } = usagesOf(member);
  checkBlindSpots(member, cls, blindSpots);
  const mayMeanIt = ({ scope, object, targets, syntax, expression }: Reference): boolean => {
    if (targets.includes(member)) return true;
    const isBare = expression?.kind !== 'member' && !syntax?.qualifier;
    if (isBare && targets.some(({ kind }) => kind !== 'external') && !scope.enclosingClass) return false;
    // A template is instantiated wherever it is included.
    return mayKnow(scope.file, cls) || (!!object && isDependent(object) && cls.model.sees(cls.file, scope.file));
  };
  return { sure, possible: possible.filter(mayMeanIt) };
}
