import { mayUse } from '../../../usage/access/rights/accessibility';
import type { Denial } from '../denial/denials';
import {
  classType,
  declare,
  displayName,
  enclosingClasses,
  friendsOf,
  holdsWhenever,
  qualifiedName,
  scopeInside,
  type ClassEntity,
  type FriendEntity,
  type FunctionEntity,
} from '../../../semantics';
import type { Edit } from '../../../text/edit';
import { Refusal, type Action } from '../../../editing/action';
import { insert } from '../../../editing/insertion';
import { endsLine, eolAt, indentAt, lineEnd, startsLine } from '../../../editing/layout';
import { addMembers, endOfMembersNamedIn } from '../../../editing/sections';
import { befriend } from './befriend';

type Newcomer = ClassEntity | FunctionEntity;

/** Beside the other friends if it can be, and after every member that it names. */
function placeDeclaration(grantor: ClassEntity, text: string): Edit[] {
  const { file, declaration } = grantor;
  const last = friendsOf(grantor).findLast(
    ({ declaration: each }) =>
      !each.fromMacro &&
      !each.function?.body &&
      holdsWhenever(file, each, declaration) &&
      startsLine(file, each.start) &&
      endsLine(file, each.end),
  )?.declaration;
  const after = endOfMembersNamedIn(grantor, text);
  if (last && last.end >= after)
    return [insert(file, lineEnd(file, last.end), eolAt(file, last.end) + indentAt(file, last.start) + text)];
  const access = declaration.labels.at(-1)?.access ?? (declaration.key === 'class' ? 'private' : 'public');
  return addMembers(grantor, access, [text], { after });
}

/** The friend declaration for the end of a class, and the edits that declare ahead what it names. */
export function friendDeclarationFor(grantor: ClassEntity, newcomer: Newcomer): { text: string; preparations: Edit[] } {
  const { body } = grantor.declaration;
  if (!body || grantor.declaration.fromMacro) throw new Refusal(`a macro defines \`${grantor.name}\``, grantor.place);
  if (newcomer.name === '' || newcomer.scope.enclosingFunction || grantor.scope.enclosingFunction)
    throw new Refusal('a local or unnamed class cannot take part in this friendship', newcomer.place);
  if (newcomer.owner && (newcomer.owner.scope.templateDepth > 0 || !enclosingClasses(grantor).includes(newcomer.owner)))
    throw new Refusal(`\`${displayName(newcomer)}\` cannot be named in \`${grantor.name}\``, newcomer.place);
  // `befriend` spells the declaration in place of a blank one, and declares ahead what that needs.
  const at = body.end - 1;
  const blank = declare(
    { kind: 'friend', start: at, end: at, keywordAt: at },
    scopeInside(grantor),
    grantor,
  ) as FriendEntity;
  const [declaration, ...preparations] = befriend(blank, newcomer).edits();
  return { text: declaration?.text ?? '', preparations };
}

/** Befriends the function that is denied or, for a member, its outermost class, which can be declared ahead. */
export function addFriend({ actor, barrier: { keeper }, reference, naming, member }: Denial): Action[] {
  const { within, form } = reference;
  const classes = actor.classes.map(({ entity }) => entity).filter(({ scope }) => !scope.enclosingFunction);
  const cls = classes.findLast((each) => !enclosingClasses(keeper).includes(each)) ?? classes[0];
  const newcomer = within.kind === 'function' && !within.owner ? within : cls;
  // A class that trusts `main` has nothing left to hide.
  if (!newcomer || (newcomer.kind === 'function' && qualifiedName(newcomer) === 'main')) return [];
  const edits = (): Edit[] => {
    const asMember = { ...actor, classes: [...actor.classes, classType(keeper)] };
    if (!mayUse(asMember, { entity: member, isBase: form === 'base' }, naming))
      throw new Refusal(`a friend of \`${keeper.name}\` could not use \`${member.name}\` here either`, reference.place);
    const { text, preparations } = friendDeclarationFor(keeper, newcomer);
    return [...placeDeclaration(keeper, text), ...preparations];
  };
  return [{ title: `Befriend \`${displayName(newcomer)}\``, safe: false, edits }];
}
