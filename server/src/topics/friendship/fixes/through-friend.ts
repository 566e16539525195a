// Friendship is not inherited, but a protected function of the friend is.

import type { Denial } from '../denial/denials';
import {
  analysisOf,
  ancestorsOf,
  definitionsOf,
  displayName,
  isConstructor,
  isDestructor,
  isOperator,
  isSameClass,
  isTemplated,
  methodsOf,
  outOfLineMembersOf,
  referenceIn,
  returnTypeOf,
  scopeInside,
  scopeOfBlock,
  type ClassEntity,
  type FunctionEntity,
  type VariableEntity,
} from '../../../semantics';
import { targetOfFriend } from '../../../usage/access/friend-targets';
import { effectOn } from '../../../usage/effects/effects';
import type { Edit } from '../../../text/edit';
import { Refusal, type Action } from '../../../editing/action';
import { requireWritten } from '../../../editing/calls';
import { includeStandard, isDeclaredAbove } from '../../../editing/includes';
import { insertBelow } from '../../../editing/insertion';
import { isTakenIn } from '../../../editing/members';
import { spellClass } from '../../../editing/names';
import { addMembers } from '../../../editing/sections';
import { functionLines, styleOf } from '../../../editing/style';
import { callThrough } from './attorney/calls';
import { accessors, forwarder } from './attorney/functions';
import { Block } from './grant/block';
import type { Site } from './grant/demands';
import { checkCalls } from './grant/forwarding';
import { isHiddenAt, Namer } from './grant/naming';

type Member = FunctionEntity | VariableEntity;

/** Functions that are declared in the friend, and defined where the class that they reach into is complete. */
class SplitBlock extends Block {
  readonly definitions: { head: string; statement: string }[] = [];

  override definition(head: string, statement = ''): string[] {
    this.definitions.push({ head, statement });
    return [`${head};`];
  }
}

function defineLater({ grantor: host, definitions, step }: SplitBlock, keeper: ClassEntity, name: string): Edit[] {
  const sibling = outOfLineMembersOf(host).findLast(({ file, declaration }) =>
    isDeclaredAbove(keeper, file, declaration),
  );
  const anchor =
    sibling ?? (!keeper.owner && isDeclaredAbove(host, keeper.file, keeper.declaration) ? keeper : undefined);
  if (!anchor || definitions.some(({ head }) => /=|\bconstexpr\b/.test(head)))
    throw new Refusal(`\`${keeper.name}\` is not complete where \`${host.name}\` is defined`, host.place);
  const { file, declaration, model } = anchor;
  const qualified = `${spellClass(host, scopeOfBlock(model, anchor.scope.block), {}, 'type')}::${name}(`;
  return definitions.map(({ head, statement }) => {
    const outside = head.replace(/^.*?static /, file.isHeader ? 'inline ' : '').replace(`${name}(`, qualified);
    return insertBelow(file, declaration, functionLines(styleOf(model, file), outside, [statement], step));
  });
}

/** A static function of the friend that does nothing but this access, in a way that serves the use. */
function existingFunction(host: ClassEntity, member: Member, { reference, analysis }: Site): string | undefined {
  const effect = member.kind === 'variable' && reference.expression ? effectOn(analysis, reference.expression) : 'read';
  return methodsOf(host).find((fn) => {
    const [definition] = fn.declaration.static && fn.access !== 'private' ? definitionsOf(fn) : [];
    const own = definition && analysisOf(definition);
    const [statement, next] = own?.body?.block.statements ?? [];
    const value =
      statement?.kind === 'return' ? statement.value : statement?.kind === 'expression' && statement.expression;
    if (!own || !value || next) return false;
    const [access, args] = value.kind === 'call' ? [value.callee, value.args.items] : [value, []];
    const passed = [...(access.kind === 'member' && !access.arrow ? [access.object] : []), ...args];
    const { reference: binds, const: isConst } = returnTypeOf(fn);
    return (
      referenceIn(own, access)?.targets[0] === member &&
      passed.length === fn.declaration.parameters.length &&
      passed.every((each, at) => referenceIn(own, each)?.targets[0] === own.locals[at]) &&
      (access.kind !== 'member' || !!own.locals[0]?.type.reference) &&
      (effect === 'read' || (!!binds && (effect === 'view' || !isConst)))
    );
  })?.name;
}

function editsFor({ reference, barrier: { keeper } }: Denial, member: Member, host: ClassEntity): Edit[] {
  const site = { reference, analysis: analysisOf(reference.within) };
  requireWritten(reference);
  if (member.kind === 'function') checkCalls({ member, sites: [site] });
  const existing = existingFunction(host, member, site);
  if (existing) return callThrough(site, member, existing, keeper);

  const isTaken = (name: string): boolean => isTakenIn(host, name) || isHiddenAt([site], name);
  const keepsName = member.kind === 'function' && !isTaken(member.name);
  const name = keepsName ? member.name : new Namer(host, keeper.name, 'of').functionName(member, isTaken);
  const block = isDeclaredAbove(keeper, host.file, host.declaration) ? new Block(host) : new SplitBlock(host);
  const target = { cls: keeper, spelled: spellClass(keeper, scopeInside(host), {}, 'type') };
  const lines =
    member.kind === 'function'
      ? forwarder(member, name, target, block)
      : accessors({ member, sites: [site] }, name, target, block);
  return [
    ...(block.needsUtility ? includeStandard(host.file, 'utility', host.declaration) : []),
    ...addMembers(host, 'protected', lines),
    ...(block instanceof SplitBlock ? defineLater(block, keeper, name) : []),
    ...callThrough(site, member, name, keeper),
  ];
}

/** Lets the subclass of a friend ask that friend, which widens no friendship. */
export function throughFriend(denial: Denial): Action[] {
  const { reason, member, reference, barrier } = denial;
  if (reason.kind !== 'heir-of-friend' || reference.form !== 'name' || reference.implicitThis) return [];
  if (member.kind !== 'variable' && member.kind !== 'function') return [];
  const { classes } = targetOfFriend(reason.friend);
  const host = ancestorsOf(reason.user).find((base) => classes.some((each) => isSameClass(each, base)));
  const isSpecial = isConstructor(member) || isDestructor(member) || isOperator(member);
  if (!host || isSpecial || isTemplated(host) || isTemplated(barrier.keeper)) return [];
  const title = `Reach it through a protected function of \`${displayName(host)}\``;
  return [{ title, safe: false, edits: () => editsFor(denial, member, host) }];
}
