import {
  isConstructor,
  lookupUnqualified,
  scopeInside,
  type FriendEntity,
  type FunctionEntity,
  type VariableEntity,
} from '../../../../semantics';
import type { Edit } from '../../../../text/edit';
import { Refusal } from '../../../../editing/action';
import { freshName } from '../../../../editing/names';
import { classLines, inCasing } from '../../../../editing/style';
import { isTakenIn } from '../../../../editing/members';
import { stacked } from '../../../../editing/sections';
import { methodCasingOf } from '../../../../editing/conventions';
import { aliasTypes } from '../grant/aliases';
import { Block, underConditionsOf } from '../grant/block';
import { demandsOf, demandsOfKind, sitesOf, type Site } from '../grant/demands';
import { checkCalls } from '../grant/forwarding';
import { clientName, Namer } from '../grant/naming';
import { referencesInHead } from '../grant/signature';
import { spellGrantor } from '../grant/spelling';
import { unserved } from '../grant/served';
import { callThrough, constructionKind, constructThrough } from './calls';
import { accessors, factory, forwarder } from './functions';

/** The attorney is nested in the grantor, which gives it access without any friendship. */
export function attorneyEdits(friend: FriendEntity, inBatch?: boolean): Edit[] {
  const grantor = friend.owner;
  const block = new Block(grantor, 1);
  const demands = unserved(demandsOf([friend], grantor), block, inBatch);
  const target = { cls: grantor, spelled: grantor.name };
  const namer = new Namer(grantor, clientName(friend));
  const attorney = namer.typeName('attorney', (each) => isTakenIn(grantor, each));
  const friendLines = block.takeFriend(friend);
  if (demands.length === 0) return block.finish([]);
  const members = demandsOfKind(demands, 'function', 'variable');

  // A function of the attorney must hide nothing that the heads beside it name.
  const named = members.flatMap(({ member }) => referencesInHead(member).map(({ name }) => name));
  const isTaken = (name: string): boolean =>
    named.includes(name) ||
    demands.some(({ member }) => member.name === name) ||
    name === grantor.name ||
    lookupUnqualified(name, scopeInside(grantor)).entities[0]?.kind === 'template-parameter';
  const factoryName = (kind: 'new' | 'value'): string =>
    freshName(grantor.model, [inCasing([kind === 'new' ? 'create' : 'make'], methodCasingOf(grantor))], isTaken);
  const nameAt = (site: Site, member: FunctionEntity | VariableEntity): string => {
    if (member.kind === 'variable')
      return namer.functionName(member, (name) => isTaken(name) || /^(create|make)$/i.test(name));
    return isConstructor(member) ? factoryName(constructionKind(site)) : member.name;
  };

  for (const { member, sites } of members) {
    const names = new Map(sites.map((site) => [nameAt(site, member), site]));
    if (member.kind === 'function') checkCalls({ member, sites });
    for (const [name, site] of names) {
      let lines: string[];
      if (member.kind === 'variable') lines = accessors({ member, sites }, name, target, block);
      else
        lines = isConstructor(member)
          ? factory(member, constructionKind(site), name, block)
          : forwarder(member, name, target, block);
      block.paragraphs.push(underConditionsOf(member, lines));
    }
  }
  for (const [site, member] of sitesOf(members)) {
    const spelled = spellGrantor(grantor, site);
    if (!spelled) throw new Refusal(`\`${grantor.name}\` cannot be named here`, site.reference.place);
    if (site.reference.inMacro && spelled.text.includes(',')) {
      throw new Refusal(`the comma in \`${spelled.text}\` would split the argument of a macro`, site.reference.place);
    }
    const disambiguator = spelled.isDependent && site.reference.syntax?.args ? 'template ' : '';
    const callee = `${spelled.text}::${attorney}::${disambiguator}${nameAt(site, member)}`;
    block.edits.push(
      ...(isConstructor(member) ? [constructThrough(site, callee)] : callThrough(site, member, callee, grantor)),
    );
  }
  const aliases = aliasTypes(demands, block, attorney);
  const body = [...friendLines, ...aliases, ...(block.paragraphs.length > 0 ? ['', ...stacked(block.paragraphs)] : [])];
  return block.finish(classLines(block.style, `class ${attorney}`, block.nested(body)));
}
