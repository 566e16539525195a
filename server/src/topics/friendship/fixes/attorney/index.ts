import {
  isConstructor,
  isInstanceMember,
  lookupUnqualified,
  scopeInside,
  type FriendEntity,
  type FunctionEntity,
  type VariableEntity,
} from '../../../../semantics';
import type { Edit } from '../../../../text/edit';
import { Refusal } from '../../../../editing/action';
import { freshName } from '../../../../editing/names';
import { classLines, declarator, inCasing, wordsOfName } from '../../../../editing/style';
import { isTakenIn, namesInHead } from '../../../../editing/members';
import { stacked } from '../../../../editing/sections';
import { methodCasingOf } from '../../../../editing/conventions';
import { aliasTypes } from '../grant/aliases';
import { Block, underConditionsOf } from '../grant/block';
import { demandsOf, demandsOfKind, sitesOf, type Demand, type Site } from '../grant/demands';
import { accessorsFor } from '../grant/fields';
import { checkCalls, forwardingTo, returnStatement } from '../grant/forwarding';
import { clientName, Namer } from '../grant/naming';
import { headText, referencesInHead } from '../grant/signature';
import { spellGrantor } from '../grant/spelling';
import { callThrough, constructionKind, constructThrough } from './calls';

/** The name of the parameter that takes the object. */
function objectName({ grantor }: Block, member: FunctionEntity | VariableEntity): string {
  const used = namesInHead(member).add(grantor.name);
  const isTaken = (name: string): boolean =>
    used.has(name) || lookupUnqualified(name, scopeInside(grantor)).entities[0]?.kind === 'template-parameter';
  return freshName(grantor.model, [...wordsOfName(grantor.name).slice(-1), 'self'], isTaken);
}

function forwarder(fn: FunctionEntity, block: Block): string[] {
  const { grantor, style, room, step } = block;
  const { templateHead, attribute, constexpr, returns, parameters, suffix, callee, args } = forwardingTo(fn, block);
  const { const: isConst, volatile, refQualifier = '&' } = fn.declaration;
  const member = referencesInHead(fn).find(({ targets }) =>
    targets.some((each) => isInstanceMember(each) || each.kind === 'function'),
  );
  if (member || namesInHead(fn).has('this'))
    throw new Refusal(`the head of \`${fn.name}\` depends on other members`, fn.place);
  const list = parameters.map(({ withDefault }) => withDefault);
  let target = `${grantor.name}::`;
  if (isInstanceMember(fn)) {
    const object = objectName(block, fn);
    list.unshift(
      declarator(
        style,
        `${isConst ? 'const ' : ''}${volatile ? 'volatile ' : ''}${grantor.name}${refQualifier}`,
        object,
      ),
    );
    target = refQualifier === '&&' ? `std::move(${object}).` : `${object}.`;
    block.needsUtility ||= refQualifier === '&&';
  }
  const disambiguator = callee !== fn.name && grantor.scope.templateDepth > 0 ? 'template ' : '';
  const head = headText(`${attribute}static ${constexpr}${declarator(style, returns, fn.name)}`, list, [suffix], room);
  const statement = returnStatement(fn, target + disambiguator + callee, args, room - step.length);
  return [...(templateHead ? [templateHead] : []), ...block.definition(head, statement)];
}

function factory(fn: FunctionEntity, kind: 'new' | 'value', name: string, block: Block): string[] {
  const { grantor, style, room, step } = block;
  const { templateHead, constexpr, parameters, args } = forwardingTo(fn, block);
  const opening = kind === 'new' ? declarator(style, `${grantor.name}*`, name) : `${constexpr}${grantor.name} ${name}`;
  const head = headText(
    `static ${opening}`,
    parameters.map(({ withDefault }) => withDefault),
    [],
    room,
  );
  const statement = returnStatement(fn, `${kind === 'new' ? 'new ' : ''}${grantor.name}`, args, room - step.length);
  return [...(templateHead ? [templateHead] : []), ...block.definition(head, statement)];
}

function accessors(demand: Demand<VariableEntity>, name: string, block: Block): string[] {
  const { grantor, style, room } = block;
  const { member } = demand;
  const object = objectName(block, member);
  return accessorsFor(demand, block).flatMap(({ returns, isConst, isConstexpr }) => {
    const opening = `static ${isConstexpr ? 'constexpr ' : ''}${declarator(style, returns, name)}`;
    if (member.declaration.static) return block.definition(`${opening}()`, `return ${grantor.name}::${member.name};`);
    const parameter = declarator(style, `${isConst ? 'const ' : ''}${grantor.name}&`, object);
    return block.definition(headText(opening, [parameter], [], room), `return ${object}.${member.name};`);
  });
}

/** The attorney is nested in the grantor, which gives it access without any friendship. */
export function attorneyEdits(friend: FriendEntity): Edit[] {
  const grantor = friend.owner;
  const demands = demandsOf([friend], grantor);
  const block = new Block(grantor, 1);
  const namer = new Namer(grantor, clientName(friend));
  const attorney = namer.typeName('attorney', (each) => isTakenIn(grantor, each));
  const friendLines = block.takeFriend(friend);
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
      if (member.kind === 'variable') lines = accessors({ member, sites }, name, block);
      else
        lines = isConstructor(member) ? factory(member, constructionKind(site), name, block) : forwarder(member, block);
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
