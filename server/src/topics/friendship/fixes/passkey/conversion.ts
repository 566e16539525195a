import { targetOfFriend } from '../../../../usage/access/friend-targets';
import { needsOf } from '../../../../usage/access/needs';
import {
  declarationsOf,
  friendsOf,
  isConstructor,
  isVirtual,
  outOfLineMembersOf,
  primaryOf,
  unseenBaseOf,
  type ClassEntity,
  type FriendEntity,
  type FunctionEntity,
} from '../../../../semantics';
import { insidersOf } from '../../../../usage/effects/insiders';
import type { Edit } from '../../../../text/edit';
import { comparePlaces, encloses, type Place, type Span } from '../../../../text/span';
import { separatorBefore } from '../../../../editing/calls';
import { commentAbove, withOwnComments } from '../../../../editing/comments';
import { insert, replace } from '../../../../editing/insertion';
import { indentAt, lineOf, textAt } from '../../../../editing/layout';
import { editedText } from '../../../../editing/names';
import { isMovable, linesOf } from '../../../../editing/sections';
import type { Block } from '../grant/block';
import type { Demand } from '../grant/demands';
import { referencesInHead } from '../grant/signature';
import { mentionsOf } from './callers';

/** Whether an attribute such as `format(printf, 2, 3)` counts the parameters. */
export function countsParameters({ file, declaration }: FunctionEntity): boolean {
  const around =
    textAt(file, { start: declaration.start, end: declaration.name.start }) +
    textAt(file, { start: declaration.parameterList.end, end: declaration.body?.start ?? declaration.end });
  return /[(,]\s*\d+\s*[,)]/.test(around);
}

function isPlainPrivate(fn: FunctionEntity, grantor: ClassEntity): boolean {
  const { declaration, owner, access } = fn;
  const mayBeVirtual = isVirtual(fn) || (!!unseenBaseOf(grantor) && !declaration.static && !isConstructor(fn));
  if (owner !== grantor || access !== 'private' || mayBeVirtual || declaration.qt || !isMovable(fn)) return false;
  const declarations = declarationsOf(fn);
  const isUnmatched = outOfLineMembersOf(grantor).some(
    (other) => other.kind === 'function' && other.name === fn.name && primaryOf(other) === other,
  );
  return (
    !isUnmatched &&
    !countsParameters(fn) &&
    declarations.some((each) => each.declaration.body) &&
    declarations.every(
      ({ declaration: each }) => !each.fromMacro && !each.shared && !each.parameters[0]?.explicitObject,
    )
  );
}

/** Whether the function itself can take the key: it is private, and surely nobody but these friends calls it. */
export function isConvertible(
  { member: fn, sites }: Demand<FunctionEntity>,
  friends: readonly FriendEntity[],
  grantor: ClassEntity,
) {
  if (!isPlainPrivate(fn, grantor)) return false;
  const insiders = insidersOf(grantor);
  if (insiders.doubt || friendsOf(grantor).some(({ function: each }) => each?.declaration.defaulted)) return false;
  const isRewritten = (place: Place): boolean =>
    sites.some(({ reference }) => comparePlaces(reference.place, place) === 0);
  if (!isConstructor(fn)) {
    const { references, blindSpot } = mentionsOf(fn);
    return !blindSpot && references.every(({ place }) => isRewritten(place));
  }
  const own = new Set(friends.flatMap((friend) => targetOfFriend(friend).parts));
  const { uses, doubts } = needsOf(
    grantor,
    insiders.parts.filter((part) => !own.has(part)),
  );
  return (
    !uses.some(
      ({ member, reference }) => reference.targets.includes(fn) || (!reference.resolved && isConstructor(member)),
    ) && !doubts.some(({ member }) => !member || isConstructor(member))
  );
}

export function addKeyParameter({ file, declaration }: FunctionEntity, parameter: string): Edit {
  const { parameterList, parameters, variadic } = declaration;
  const inside = { start: parameterList.start + 1, end: parameterList.end - 1 };
  if (parameters.length === 0 && !variadic) return replace(file, inside, parameter);
  const separator = separatorBefore(file, { start: parameterList.start, items: [parameter] });
  // A list that starts on the next line keeps its bracket alone.
  const [first] = parameters;
  const startsBelow = first && lineOf(file, first.start) > lineOf(file, inside.start);
  return startsBelow ? insert(file, first.start, `${parameter}, `) : insert(file, inside.start, parameter + separator);
}

/** A comment above a friend declaration that stays behind is about the function that directly follows the friend. */
function commentOverFriend({ file, declaration }: FunctionEntity, block: Block): Span | undefined {
  const friend = block.removing.find((span) => lineOf(file, span.end) + 1 === lineOf(file, declaration.start));
  const isFriend = friend && friendsOf(block.grantor).some((each) => encloses(each.declaration, friend));
  return isFriend ? commentAbove(file, friend) : undefined;
}

/** Gives the function the key as its first parameter, and moves its declaration into the block. */
export function convert(fn: FunctionEntity, parameter: string, block: Block, makeExplicit: boolean): string[] {
  const { file, declaration } = fn;
  const whole = withOwnComments(file, declaration, fn.name);
  const edits = [addKeyParameter(fn, parameter)];
  if (makeExplicit && !declaration.explicit) edits.push(insert(file, declaration.name.start, 'explicit '));
  block.edits.push(...declarationsOf(fn).flatMap((each) => (each === fn ? [] : addKeyParameter(each, parameter))));
  const comment = commentOverFriend(fn, block);
  const lead = comment ? textAt(file, comment).trimEnd() : '';
  if (comment) block.removing.push({ start: comment.start, end: comment.start + lead.length });
  block.removing.push({ start: whole.start, end: declaration.end });
  block.follow(
    referencesInHead(fn)
      .map(({ name }) => name)
      .join(' '),
  );
  block.needsConstexpr ||= !!declaration.constexpr;
  const text = editedText(file, whole, edits);
  return linesOf(file, declaration, comment ? `${lead}\n${indentAt(file, declaration.start)}${text}` : text);
}
