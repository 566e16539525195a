import { typeSpelledBy } from '../../summary/macro-expressions';
import type { Name } from '../../summary/names';
import { visibleDefinitionsOf } from '../names/macro-values';
import type { Scope } from '../names/scope';
import { merged, resolveType } from './type-resolution';
import type { Type } from './types';

/** The type that a macro such as `#define REAL double` stands for, if its definitions agree. */
export function typeOfMacro(name: Name, scope: Scope): Type | undefined {
  let result: Type | undefined;
  for (const definition of visibleDefinitionsOf(name.text, scope)) {
    const syntax = typeSpelledBy(definition, name);
    if (!syntax || (syntax.kind === 'named' && syntax.name.text === name.text)) return undefined;
    const type = resolveType(syntax, scope);
    result = result ? merged(result, type) : type;
    if (!result || result.kind === 'unknown') return undefined;
  }
  // Only the macro spells a type that depends on the configuration.
  return result?.kind === 'builtin' && result.among ? { ...result, name: name.text } : result;
}
