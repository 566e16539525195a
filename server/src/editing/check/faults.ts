// What no compiler accepts. Each is held against an edit only if the same use was free of it before.

import {
  declarationsOf,
  declaredInNamespace,
  displayName,
  isInstanceMember,
  isOpaque,
  isTemplated,
  lookupByArguments,
  namespaceOf,
  parameterTypesOf,
  someComponent,
  type Entity,
  type FunctionEntity,
  type MemberEntity,
  type Reference,
  type Type,
} from '../../semantics';
import { mayUse } from '../../usage/access/rights/accessibility';
import { actorOf } from '../../usage/access/rights/actor';
import { isSureUse, useOf } from '../../usage/access/rights/uses';
import { takesCount } from './ranking';
import { bareReferenceOf, type Use } from './uses';

function isDenied(reference: Reference): boolean {
  const { form, targets, namingClass } = reference;
  const isOpen = (target: Entity): boolean =>
    'owner' in target && target.owner === namingClass?.entity && target.access === 'public';
  const use = form !== 'base' && (!namingClass || targets.some(isOpen)) ? undefined : useOf(reference);
  if (!use) return false;
  const actor = actorOf(reference);
  if (use.subjects.some((subject) => mayUse(actor, subject, use.naming, use.object))) return false;
  return reference.form === 'name' && reference.targets[0]?.kind !== 'class' ? true : isSureUse(reference, use);
}

function inaccessibility({ references }: Use): string | undefined {
  const [target] = references.find(isDenied)?.targets ?? [];
  return target && `\`${displayName(target)}\` would not be accessible here`;
}

function misfit({ form, name, targets, args, references: [reference] }: Use): string | undefined {
  if (form !== 'name' || !args || targets.length === 0) return undefined;
  const rejects = (fn: Entity): boolean => {
    if (fn.kind !== 'function') return false;
    const { const: isConst, parameters } = fn.declaration;
    if (reference?.object?.const && isInstanceMember(fn) && !isConst && !parameters[0]?.explicitObject) return true;
    const dropsConst = parameterTypesOf(fn).some(
      (type, at) => type.kind === 'class' && type.reference === '&' && !type.const && args.types[at]?.const,
    );
    return dropsConst || !takesCount(fn, args);
  };
  return targets.every(rejects) ? `no \`${name}\` would accept this call` : undefined;
}

function isInSight(entity: Entity, { scope: { file, model }, place }: Use): boolean {
  if (!/^(function|variable|alias|class|enum)$/.test(entity.kind)) return true;
  const member = entity as MemberEntity;
  if (member.owner || member.scope.enclosingFunction) return true;
  const declarations =
    member.kind === 'function' ? declarationsOf(member) : declaredInNamespace(namespaceOf(member), member.name);
  // A file that is included halfway down another sees more than its own includes tell.
  return declarations.some((each) =>
    each.file === file
      ? each.place.start <= place.start || (each.kind === 'function' && !!each.friendOf)
      : model.sees(file, each.file) || model.sees(each.file, file),
  );
}

/** Inside a template, its own class has no arguments written. */
const mayDepend = (type: Type): boolean =>
  someComponent(
    type,
    (part) => isOpaque(part) || (part.kind === 'class' && isTemplated(part.entity) && part.args.length === 0),
  );

function lateness(use: Use): string | undefined {
  const { form, name, targets, args, within, scope } = use;
  const waits = scope.templateDepth > 0 && !!bareReferenceOf(use) && !!args?.types.some(mayDepend);
  if (form !== 'name' || targets.length === 0 || within.kind === 'friend' || waits) return undefined;
  return targets.some((target) => isInSight(target, use)) ? undefined : `\`${name}\` would not be declared yet here`;
}

/** Whether a call by a bare name can find one of the functions that the resolver takes it for. */
function findsItsTarget(use: Use): boolean {
  const { targets, name, args, scope, place } = use;
  if (!bareReferenceOf(use)?.call || scope.templateDepth > 0) return true;
  const byArguments = lookupByArguments(name, args?.types ?? [], scope);
  const isFound = (fn: FunctionEntity): boolean =>
    fn.friendOf ? byArguments.includes(fn) : fn.file !== scope.file || fn.place.start <= place.start;
  return targets.some((target) => target.kind !== 'function' || !!target.owner || declarationsOf(target).some(isFound));
}

/** Why the new use would not compile or would mean another, as a clause. */
export function faultOf(old: Use | undefined, now: Use, isAdded: (entity: Entity) => boolean): string | undefined {
  // The resolver takes a function further down for want of a better, where the compiler has one from a library.
  if (old && old.targets.length > 0 && !findsItsTarget(old) && findsItsTarget(now))
    return `the \`${now.name}\` that is declared further down would take this call`;
  // Includes can be missed, so only what the edit itself declares must be in sight of code that it writes.
  const tests = old || now.targets.some(isAdded) ? [inaccessibility, misfit, lateness] : [inaccessibility, misfit];
  for (const test of tests) {
    const fault = test(now);
    if (fault && !(old && test(old))) return fault;
  }
  return undefined;
}
