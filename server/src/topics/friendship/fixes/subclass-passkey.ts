import { friendName } from '../../../usage/access/friendship';
import {
  isOrDerivesFrom,
  isTemplated,
  namespaceOf,
  scopeInside,
  type ClassEntity,
  type FriendEntity,
  type Scope,
} from '../../../semantics';
import type { Edit } from '../../../text/edit';
import { Refusal, type Action } from '../../../editing/action';
import { isDeclaredAbove } from '../../../editing/includes';
import { insertAbove, outermostClass } from '../../../editing/insertion';
import { freshName, isMentioned, namespacePrefix } from '../../../editing/names';
import { addMembers, stacked } from '../../../editing/sections';
import { declarator, inCasing, wordsOfName } from '../../../editing/style';
import { methodCasingOf } from '../../../editing/conventions';
import { Block } from './grant/block';
import { demandsOf, demandsOfKind, type Site } from './grant/demands';
import { Namer } from './grant/naming';
import { keyClassLines } from './passkey';
import { keyMembers } from './passkey/keyed-members';

export const subclassPasskeyTitle = 'Replace friends with a passkey for subclasses';

function checkBase(base: ClassEntity, grantor: ClassEntity): void {
  if (isTemplated(base)) throw new Refusal(`the base \`${base.name}\` is a template`, base.place);
  if (base.owner ?? base.scope.enclosingFunction)
    throw new Refusal(`the base \`${base.name}\` is not at namespace scope`, base.place);
  if (isOrDerivesFrom(base, grantor) || base === grantor) {
    throw new Refusal(
      `\`${base.name}\` is or derives from \`${grantor.name}\`, so protected members would do`,
      base.place,
    );
  }
}

/** Whether the code at a use finds the base's protected members by their bare names. */
function inheritsFrom({ reference }: Site, base: ClassEntity): boolean {
  for (let scope: Scope | undefined = reference.scope; scope; scope = scope.parent)
    if (scope.class && !isTemplated(scope.class) && isOrDerivesFrom(scope.class, base)) return true;
  return false;
}

function subclassPasskeyEdits(friends: readonly FriendEntity[], grantor: ClassEntity, base: ClassEntity): Edit[] {
  const { model } = base;
  checkBase(base, grantor);
  const demands = demandsOf(friends, grantor);
  const [type] = demandsOfKind(demands, 'class', 'enum', 'alias', 'enumerator');
  if (type)
    throw new Refusal(`\`${type.member.name}\` is a type or enumerator, which cannot take a key`, type.member.place);
  const listed = friends.find(({ declaration }) => declaration.shared);
  if (listed) throw new Refusal(`\`${friendName(listed)}\` is declared together with other friends`, listed.place);

  const isTaken = (name: string): boolean => isMentioned(model, name);
  const name = new Namer(base, grantor.name).typeName('key', isTaken);
  const maker = freshName(model, [inCasing(['make', ...wordsOfName(name)], methodCasingOf(base))], isTaken);
  const argumentAt = (site: Site): string => {
    if (!inheritsFrom(site, base))
      throw new Refusal(`this code does not inherit from \`${base.name}\` directly`, site.reference.place);
    return `${maker}()`;
  };

  // The key stands above the base. The grantor takes it by reference, so a declaration is all that it needs.
  const outer = outermostClass(grantor) ?? grantor;
  const isDeclared = isDeclaredAbove(base, outer.file, outer.declaration);
  const isNeighbour =
    namespaceOf(base) === namespaceOf(outer) && base.scope.block.internal === outer.scope.block.internal;
  if (!isDeclared && !isNeighbour)
    throw new Refusal(
      `\`${base.name}\` is neither declared above \`${grantor.name}\` nor in its namespace`,
      grantor.place,
    );
  const block = new Block(grantor);
  const prefix = isNeighbour ? '' : namespacePrefix(namespaceOf(base), scopeInside(grantor));
  const parameter = declarator(block.style, `const ${prefix}${name}&`, '');
  for (const friend of friends) block.takeFriend(friend);
  keyMembers(demands, friends, { parameter, argumentAt }, block, new Namer(grantor, base.name));

  const home = new Block(base);
  home.needsConstexpr = block.needsConstexpr;
  const head = `static ${block.needsConstexpr ? 'constexpr ' : ''}${name} ${maker}()`;
  return [
    ...(isDeclared ? [] : [insertAbove(outer.file, outer.declaration, [`class ${name};`])]),
    insertAbove(
      base.file,
      base.declaration,
      keyClassLines(name, [`friend ${base.declaration.key} ${base.name};`], [], home),
    ),
    ...addMembers(base, 'protected', home.definition(head, 'return {};')),
    ...block.finish(stacked(block.paragraphs)),
  ];
}

/** `friends` stand in one class and derive from `base`, which gets a protected function that makes the key. */
export function passkeyForSubclasses(friends: readonly FriendEntity[], base: ClassEntity): Action {
  return {
    title: subclassPasskeyTitle,
    safe: false,
    edits: () => subclassPasskeyEdits(friends, friends[0]?.owner ?? base, base),
  };
}
