import type { MacroDefinition } from '../../syntax/source';
import { definitionsOfMacro, filesDefiningMacro, isKnownMacro } from './macros';
import type { Scope } from './scope';

/** With more, they will hardly agree on anything. */
const mostDefinitions = 4;

/** The definitions of a macro, unless the file sees none of them: then it may mean another library's. */
export function visibleDefinitionsOf(name: string, { model, file }: Scope): readonly MacroDefinition[] {
  if (!isKnownMacro(model, name)) return [];
  const homes = filesDefiningMacro(model, name);
  if (homes.length > mostDefinitions || (homes.length > 0 && !homes.some((home) => model.sees(file, home)))) return [];
  const definitions = definitionsOfMacro(model, name);
  return definitions.length > mostDefinitions ? [] : definitions;
}
