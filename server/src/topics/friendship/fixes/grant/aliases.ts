import { isTemplated, lookupName, scopeInside, type MemberEntity } from '../../../../semantics';
import { Refusal } from '../../../../editing/action';
import { insert } from '../../../../editing/insertion';
import { spellClass } from '../../../../editing/names';
import { inCasing, typeCasingOf, wordsOfName } from '../../../../editing/style';
import { someNode, type Node } from '../../../../summary/nodes';
import { underConditionsOf, type Block } from './block';
import { demandsOfKind, sitesOf, type Demand, type Site } from './demands';

function checkAliasable(member: MemberEntity, { reference }: Site): void {
  const { within, place, expression } = reference;
  const { name } = member;
  if (member.declaration.templates) throw new Refusal(`\`${name}\` is a non-public member template`, place);
  if (expression?.kind === 'member') throw new Refusal(`\`${name}\` is named through an object`, place);
  const isElaborated = (node: Node): boolean =>
    node.kind === 'named' && node.name.start === place.start && !!node.elaborated && node.elaborated !== 'typename';
  if (someNode(within.declaration, isElaborated)) {
    throw new Refusal(`\`${name}\` follows a class key, where no alias may stand`, place);
  }
}

/**
 * Types cannot take a key. The nested class `holder` gets a private alias for each, which only its friend can name, and
 * enumerators are reached through the alias of their enum. Returns the aliases.
 */
export function aliasTypes(demands: readonly Demand[], block: Block, holder: string): string[] {
  const { grantor } = block;
  const wanted = demandsOfKind(demands, 'class', 'enum', 'alias', 'enumerator');
  const aliases = new Map<MemberEntity, { name: string; lines: string[] }>();
  for (const [site, member] of sitesOf(wanted).reverse()) {
    const { syntax, scope, place } = site.reference;
    const type = member.kind === 'enumerator' ? member.enum : member;
    const isThroughEnum =
      member !== type && syntax?.qualifier && lookupName(syntax.qualifier, scope, 'type').entities[0]?.kind === 'enum';
    if (isThroughEnum) continue;
    checkAliasable(member, site);
    const owner = spellClass(grantor, scopeInside(grantor), { argumentsOf: () => '' }, 'type');
    const name =
      aliases.get(type)?.name ?? (type.name || inCasing([...wordsOfName(member.name), 'enum'], typeCasingOf(grantor)));
    const isInherited = type.owner !== grantor && isTemplated(grantor);
    const target = type.name
      ? `${isInherited ? 'typename ' : ''}${owner}::${type.name}`
      : `decltype(${owner}::${member.name})`;
    // A file that has no such `using` may be built as C++98.
    const alias = /\busing\s+\w+\s*=/.test(grantor.file.text)
      ? `using ${name} = ${target};`
      : `typedef ${target} ${name};`;
    if (!aliases.has(type)) aliases.set(type, { name, lines: underConditionsOf(type, [alias]) });
    block.follow(member.name);
    block.edits.push(insert(scope.file, place.start, member === type ? `${holder}::` : `${holder}::${name}::`));
  }
  return [...aliases.values()].flatMap(({ lines }) => lines);
}
