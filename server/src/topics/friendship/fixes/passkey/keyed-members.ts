import {
  acceptsArity,
  constructorsOf,
  isConstructor,
  takesInitializerList,
  type FriendEntity,
  type FunctionEntity,
  type VariableEntity,
} from '../../../../semantics';
import type { Edit } from '../../../../text/edit';
import { Refusal } from '../../../../editing/action';
import { prependArgument } from '../../../../editing/calls';
import { insert, replace } from '../../../../editing/insertion';
import { declarator } from '../../../../editing/style';
import { isTakenIn } from '../../../../editing/members';
import { underConditionsOf, type Block } from '../grant/block';
import { demandsOfKind, sitesOf, type Demand, type Site } from '../grant/demands';
import { accessorsFor } from '../grant/fields';
import { checkCalls, forwardingTo, returnStatement } from '../grant/forwarding';
import { isHiddenAt, type Namer } from '../grant/naming';
import { headText } from '../grant/signature';
import { convert, isConvertible } from './conversion';
import { clashOfKeyedOverload } from './overloading';

export interface Key {
  /** The unnamed parameter that takes it. */
  parameter: string;
  /** The argument that the friend passes at a use. */
  argumentAt(site: Site): string;
}

function forwarder(fn: FunctionEntity, name: string, key: Key, block: Block, isExplicit: boolean): string[] {
  const { templateHead, attribute, constexpr, returns, parameters, qualifiers, suffix, annotations, callee, args } =
    forwardingTo(fn, block);
  const { declaration } = fn;
  const list = [key.parameter, ...parameters.map(({ withDefault }) => withDefault)];
  const tail = /^(->|requires)/.test(suffix) ? [qualifiers, suffix] : [qualifiers, suffix, annotations];
  const above = templateHead ? [templateHead] : [];
  if (isConstructor(fn)) {
    const head = headText(`${constexpr}${isExplicit ? 'explicit ' : ''}${name}`, list, tail);
    return [...above, ...block.definition(`${head} : ${name}(${args.join(', ')})`)];
  }
  const isHidden = parameters.some((parameter) => parameter.name === fn.name);
  const self =
    declaration.refQualifier === '&&'
      ? 'std::move(*this).'
      : !isHidden
        ? ''
        : declaration.static
          ? `${block.grantor.name}::`
          : 'this->';
  block.needsUtility ||= declaration.refQualifier === '&&';
  const opening = `${attribute}${declaration.static ? 'static ' : ''}${constexpr}${declarator(block.style, returns, name)}`;
  const disambiguator = self !== '' && callee !== fn.name ? 'template ' : '';
  const statement = returnStatement(fn, self + disambiguator + callee, args);
  return [...above, ...block.definition(headText(opening, list, tail), statement)];
}

function passKeyToConstructor(site: Site, key: string): Edit {
  const { call, expression, place, scope, within, namingClass } = site.reference;
  if (call?.braces && namingClass && constructorsOf(namingClass.entity).some(takesInitializerList))
    throw new Refusal('the braces may be an initializer list, which has no room for a key', place);
  if (call) return prependArgument(scope.file, call, key);
  if (expression?.kind === 'new' && expression.type.kind !== 'array')
    return insert(scope.file, expression.end, `(${key})`);
  const variable = [...site.analysis.locals, within].find((each) => each.place.start === place.start);
  const isObject =
    variable?.kind === 'local' ? variable.role === 'variable' : variable?.kind === 'variable' && !variable.access;
  // An array, or the variable of a range-for, goes on after its name.
  if (!expression && isObject && /^\s*[;,]/.test(scope.file.text.slice(place.end, place.end + 80))) {
    return insert(scope.file, place.end, `(${key})`);
  }
  throw new Refusal('a constructor is called implicitly, where no key can be passed', place);
}

function keyFunctions(
  all: Demand<FunctionEntity>[],
  friends: readonly FriendEntity[],
  key: Key,
  block: Block,
  namer: Namer,
): void {
  const { grantor } = block;
  for (const original of new Set(all.map(({ member }) => member.name))) {
    const demands = all.filter(({ member }) => member.name === original);
    demands.forEach(checkCalls);
    const sites = demands.flatMap((demand) => demand.sites);
    const isBare = sites.some((site) => key.argumentAt(site) === '{}');
    const convertible = demands.filter((demand) => isConvertible(demand, friends, grantor));
    const clash = demands
      .map((demand) => clashOfKeyedOverload(demand, isBare, !convertible.includes(demand)))
      .find(Boolean);
    if (clash && original === grantor.name)
      throw new Refusal('a keyed constructor would compete with another here', clash);
    // An overload in the grantor would hide a base's function.
    const keepsName = !clash && demands.every(({ member }) => member.owner === grantor);
    let name = original;
    for (const demand of demands) {
      const { member: fn } = demand;
      if (!keepsName) name = namer.functionName(fn, (each) => isTakenIn(grantor, each) || isHiddenAt(sites, each));
      const isListed = sites.some(({ reference }) => reference.expression?.kind === 'list');
      const isExplicit = isConstructor(fn) && (!!fn.declaration.explicit || (acceptsArity(fn, 0) && !isListed));
      block.paragraphs.push(
        keepsName && convertible.includes(demand)
          ? convert(fn, key.parameter, block, isExplicit)
          : underConditionsOf(fn, forwarder(fn, name, key, block, isExplicit)),
      );
    }
    for (const [site] of sitesOf(demands)) {
      const { form, call, scope, place } = site.reference;
      if (!keepsName) block.edits.push(replace(scope.file, place, name));
      const argument = key.argumentAt(site);
      if (form === 'construct' && argument === '{}')
        throw new Refusal(`\`${grantor.name}\` cannot be named here`, place);
      block.edits.push(
        form === 'name' && call ? prependArgument(scope.file, call, argument) : passKeyToConstructor(site, argument),
      );
    }
  }
}

function keyFields(demands: Demand<VariableEntity>[], key: Key, block: Block, namer: Namer): void {
  const nameOf = ({ member, sites }: Demand<VariableEntity>): string =>
    namer.functionName(member, (name) => isTakenIn(block.grantor, name) || isHiddenAt(sites, name));
  const names = new Map(demands.map((demand) => [demand.member, nameOf(demand)]));
  for (const demand of demands) {
    const { member } = demand;
    const isStatic = member.declaration.static;
    const overloads = accessorsFor(demand, block).map(({ returns, isConst, isConstexpr }) => {
      const opening = `${isStatic ? 'static ' : ''}${isConstexpr ? 'constexpr ' : ''}${declarator(block.style, returns, names.get(member) ?? '')}`;
      const head = headText(opening, [key.parameter], isConst && !isStatic ? ['const'] : []);
      return block.definition(head, `return ${member.name};`);
    });
    const conditional = underConditionsOf(member, overloads.flat());
    block.paragraphs.push(...(conditional.length > overloads.flat().length ? [conditional] : overloads));
  }
  for (const [site, member] of sitesOf(demands)) {
    const { scope, place } = site.reference;
    block.edits.push(replace(scope.file, place, `${names.get(member)}(${key.argumentAt(site)})`));
  }
}

/** Fills the block with a keyed way to each function and datum that the friends use, and makes them pass the key. */
export function keyMembers(
  demands: readonly Demand[],
  friends: readonly FriendEntity[],
  key: Key,
  block: Block,
  namer: Namer,
): void {
  keyFunctions(demandsOfKind(demands, 'function'), friends, key, block, namer);
  keyFields(demandsOfKind(demands, 'variable'), key, block, namer);
}
