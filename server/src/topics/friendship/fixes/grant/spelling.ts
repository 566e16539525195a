import { isTemplated, type ClassEntity } from '../../../../semantics';
import { extentOf, type Name } from '../../../../summary/names';
import { textAt } from '../../../../editing/layout';
import { spellClass } from '../../../../editing/names';
import { isNameable, trySpellType } from '../../../../editing/types';
import type { Site } from './demands';

/** The class's name as the use itself writes it: a qualifier, or the type of what is constructed. */
function writtenName({ reference, analysis }: Site): Name | undefined {
  const { form, syntax, expression, place, within } = reference;
  if (form === 'name') return expression?.kind === 'member' ? undefined : syntax?.qualifier;
  if (expression?.kind === 'call') return expression.callee.kind === 'name' ? expression.callee.name : undefined;
  const variable = [...analysis.locals, within].find((each) => each.place.start === place.start)?.declaration;
  const holder = expression ?? variable;
  const type = holder && 'type' in holder && typeof holder.type === 'object' ? holder.type : undefined;
  const initialiser = analysis.body?.initializers.find(({ name }) => name.start === place.start);
  return type?.kind === 'named' ? type.name : initialiser?.name.args && initialiser.name;
}

export interface Spelled {
  text: string;
  /** A type named through it needs `typename`. */
  isDependent: boolean;
}

/** How the code at a use can name the grantor, with the template arguments of the object at hand. */
export function spellGrantor(grantor: ClassEntity, site: Site): Spelled | undefined {
  const { reference } = site;
  const { scope, namingClass } = reference;
  if (!isTemplated(grantor)) {
    return isNameable(grantor, scope)
      ? { text: spellClass(grantor, scope, {}, 'type'), isDependent: false }
      : undefined;
  }
  if (!namingClass) return undefined;
  const written = writtenName(site);
  const isDeduced = written && !written.args && written.text === grantor.name;
  const text =
    written && !isDeduced
      ? textAt(scope.file, extentOf(written))
      : trySpellType({ ...namingClass, const: false, reference: undefined }, scope);
  // A superfluous `typename` does no harm, so any template counts.
  const dependent = scope.templateDepth > 0;
  return text === undefined ? undefined : { text, isDependent: dependent };
}
