import {
  analysisAround,
  analysisOf,
  friendsOf,
  unseenBaseOf,
  type Analysis,
  type ClassType,
  type Entity,
  type MemberEntity,
  type Model,
  type Reference,
} from '../../../semantics';
import type { SourceFile } from '../../../index/source-file';
import { faultOf } from '../friend-faults';
import { accessIn, mayUse } from '../../../usage/access/rights/accessibility';
import { actorOf, type Actor } from '../../../usage/access/rights/actor';
import {
  hasFixedAccess,
  hasPlainAncestry,
  isSurelyChecked,
  redefinesAccess,
} from '../../../usage/access/rights/certainty';
import { instantiationsOf } from './instantiations';
import { barrierOf, reasonFor, type Barrier, type Reason } from './reasons';
import { suspectsIn } from './suspects';
import { isSureUse, useOf, type SureUse } from '../../../usage/access/rights/uses';

/** A use that no compiler accepts. */
export interface Denial {
  reference: Reference;
  /** The member, or the base that something is converted to. */
  member: MemberEntity;
  naming: ClassType;
  actor: Actor;
  barrier: Barrier;
  reason: Reason;
  /** In a template: the call whose arguments make it fail. */
  instantiatedBy?: Reference;
}

function isDenied(actor: Actor, { subjects, naming, object }: SureUse): boolean {
  return !subjects.some((subject) => mayUse(actor, subject, naming, object));
}

/** Settles most references. */
function isPlainlyOpen({ targets, namingClass, form, scope }: Reference): boolean {
  const isOwn = scope.templateDepth === 0 && scope.enclosingClass === namingClass?.entity;
  const isOpen = (target: Entity): boolean =>
    'owner' in target && target.owner === namingClass?.entity && (isOwn || target.access === 'public');
  return form !== 'base' && (!namingClass || targets.some(isOpen));
}

/** The use, if it has no right as it is written. */
function deniedUseOf(reference: Reference, analysis: Analysis): SureUse | undefined {
  const use = isPlainlyOpen(reference) ? undefined : useOf(reference, analysis);
  if (!use || use.subjects.length === 0 || !hasPlainAncestry(use.naming.entity)) return undefined;
  if (use.subjects.some((each) => (accessIn(use.naming.entity, each) ?? 'public') === 'public')) return undefined;
  return isDenied({ ...actorOf(reference, analysis), assumesDistinct: reference.scope.templateDepth > 0 }, use)
    ? use
    : undefined;
}

function denialOf(reference: Reference): Denial | undefined {
  const generic = deniedUseOf(reference, analysisOf(reference.within));
  const [subject] = generic?.subjects ?? [];
  if (!generic || !subject) return undefined;
  const { entity: cls } = generic.naming;
  const written = actorOf(reference);
  const barrier = barrierOf(cls, subject, written);
  if (!barrier || !isSureUse(reference, generic) || !isSurelyChecked(reference, barrier.declaration ?? cls))
    return undefined;
  if (barrier.declaration ? !hasFixedAccess(barrier.declaration) : unseenBaseOf(cls)) return undefined;
  const isExplained = friendsOf(barrier.keeper).some((friend) => {
    const isNamesake = [...written.functions, ...written.classes.map(({ entity }) => entity)].some(
      ({ name }) => name === friend.name,
    );
    return isNamesake && faultOf(friend)?.kind === 'mismatch';
  });
  if (isExplained) return undefined;

  const denial = (actor: Actor, use: SureUse, instantiatedBy?: Reference): Denial => ({
    reference,
    member: subject.entity,
    naming: use.naming,
    actor,
    barrier,
    reason: reasonFor(actor, use, barrier),
    instantiatedBy,
  });
  // A template that is never instantiated may compile whatever it uses.
  if (reference.scope.templateDepth === 0) return denial(written, generic);
  const { within } = reference;
  if (within.kind !== 'function') return undefined;
  for (const { call, substitute } of instantiationsOf(within, cls)) {
    const actor = { ...written, classes: written.classes.map(substitute) };
    const use = {
      ...generic,
      naming: substitute(generic.naming),
      object: generic.object && substitute(generic.object),
    };
    if (isDenied(actor, use)) return denial(actor, use, call);
  }
  return undefined;
}

/** The uses in a file that surely cannot compile for lack of access, one for each place. */
export function denialsIn(model: Model, file: SourceFile): Denial[] {
  if (redefinesAccess(model, file)) return [];
  const byOffset = new Map<number, Denial>();
  for (const { entity, focus } of suspectsIn(model, file)) {
    const part = focus && analysisAround(entity, focus);
    if (part && !part.references.some((reference) => deniedUseOf(reference, part))) continue;
    for (const reference of analysisOf(entity).references) {
      const denial = byOffset.has(reference.place.start) ? undefined : denialOf(reference);
      if (denial) byOffset.set(reference.place.start, denial);
    }
  }
  return [...byOffset.values()];
}
