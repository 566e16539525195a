import {
  isConstructor,
  isOpaque,
  lookupUnqualified,
  namespaceOf,
  nominatedBy,
  ownerOf,
  type Entity,
  type MemberEntity,
  type Scope,
} from '../../semantics';
import type { Changes } from './changes';
import { bareReferenceOf, type Use } from './uses';

function isNominated(entity: MemberEntity, from: Scope | undefined): boolean {
  if (!from) return false;
  const { namespace, directive, file, parent } = from;
  const nominated = namespace ? nominatedBy(namespace, file) : [directive];
  return nominated.includes(namespaceOf(entity)) || isNominated(entity, parent);
}

/** New declarations that a compiler would weigh for a bare name, and that the resolver, which trusts the code, does not. */
export function lurkersAt(use: Use, changes: Changes): Entity[] {
  const { name, scope, targets, args, place } = use;
  const reference = bareReferenceOf(use);
  if (!reference || reference.isQualifier || !changes.names.has(name)) return [];
  // Where a type is expected, the resolver looks past functions and variables.
  const hiding = reference.expression
    ? []
    : lookupUnqualified(name, scope, 'any', undefined, place.start).entities.filter(
        (each) =>
          changes.isAdded(each) &&
          !isConstructor(each) &&
          (!('file' in each) || scope.model.sees(scope.file, each.file)),
      );
  if (targets.some((each) => ownerOf(each) ?? /^(local|template-parameter)$/.test(each.kind))) return hiding;
  const isCall = !!reference.call && targets.every(({ kind }) => kind === 'function' || kind === 'external');
  const mayLeadAnywhere = isCall && (!args || args.types.some(isOpaque));
  const rivals = changes
    .addedNamed(name)
    .filter(
      (each) =>
        !each.owner &&
        ((mayLeadAnywhere && each.kind === 'function') ||
          (scope.model.sees(scope.file, each.file) && isNominated(each, scope))),
    );
  return [...hiding, ...rivals];
}
