import type { MacroDefinition } from '../../syntax/source';
import { cachedIn } from '../cache';
import { definitionsOfMacro, filesDefiningMacro, isKnownMacro } from './macros';
import type { Scope } from './scope';

/** With more, they will hardly agree on anything. */
const mostDefinitions = 4;

const meaningOf = cachedIn((model, name: string) => {
  const homes = isKnownMacro(model, name) ? filesDefiningMacro(model, name) : undefined;
  const definitions = homes && homes.length <= mostDefinitions ? definitionsOfMacro(model, name) : undefined;
  return homes && definitions && definitions.length <= mostDefinitions ? { homes, definitions } : undefined;
});

/** The definitions of a macro, unless the file sees none of them: then it may mean another library's. */
export function visibleDefinitionsOf(name: string, { model, file }: Scope): readonly MacroDefinition[] {
  const meaning = meaningOf(model, name);
  const isSeen = meaning && (meaning.homes.length === 0 || meaning.homes.some((home) => model.sees(file, home)));
  return isSeen ? meaning.definitions : [];
}
