import { isOrDerivesFrom, isTemplated, type ClassEntity, type FriendEntity } from '../../../../semantics';
import type { Edit } from '../../../../text/edit';
import { classLines } from '../../../../editing/style';
import { isTakenIn } from '../../../../editing/members';
import { stacked } from '../../../../editing/sections';
import { aliasTypes } from '../grant/aliases';
import { Block } from '../grant/block';
import { demandsOf, type Site } from '../grant/demands';
import { clientName, Namer } from '../grant/naming';
import { spellGrantor } from '../grant/spelling';
import { unserved } from '../grant/served';
import { keyMembers } from './keyed-members';

/**
 * The constructor is private and has a body: one that is `= default` would leave the class an aggregate before C++20,
 * and then anyone could make a key from `{}`.
 */
export function keyClassLines(
  name: string,
  friend: readonly string[],
  more: readonly string[],
  block: Block,
): string[] {
  const constructor = `${block.needsConstexpr ? 'constexpr ' : ''}${name}() {}`;
  return classLines(block.style, `class ${name}`, block.nested([...friend, constructor, ...more]));
}

/** How the code at a use makes a key that is nested in the grantor. */
export function keyArgumentAt(grantor: ClassEntity, key: string, site: Site): string {
  const { enclosingClass: around } = site.reference.scope;
  if (around && !isTemplated(around) && !isTemplated(grantor) && isOrDerivesFrom(around, grantor)) return `${key}{}`;
  const spelled = spellGrantor(grantor, site);
  if (!spelled || (site.reference.inMacro && spelled.text.includes(','))) return '{}';
  return `${spelled.isDependent ? 'typename ' : ''}${spelled.text}::${key}{}`;
}

/** The key is nested in the grantor, where the friend declaration can stand word for word and mean the same. */
export function passkeyEdits(friend: FriendEntity, inBatch?: boolean): Edit[] {
  const grantor = friend.owner;
  const block = new Block(grantor);
  const demands = unserved(demandsOf([friend], grantor), block, inBatch);
  const friendLines = block.takeFriend(friend);
  if (demands.length === 0) return block.finish([]);
  const namer = new Namer(grantor, clientName(friend));
  const name = namer.typeName('key', (each) => isTakenIn(grantor, each));
  keyMembers(
    demands,
    [friend],
    { parameter: name, argumentAt: (site) => keyArgumentAt(grantor, name, site) },
    block,
    namer,
  );
  const aliases = aliasTypes(demands, block, name);
  return block.finish(stacked([keyClassLines(name, friendLines, aliases, block), ...block.paragraphs]));
}
