import {
  isConstructor,
  isDependent,
  isFullyKnown,
  isOpaque,
  lookupUnqualified,
  namespaceOf,
  ownerOf,
  type Entity,
} from '../../semantics';
import type { Intent } from '../action';
import type { Changes } from './changes';
import { keyOf, withoutConst } from './identity';
import { lurkersAt } from './lurkers';
import { losesTo, mayTake, needsUserConversion } from './ranking';
import type { Trial } from './trial';
import { bareReferenceOf, type Use } from './uses';

const isSeen = ({ kind }: Entity): boolean => kind !== 'external';

/** Decides whether a use means after an edit what it meant before. */
export class Meanings {
  constructor(
    private readonly trial: Trial,
    private readonly changes: Changes,
    private readonly intent: Intent,
  ) {}

  agree(old: Use, now: Use): boolean {
    // A field or a base counts as made by any of its constructors.
    if (old.form === 'construct' && !old.references.some(({ call, expression }) => call ?? expression)) return true;
    const meant = old.targets.filter(isSeen);
    const candidates = [...now.targets.filter(isSeen), ...lurkersAt(now, this.changes)];
    const isSame = (target: Entity, at: number): boolean => !!candidates[at] && this.isSame(target, candidates[at]);
    if (meant.length === candidates.length && meant.every(isSame)) return this.keepsConstness(old, now, candidates);
    const continues = (heir: Entity, target: Entity): boolean =>
      this.isSame(target, heir) || this.changes.succeeds(heir, target) || this.isRedirected(old, now, heir);
    const kept = candidates.filter((heir) => meant.some((target) => continues(heir, target)));
    if (candidates.length === 0 && meant.length > 0) return this.hasBecomeDependent(old, now);
    const receiver = old.references[0]?.object;
    if (meant.length === 0 && receiver && isOpaque(receiver)) return true;
    const isLost = (target: Entity): boolean =>
      !kept.some((heir) => continues(heir, target)) &&
      mayTake(target, old.args) &&
      !meant.some((other) => losesTo(target, other, old.args));
    if (meant.some(isLost) || (meant.length > 0 && kept.length === 0)) return false;
    const newcomers = candidates.filter((each) => !kept.includes(each));
    return newcomers.every((each) => this.isHarmless(each, kept, now)) && this.keepsConstness(old, now, kept);
  }

  /** Whether a name that an edit writes leads to nothing, because the edit also takes away what it meant. */
  isDangling({ form, name, targets, references: [reference] }: Use): boolean {
    if (form !== 'name' || !reference?.expression || targets.some(isSeen)) return false;
    const isAtStake = this.changes.removedNames.has(name) || this.changes.addedNamed(name).length > 0;
    const { namingClass, call } = reference;
    return isAtStake && (namingClass ? isFullyKnown(namingClass.entity) : !call && !reference.object);
  }

  /** Whether a name that an edit writes for one of its own new declarations leads to something else. */
  missesItsMark(now: Use): boolean {
    if (now.form !== 'name' || now.targets.length === 0 || this.isInNewDeclaration(now)) return false;
    if (this.changes.addedNamed(now.name).every(isConstructor)) return false;
    const isOwn = (target: Entity): boolean =>
      this.changes.isAdded(target) || (target.kind === 'local' && this.originOf(target) === undefined);
    return !now.targets.some(isOwn);
  }

  private isInNewDeclaration({ within }: Use): boolean {
    return this.changes.isAdded(within) || (!!within.owner && this.changes.isAdded(within.owner));
  }

  private originOf({ place }: Entity & { kind: 'local' }): number | undefined {
    return this.trial.shiftOf(place.path).backward(place.start);
  }

  private isSame(old: Entity, now: Entity): boolean {
    if (old.kind === 'local' && now.kind === 'local') {
      const survives = this.trial.shiftOf(old.place.path).forward(old.place.start) !== undefined;
      return old.name === now.name && this.originOf(now) === (survives ? old.place.start : undefined);
    }
    const [before, after] = [keyOf(old), keyOf(now)];
    return before === after || (!!this.intent.addsConst && withoutConst(before) === withoutConst(after));
  }

  /** A call that was given another argument, or a name that was put behind a new class, is meant for something new. */
  private isRedirected(old: Use, now: Use, target: Entity): boolean {
    if (!this.changes.isAdded(target)) return false;
    const owner = ownerOf(target);
    const [before, after] = [old.references[0], now.references[0]];
    return (
      before?.call?.items.length !== after?.call?.items.length ||
      (!!owner && this.changes.isAdded(owner) && !!after?.syntax?.qualifier)
    );
  }

  /** Inside its class a template's own type is looked into at once, and outside only when it is instantiated. */
  private hasBecomeDependent(old: Use, now: Use): boolean {
    const types = [now.references[0]?.object, ...(now.args?.areOperands ? now.args.types : [])];
    return old.scope.templateDepth > 0 && types.some((type) => type && isDependent(type));
  }

  /** Whether a candidate that a use did not have can neither be chosen nor hide what was. */
  private isHarmless(newcomer: Entity, kept: readonly Entity[], now: Use): boolean {
    const { args } = now;
    if (newcomer.kind !== 'function' || kept.some(({ kind }) => kind !== 'function')) return false;
    // An operator that is built in, or the library's, takes such operands without a constructor.
    if (args?.areOperands && args.types.every(({ kind }) => kind !== 'class') && needsUserConversion(newcomer, args))
      return true;
    if (kept.length > 0 || args?.areOperands)
      return !mayTake(newcomer, args) || kept.some((winner) => losesTo(newcomer, winner, args));
    // A call that found nothing is what such a declaration is for.
    if (this.changes.isRedeclared(newcomer) && args && mayTake(newcomer, args) && !needsUserConversion(newcomer, args))
      return true;
    // What the workspace does not declare stands in the global namespace, or further out still.
    const isFound = !bareReferenceOf(now) || lookupUnqualified(now.name, now.scope).entities.includes(newcomer);
    const hides = !!newcomer.owner || (isFound && !!namespaceOf(newcomer).parent);
    return !hides && !mayTake(newcomer, args);
  }

  /** Where the resolver cannot choose between overloads, the compiler's choice may rest on a `const`. */
  private keepsConstness({ args: before }: Use, { args: after }: Use, kept: readonly Entity[]): boolean {
    if (kept.length < 2 || before?.types.length !== after?.types.length) return true;
    if (new Set(kept.map((each) => withoutConst(keyOf(each)))).size < 2) return true;
    return (before?.types ?? []).every((type, at) => type.kind !== 'class' || !type.const === !after?.types[at]?.const);
  }
}
