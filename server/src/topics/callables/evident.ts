import type { Name, TypeSyntax } from '../../summary/names';
import {
  compareTypes,
  decayed,
  entitiesIn,
  holdsWhenever,
  isInstanceMember,
  lookupName,
  lookupUnqualified,
  parameterTypesOf,
  resolveType,
  returnTypeOf,
  typeOfVariable,
  type Entity,
  type Scope,
  type Type,
} from '../../semantics';
import { isBuiltin } from './code';
import type { UnsuppliedComparator } from './unsupplied';

/** The `f` of a template argument `decltype(&f)` or `decltype(f)*`, through aliases. */
function namedInType(type: TypeSyntax, scope: Scope, hops = 0): readonly Entity[] {
  if (type.kind === 'pointer') return namedInType(type.to, scope, hops);
  if (type.kind === 'decltype') {
    const { operand } = type;
    const named = operand.kind === 'unary' ? operand.operand : operand;
    return named.kind === 'name' ? lookupName(named.name, scope).entities : [];
  }
  if (type.kind !== 'named' || hops > 4) return [];
  const inArguments = (name: Name) =>
    (name.args ?? []).flatMap((each) => (each.kind === 'value' ? [] : namedInType(each, scope, hops + 1)));
  const [alias] = lookupName(type.name, scope, 'type').entities;
  return alias?.kind === 'alias' ? namedInType(alias.declaration.type, alias.scope, hops + 1) : inArguments(type.name);
}

function signatureOf(entity: Entity): { returns: Type; parameters: readonly Type[] } | undefined {
  if (entity.kind === 'function')
    return isInstanceMember(entity)
      ? undefined
      : { returns: returnTypeOf(entity), parameters: parameterTypesOf(entity) };
  const type =
    entity.kind === 'local'
      ? entity.type
      : entity.kind === 'variable' && !isInstanceMember(entity)
        ? typeOfVariable(entity)
        : undefined;
  if (type?.kind !== 'lambda' || type.expression.captures.length > 0) return undefined;
  const parameters = type.expression.parameters.map((parameter) => resolveType(parameter.type, type.scope));
  return { returns: type.returns, parameters };
}

/** The function that the container's type is taken from, or else the only one at hand that has the right signature. */
export function evidentComparatorOf({ variable, declaration, ordered }: UnsuppliedComparator): Entity | undefined {
  const { model, file, scope, place } = variable;
  const wanted =
    ordered.comparator?.kind === 'pointer'
      ? ordered.comparator.to
      : ordered.comparator?.kind === 'external'
        ? ordered.comparator.args[0]
        : undefined;
  if (wanted?.kind !== 'function') return undefined;
  const fits = (entity: Entity): boolean => {
    const signature = signatureOf(entity);
    if (signature?.parameters.length !== 2 || !isBuiltin(signature.returns, 'bool') || /^operator\b/.test(entity.name))
      return false;
    const plain =
      ordered.comparator?.kind === 'pointer' ? (type: Type): Type => (type.reference ? type : decayed(type)) : decayed;
    return signature.parameters.every(
      (type, at) => compareTypes(plain(type), plain(wanted.parameters[at] ?? type)) === 'same',
    );
  };
  const [named] = namedInType(declaration.type, scope).filter(fits);
  if (named) return named;
  const inScope: Entity[] = [];
  for (let link: Scope | undefined = scope; link; link = link.parent) inScope.push(...(link.entities ?? []));
  const above = entitiesIn(model, file).filter(
    (entity) =>
      entity.declaration.end <= place.start &&
      entity.kind !== 'friend' &&
      holdsWhenever(file, entity.declaration, place),
  );
  const names = new Set([...inScope, ...above].filter(fits).map(({ name }) => name));
  const [only, rival] = [...names].flatMap((name) => lookupUnqualified(name, scope).entities.filter(fits).slice(0, 1));
  return rival ? undefined : only;
}
