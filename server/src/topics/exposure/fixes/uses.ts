import {
  analysisOf,
  descendantsOf,
  entityAround,
  isDependent,
  isKnownMacro,
  isMacroName,
  isStandardContainer,
  partsOfClass,
  reachOfMacro,
  typeOfVariable,
  type ClassEntity,
  type DeclaredEntity,
  type MemberEntity,
  type Model,
  type Reference,
} from '../../../semantics';
import { hiddenMentionsIn, type Doubt } from '../../../usage/doubt';
import { codeAbout } from '../layout';
import type { SourceFile } from '../../../index/source-file';
import { usagesOf } from '../../../usage/usages';
import { Refusal } from '../../../editing/action';
import type { Token } from '../../../syntax/lexer';
import { bodyOf, isSelector } from '../../../syntax/macros';
import { encloses } from '../../../text/span';
import { roleOfArgument } from '../../../usage/calls/macro-arguments';
import { isScalar } from '../../../usage/effects/destinations';
import { lineEnd, lineStart } from '../../../editing/layout';
import { codeIn } from '../../../editing/types';

/** Whether `name(...)` may be a use of the member. */
export function mayBeCalled(member: MemberEntity): boolean {
  if (member.kind !== 'variable') return true;
  const type = typeOfVariable(member);
  if (type.kind === 'pointer') return !/^(builtin|class|enum|pointer)$/.test(type.to.kind);
  return !isScalar(type) && !isStandardContainer(type);
}

/** Whether a token is an argument of its own, of a macro that may put it after an object or a class. */
function isSelectedArgument(model: Model, tokens: readonly Token[], at: number): boolean {
  if (!/^[(,]$/.test(tokens[at - 1]?.text ?? '')) return false;
  let [open, depth, position] = [at - 1, 0, 0];
  for (; open >= 0 && (depth > 0 || tokens[open]?.text !== '('); open--) {
    const text = tokens[open]?.text;
    depth += Number(text === ')') - Number(text === '(');
    if (depth === 0 && text === ',') position++;
  }
  const macro = tokens[open - 1]?.text;
  if (macro === undefined) return true;
  return isKnownMacro(model, macro)
    ? roleOfArgument(model, macro, position).selected
    : isMacroName(model, macro) || macro === 'offsetof';
}

/** Whether unparsed text or a macro's body may put a member's name after an object or a class. */
function maySelect(member: MemberEntity, family: readonly ClassEntity[], file: SourceFile, { place }: Doubt): boolean {
  const { model, name } = member;
  const macro = file.summary.macros.find(({ start }) => start === place.start);
  const start = lineStart(file, Math.max(place.start - 200, 0));
  // What did not parse has no summary, so its tokens are all that there is to ask.
  const tokens = macro ? bodyOf(macro) : codeIn(file.text.slice(start, lineEnd(file, place.end)));
  const isIt = (token: Token): boolean => token.text === name && (!!macro || start + token.start === place.start);
  const namesFamily = !!macro && family.some((cls) => reachOfMacro(model, macro.name).words.has(cls.name));
  if (!macro && !tokens.some(isIt)) return true;
  return tokens.some((token, at) => {
    const [before, after] = [tokens[at - 1], tokens[at + 1]?.text];
    if (!isIt(token) || after === '::' || (after === '(' && !mayBeCalled(member))) return false;
    if (before?.text === '::' && tokens[at - 2]?.text === 'std') return false;
    if (isSelector(before) || before?.text === '##' || before?.text === 'template') return true;
    return namesFamily || isSelectedArgument(model, tokens, at) || (!macro && !entityAround(model, file, place.start));
  });
}

/** The members of some classes, and the bodies that may define a subclass: by a macro's head, or as a local class. */
function codeInside(family: readonly ClassEntity[]): DeclaredEntity[] {
  const maySubclass = (entity: DeclaredEntity): boolean =>
    entity.kind === 'function' && (!!entity.declaration.macroArguments || analysisOf(entity).localClasses.length > 0);
  return [...family.flatMap(partsOfClass), ...family.flatMap(codeAbout).filter(maySubclass)];
}

/** Refuses if the member may be used out of sight, except in the code `exempt`. Returns whether it may be used there. */
function checkBlindSpots(
  member: MemberEntity,
  cls: ClassEntity,
  blindSpots: readonly Doubt[],
  exempt: ReadonlySet<DeclaredEntity>,
): boolean {
  const { model } = member;
  const family = [cls, ...descendantsOf(cls)];
  const inSight = blindSpots.filter(({ place }) => {
    const file = model.file(place.path);
    return !file || mayKnow(file, cls) || file.isHeader;
  });
  if (inSight.length === 0) return false;
  const isMacroAt = (file: SourceFile, { place }: Doubt): boolean =>
    file.summary.macros.some(({ start }) => start === place.start);
  const isExempt = (spot: Doubt): boolean =>
    [...exempt].some(
      ({ file, declaration }) =>
        file.path === spot.place.path && encloses(declaration, spot.place) && !isMacroAt(file, spot),
    );
  const hiddenIn = (parts: Iterable<DeclaredEntity>): Doubt | undefined =>
    [...parts].map((part) => hiddenMentionsIn(part).of(member.name)).find(Boolean);
  const doubt =
    inSight.find((spot) => {
      const file = model.file(spot.place.path);
      return !file || (!isExempt(spot) && maySelect(member, family, file, spot));
    }) ??
    // A bare name means the member only in the class and its subclasses.
    hiddenIn(codeInside(family).filter((part) => !exempt.has(part)));
  if (doubt) throw new Refusal(doubt.reason, doubt.place);
  return !!hiddenIn(exempt);
}

/** A file may count on what was included before it, or include the class by a path that was not found. */
function mayKnow(file: SourceFile, cls: ClassEntity): boolean {
  return cls.model.sees(file, cls.file) || (cls.file.isHeader && (file.isHeader || file.mentions(cls.name)));
}

/** The uses of a member in the code that can know its class. It refuses if some may be hidden, unless in `exempt`. */
export function visibleUsesOf(
  member: MemberEntity,
  cls: ClassEntity,
  exempt: ReadonlySet<DeclaredEntity> = new Set(),
): { sure: Reference[]; possible: Reference[]; isHiddenInside: boolean } {
  const { sure, possible, blindSpots } = usagesOf(member);
  const isHiddenInside = checkBlindSpots(member, cls, blindSpots, exempt);
  const mayMeanIt = ({ scope, object, targets, syntax, expression }: Reference): boolean => {
    if (targets.includes(member)) return true;
    const isBare = expression?.kind !== 'member' && !syntax?.qualifier;
    if (isBare && targets.some(({ kind }) => kind !== 'external') && !scope.enclosingClass) return false;
    // A template is instantiated wherever it is included.
    return mayKnow(scope.file, cls) || (!!object && isDependent(object) && cls.model.sees(cls.file, scope.file));
  };
  return { sure, possible: possible.filter(mayMeanIt), isHiddenInside };
}
