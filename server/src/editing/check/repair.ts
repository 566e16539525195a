import {
  displayName,
  isDependent,
  isTemplated,
  isVirtual,
  namespaceAt,
  namespaceOf,
  ownerOf,
  someComponent,
  type Entity,
  type MemberEntity,
  type Type,
} from '../../semantics';
import type { Edit } from '../../text/edit';
import { standardFunctionName } from '../../usage/calls/protocols';
import { isInExpansion } from '../../usage/doubt';
import { namespacePrefix } from '../names';
import type { Trial } from './trial';
import { bareReferenceOf, type Use } from './uses';

const isBuiltIn = (type: Type): boolean => !someComponent(type, ({ kind }) => !/^(builtin|pointer|array)$/.test(kind));

const isAtNamespaceScope = (entity: Entity): entity is MemberEntity =>
  /^(class|enum|enumerator|variable|alias|function)$/.test(entity.kind) &&
  !(entity.kind === 'function' && entity.friendOf);

/** The path of the namespace that a bare name meant. A qualified call loses what its arguments would have led to. */
function namespaceMeant({ name, targets, args, references: [reference] }: Use): string | undefined {
  const [first] = targets;
  const types = args?.types ?? [];
  if (reference?.call && !args) return undefined;
  if (first?.kind === 'external') return args && first.path === name && types.every(isBuiltIn) ? '' : undefined;
  const mayLeadOutside = types.some(({ kind }) => kind === 'unknown' || kind === 'external');
  if (types.some(isDependent) || (mayLeadOutside && standardFunctionName.test(name))) return undefined;
  const homes = new Set(targets.map((target) => (isAtNamespaceScope(target) ? namespaceOf(target).path : undefined)));
  return homes.size === 1 ? [...homes][0] : undefined;
}

/** What may give a bare name its old meaning back, if it stands before it. The next check shows whether it does. */
export function qualifierFor(old: Use, now: Use): string | undefined {
  const [before, after] = [old.references[0], bareReferenceOf(now)];
  const [target] = old.targets;
  if (!before || !after || !target || isInExpansion(after)) return undefined;
  const owner = ownerOf(target);
  if (owner && before.implicitThis) return after.expression && now.scope.enclosingClass ? 'this->' : undefined;
  if (owner) {
    const isPlain = bareReferenceOf(old) && !isTemplated(owner) && !(target.kind === 'function' && isVirtual(target));
    return isPlain ? `${displayName(owner)}::` : undefined;
  }
  const path = namespaceMeant(old);
  return path === undefined ? undefined : namespacePrefix(namespaceAt(now.scope.model, path), now.scope);
}

/** The same edits with more text inserted, at places of the text that they make. */
export function withInsertions(trial: Trial, edits: readonly Edit[], insertions: readonly Edit[]): Edit[] {
  const texts = new Map(edits.map((edit) => [edit, edit.text]));
  const more: Edit[] = [];
  for (const { path, start, text: bare } of insertions.toSorted((a, b) => b.start - a.start)) {
    const previous = trial.after.file(path)?.text[start - 1] ?? ' ';
    const text = /^\w\w|^[:<]:/.test(previous + bare) ? ` ${bare}` : bare;
    const writer = trial.shiftOf(path).writerOf(start);
    if (writer) {
      const [written = '', at] = [texts.get(writer.edit), start - writer.start];
      texts.set(writer.edit, written.slice(0, at) + text + written.slice(at));
    } else {
      const old = trial.shiftOf(path).backward(start) ?? start;
      more.push({ path, start: old, end: old, text });
    }
  }
  return [...edits.map((edit) => ({ ...edit, text: texts.get(edit) ?? edit.text })), ...more];
}
