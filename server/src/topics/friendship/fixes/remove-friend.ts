import { targetOfFriend } from '../../../usage/access/friend-targets';
import { friendName } from '../../../usage/access/friendship';
import {
  analysisOf,
  branchesAround,
  declaredInNamespace,
  displayName,
  entitiesIn,
  friendsOf,
  holdsWhenever,
  namespaceOf,
  ownerOf,
  type FriendEntity,
  type FunctionEntity,
  type MemberEntity,
} from '../../../semantics';
import { referencesIn } from '../../../usage/usages';
import { applyEdits, type Edit } from '../../../text/edit';
import { encloses, type Span } from '../../../text/span';
import { Refusal, type Action } from '../../../editing/action';
import { ownCommentAbove } from '../../../editing/comments';
import { insertAbove, insertBelow, outermostClass, replace } from '../../../editing/insertion';
import { indentAt, lineOf, reindent, textAt } from '../../../editing/layout';
import { removeFromClass } from '../../../editing/removal';

/** The declaration, with the comment above it unless that may describe the next declaration as well. */
function extentToRemove({ file, declaration, name }: FriendEntity): Span {
  const comment = ownCommentAbove(file, declaration, name);
  const headsFriends = /^\s*friend\b/.test(file.lines.textOf(lineOf(file, declaration.end) + 1));
  return comment && !headsFriends ? { start: comment.start, end: declaration.end } : declaration;
}

/** Cuts one name out of `friend A, B;`. */
function removeFromList(friend: FriendEntity): Edit[] {
  const listed = friendsOf(friend.owner).filter(({ declaration }) => declaration.start === friend.declaration.start);
  const position = listed.indexOf(friend);
  const [previous, own, next] = [-1, 0, 1].map((step) => listed[position + step]?.declaration.type);
  if (own && previous) return [replace(friend.file, { start: previous.end, end: own.end }, '')];
  if (own && next) return [replace(friend.file, { start: own.start, end: next.start }, '')];
  throw new Refusal(`\`${friendName(friend)}\` is declared together with other friends`, friend.place);
}

function isDeclaredBefore(friend: FriendEntity, other: MemberEntity): boolean {
  const { model, file, declaration } = friend;
  if (other.file !== file)
    return model.sees(file, other.file) && branchesAround(other.file, other.declaration).length === 0;
  return other.declaration.start < declaration.start && holdsWhenever(file, other.declaration, declaration);
}

/** Some compilers let `friend class X;` declare `X`, so code after it that names `X` gets a declaration of its own. */
function keepClassDeclared(friend: FriendEntity): Edit[] {
  const { file, declaration, name, model } = friend;
  const { type } = declaration;
  const outer = outermostClass(friend);
  if (type?.kind !== 'named' || !type.elaborated || type.name.qualifier || type.name.args || !outer) return [];
  if (targetOfFriend(friend).classes.some(({ owner }) => owner) || name === friend.owner.name) return [];
  const declared = declaredInNamespace(namespaceOf(friend), name);
  if (declared.some((other) => isDeclaredBefore(friend, other))) return [];
  const nextDeclared = Math.min(
    ...declared.filter((other) => other.file === file).map((other) => other.declaration.start),
  );
  const isNamed = referencesIn(model, [file], name).some(
    ({ place, within }) => within.kind !== 'friend' && place.start > declaration.end && place.start < nextDeclared,
  );
  if (!isNamed) return [];
  const head = declaration.templates?.map((span) => `${textAt(file, span)} `).join('') ?? '';
  return [insertAbove(file, outer.declaration, [`${head}${type.elaborated} ${name};`])];
}

/** A friend declaration may be all that tells callers about a function. Then a plain declaration takes its place. */
function keepFunctionDeclared(friend: FriendEntity, fn: FunctionEntity): Edit[] {
  const { file, declaration, owner } = friend;
  const { name } = fn.declaration;
  const { status, functions } = targetOfFriend(friend);
  if (name.qualifier || name.global || name.args || status === 'undefined') return [];
  const outer = outermostClass(friend) ?? owner;
  const others = functions.filter((other) => other !== fn);
  if (others.some((other) => (!other.friendOf || other.friendOf === owner) && isDeclaredBefore(friend, other)))
    return [];

  const next = others.find(
    (other) => other.file === file && !other.friendOf && holdsWhenever(file, other.declaration, declaration),
  );
  const mayCallIt = (reference: { name: string; targets: readonly unknown[]; resolved: boolean }): boolean =>
    reference.name === fn.name &&
    (!reference.resolved ||
      reference.targets.length === 0 ||
      reference.targets.some((target) => functions.includes(target as FunctionEntity)));
  const callers = entitiesIn(friend.model, file).filter(
    (entity) => entity !== friend && analysisOf(entity).references.some(mayCallIt),
  );
  const early = callers.filter(
    (caller) => caller.declaration.start < (next?.declaration.start ?? Infinity) && caller !== next,
  );
  if (next && early.length === 0) return [];

  const keyword =
    /^friend\s*/.exec(file.text.slice(declaration.keywordAt, declaration.keywordAt + 80))?.[0] ?? 'friend';
  const references = analysisOf(friend).references.filter(({ form, syntax }) => form === 'name' && !syntax?.qualifier);
  const nested = references.filter(({ targets }) => targets.some(ownerOf));
  const isInside = early.some((caller) => encloses(outer.declaration, caller.declaration));
  if (
    owner.scope.templateDepth > 0 ||
    !holdsWhenever(file, declaration, outer.declaration) ||
    (isInside && nested.length > 0) ||
    outer.scope.enclosingFunction
  ) {
    throw new Refusal(
      `this is the only declaration of \`${fn.name}\`, and it cannot stand outside the class as it is`,
      friend.place,
    );
  }
  const qualifications = nested.flatMap(({ place, targets: [target] }) => {
    const holder = target && ownerOf(target);
    return holder ? [{ ...place, end: place.start, text: `${displayName(holder)}::` }] : [];
  });
  const edits = [
    ...qualifications,
    replace(file, { start: declaration.keywordAt, end: declaration.keywordAt + keyword.length }, ''),
  ];
  const plain = applyEdits(
    textAt(file, declaration),
    edits.map((edit) => ({ ...edit, start: edit.start - declaration.start, end: edit.end - declaration.start })),
  );
  const lines = reindent(plain, indentAt(file, declaration.start), '').split(/\r\n?|\n/);
  if (!isInside) return [insertBelow(file, outer.declaration, lines)];
  if (outer !== owner || outer.declaration.name?.qualifier) {
    throw new Refusal(`the class itself calls \`${fn.name}\`, and this is its only declaration`, friend.place);
  }
  const isAnnounced = declaredInNamespace(namespaceOf(outer), outer.name).some(
    (other) => other !== outer && isDeclaredBefore(friend, other),
  );
  return [
    insertAbove(file, outer.declaration, isAnnounced ? lines : [`${outer.declaration.key} ${outer.name};`, ...lines]),
  ];
}

/** The text that goes from the class, and the other edits, which keep the friend's name declared. */
export function friendRemovalOf(friend: FriendEntity): { span?: Span; edits: Edit[] } {
  const { declaration } = friend;
  if (declaration.fromMacro) throw new Refusal('a macro declares this friend', friend.place);
  const hasDirective = /^\s*#/m.test(textAt(friend.file, declaration));
  if (hasDirective) throw new Refusal('a preprocessor directive stands inside the declaration', friend.place);
  if (declaration.shared) return { edits: removeFromList(friend) };
  const kept = friend.function ? keepFunctionDeclared(friend, friend.function) : keepClassDeclared(friend);
  return { span: extentToRemove(friend), edits: kept };
}

export function removeFriendEdits(friend: FriendEntity): Edit[] {
  const { span, edits } = friendRemovalOf(friend);
  return [...removeFromClass(friend.owner, span ? [span] : []), ...edits];
}

export function removeFriend(friend: FriendEntity, title: string, safe: boolean): Action {
  return { title, safe, edits: () => removeFriendEdits(friend) };
}
