import type { TemplateHead } from '../../../summary/declarations';
import type { Name, TemplateArgument, TypeSyntax } from '../../../summary/names';
import { homeOf, lookupIn, lookupName, type Found, type Wanted } from '../../names/lookup';
import type { Reference } from '../reference';
import type { Scope } from '../../names/scope';
import { walkExpression } from './expressions';
import type { Walk } from './walk';

/** An external name in a class or macro context could be a member after all, so it counts as unresolved. */
function isSettled(found: Found, name: Name): boolean {
  const [first] = found.entities;
  if (first?.kind === 'external')
    return found.complete && (!!name.qualifier || first.path !== first.name) && !found.qualifier;
  return found.complete && (first !== undefined || found.qualifier?.kind === 'external');
}

export function referToName(walk: Walk, name: Name, scope: Scope, found: Found): Reference {
  return walk.refer(name, scope, {
    form: 'name',
    name: name.text,
    syntax: name,
    targets: found.entities,
    resolved: isSettled(found, name),
    namingClass: found.namingClass,
    object: found.namingClass ? undefined : found.qualifier,
  });
}

export function walkArguments(walk: Walk, args: readonly TemplateArgument[] | undefined, scope: Scope): void {
  for (const argument of args ?? []) {
    if (argument.kind === 'value') walkExpression(walk, argument.value, scope);
    else if (argument.kind === 'named') walkName(walk, argument.name, scope, 'any');
    else walkType(walk, argument, scope);
  }
}

/** Records the qualifiers and template arguments of a name, and looks it up. The last part is left to the caller. */
export function walkToName(walk: Walk, name: Name, scope: Scope, wanted: Wanted): Found {
  walkArguments(walk, name.args, scope);
  const { qualifier } = name;
  if (!qualifier) return lookupName(name, scope, wanted);
  const outer = walkToName(walk, qualifier, scope, 'type');
  const home = homeOf(outer, qualifier, scope);
  if (home.kind !== 'namespace') referToName(walk, qualifier, scope, outer).isQualifier = true;
  return lookupIn(home, name.text, scope, wanted);
}

export function walkName(walk: Walk, name: Name, scope: Scope, wanted: Wanted): Reference {
  return referToName(walk, name, scope, walkToName(walk, name, scope, wanted));
}

export function walkType(walk: Walk, type: TypeSyntax, scope: Scope): void {
  switch (type.kind) {
    case 'named':
      walkName(walk, type.name, scope, 'type');
      break;
    case 'decltype':
      walk.inside('unevaluated', () => walkExpression(walk, type.operand, scope));
      break;
    case 'member-pointer':
      walkName(walk, type.owner, scope, 'type');
      walkType(walk, type.to, scope);
      break;
    case 'pointer':
    case 'reference':
      walkType(walk, type.to, scope);
      break;
    case 'array':
      walkType(walk, type.of, scope);
      if (type.size) walkExpression(walk, type.size, scope);
      break;
    case 'function':
      for (const part of [type.returns, ...type.parameters]) walkType(walk, part, scope);
      break;
  }
}

export function walkTemplateHeads(walk: Walk, heads: readonly TemplateHead[] | undefined, scope: Scope): void {
  for (const { parameters, requires } of heads ?? []) {
    for (const parameter of parameters) {
      if (parameter.type) walkType(walk, parameter.type, scope);
      if (parameter.default) walkArguments(walk, [parameter.default], scope);
    }
    if (requires) walk.inside('unevaluated', () => walkExpression(walk, requires, scope));
  }
}
