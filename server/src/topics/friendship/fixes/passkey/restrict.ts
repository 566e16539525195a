// A public function that only one or two other classes call takes a key that only they can make.

import {
  analysisOf,
  declarationsOf,
  displayName,
  enclosingClasses,
  entityAround,
  friendsOf,
  isConstructor,
  isDestructor,
  isOperator,
  isSameClass,
  isVirtual,
  membersOf,
  primaryOf,
  unseenBaseOf,
  type ClassEntity,
  type FunctionEntity,
  type Reference,
} from '../../../../semantics';
import { targetOfFriend } from '../../../../usage/access/friend-targets';
import { takesPasskey } from '../../../../usage/access/keys';
import { usersOf } from '../../../../usage/access/users';
import { mayBeCalledByLibrary } from '../../../../usage/calls/requirements';
import type { Edit } from '../../../../text/edit';
import { Refusal, type Refactoring } from '../../../../editing/action';
import { prependArgument, requireWritten } from '../../../../editing/calls';
import { insertAbove } from '../../../../editing/insertion';
import { isTakenIn } from '../../../../editing/members';
import { requireUnquoted } from '../../../../editing/quoting';
import { friendDeclarationFor } from '../add-friend';
import { Block } from '../grant/block';
import { checkCalls } from '../grant/forwarding';
import { Namer } from '../grant/naming';
import { keyArgumentAt, keyClassLines } from '.';
import { addKeyParameter, countsParameters } from './conversion';

const id = 'restrict-to-callers';
const title = 'Restrict to its callers with a passkey';
const mostCallers = 2;

/** The class to befriend for a call: the outermost around it, whose nested classes share its rights. */
function callerAt({ within, place, name }: Reference, cls: ClassEntity): ClassEntity {
  const isHiddenFriend = within.kind === 'function' && !!within.friendOf;
  const around = isHiddenFriend ? [] : [...(within.kind === 'class' ? [within] : []), ...enclosingClasses(within)];
  if (around.includes(cls)) return cls;
  const caller = around.findLast((each) => !enclosingClasses(cls).includes(each)) ?? around[0];
  if (!caller) throw new Refusal(`\`${name}\` is also called outside any class`, place);
  return caller;
}

function checkFunction(fn: FunctionEntity, cls: ClassEntity): void {
  const { name, place, declaration } = fn;
  if (declaration.qt || mayBeCalledByLibrary(fn, cls)) throw new Refusal(`a library may call \`${name}\``, place);
  if (unseenBaseOf(cls) && !declaration.static)
    throw new Refusal(`\`${name}\` may override a function of an unseen base`, place);
  const all = declarationsOf(fn);
  if (!all.some((each) => each.declaration.body))
    throw new Refusal(`\`${name}\` has no definition in the workspace`, place);
  const fixed = all.find(
    (each) =>
      each.declaration.fromMacro ??
      each.declaration.shared ??
      each.declaration.parameters[0]?.explicitObject ??
      countsParameters(each),
  );
  if (fixed) throw new Refusal(`this declaration of \`${name}\` cannot take another first parameter`, fixed.place);
}

/** A key that stands above the function already, and that exactly these classes can make. */
function existingKey(fn: FunctionEntity, cls: ClassEntity, makers: readonly ClassEntity[]): string | undefined {
  return membersOf(cls).find((key) => {
    if (key.kind !== 'class' || key.access !== 'public' || key.declaration.start > fn.declaration.start) return false;
    const friends = friendsOf(key).map((friend) => targetOfFriend(friend).classes[0]);
    const isBare = membersOf(key).every(
      (each) => each.kind === 'friend' || (isConstructor(each) && each.access === 'private'),
    );
    return (
      isBare &&
      friends.length === makers.length &&
      makers.every((maker) => friends.some((each) => each && isSameClass(each, maker)))
    );
  })?.name;
}

function editsFor(fn: FunctionEntity, cls: ClassEntity): Edit[] {
  checkFunction(fn, cls);
  const { uses, doubt } = usersOf(fn);
  if (doubt) throw new Refusal(doubt.reason, doubt.place);
  const sites = uses.map(({ reference }) => ({ reference, analysis: analysisOf(reference.within) }));
  checkCalls({ member: fn, sites });
  const makers = [...new Set(uses.map(({ reference }) => callerAt(reference, cls)))];
  const others = makers.filter((maker) => maker !== cls);
  const [first] = others;
  if (!first) throw new Refusal(`no other class calls \`${displayName(fn)}\``, fn.place);
  if (others.length > mostCallers) throw new Refusal(`${others.length} classes call \`${displayName(fn)}\``, fn.place);

  const edits: Edit[] = [];
  let key = fn.declaration.constexpr ? undefined : existingKey(fn, cls, makers);
  if (!key) {
    key = new Namer(cls, others.length === 1 ? first.name : fn.name).typeName('key', (name) => isTakenIn(cls, name));
    const friends = others.map((maker) => friendDeclarationFor(cls, maker));
    const own = makers.includes(cls) ? [`friend ${cls.declaration.key} ${cls.name};`] : [];
    const block = new Block(cls);
    block.needsConstexpr = !!fn.declaration.constexpr;
    edits.push(
      ...friends.flatMap(({ preparations }) => preparations),
      insertAbove(fn.file, fn.declaration, keyClassLines(key, [...friends.map(({ text }) => text), ...own], [], block)),
    );
  }
  for (const site of sites) {
    const { reference } = site;
    const { call, scope, targets, place } = reference;
    requireWritten(reference);
    requireUnquoted(reference);
    if (!call || targets.length > 1) throw new Refusal(`this may call another overload of \`${fn.name}\``, place);
    edits.push(prependArgument(scope.file, call, keyArgumentAt(cls, key, site)));
  }
  return [...edits, ...declarationsOf(fn).map((each) => addKeyParameter(each, key))];
}

export const restrictToCallers: Refactoring = {
  id,
  family: 'rewrite',
  title,
  at(model, file, offset) {
    const entity = entityAround(model, file, offset);
    if (entity?.kind !== 'function' || offset > (entity.declaration.body?.start ?? Infinity)) return [];
    const fn = primaryOf(entity);
    const { owner, access, declaration } = fn;
    const isSpecial = isConstructor(fn) || isDestructor(fn) || isOperator(fn) || !!declaration.deleted;
    if (!owner || access !== 'public' || isSpecial || isVirtual(fn) || takesPasskey(fn)) return [];
    return [{ title, safe: false, refactoring: id, edits: () => editsFor(fn, owner) }];
  },
};
