import type { FriendEntity } from '../../../../semantics';
import type { Edit } from '../../../../text/edit';
import { classLines } from '../../../../editing/style';
import { isTakenIn } from '../../../../editing/members';
import { stacked } from '../../../../editing/sections';
import { aliasTypes } from '../grant/aliases';
import { Block } from '../grant/block';
import { demandsOf, type Site } from '../grant/demands';
import { clientName, Namer } from '../grant/naming';
import { spellGrantor } from '../grant/spelling';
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

/** The key is nested in the grantor, where the friend declaration can stand word for word and mean the same. */
export function passkeyEdits(friend: FriendEntity): Edit[] {
  const grantor = friend.owner;
  const demands = demandsOf([friend], grantor);
  const block = new Block(grantor);
  const namer = new Namer(grantor, clientName(friend));
  const name = namer.typeName('key', (each) => isTakenIn(grantor, each));
  const argumentAt = (site: Site): string => {
    const spelled = spellGrantor(grantor, site);
    return spelled ? `${spelled.isDependent ? 'typename ' : ''}${spelled.text}::${name}{}` : '{}';
  };
  const friendLines = block.takeFriend(friend);
  keyMembers(demands, [friend], { parameter: name, argumentAt }, block, namer);
  const aliases = aliasTypes(demands, block, name);
  return block.finish(stacked([keyClassLines(name, friendLines, aliases, block), ...block.paragraphs]));
}
