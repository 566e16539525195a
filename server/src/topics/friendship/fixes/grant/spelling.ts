import { grantorsOf } from '../../../../usage/access/friendship';
import {
  isTemplated,
  lookupUnqualified,
  templateParametersOf,
  type ClassEntity,
  type MemberEntity,
  type Reference,
  type Type,
} from '../../../../semantics';
import { extentOf, type Name } from '../../../../summary/names';
import { keywords } from '../../../../syntax/keywords';
import { textAt } from '../../../../editing/layout';
import { prefixFor, spellClass } from '../../../../editing/names';
import type { Site } from './demands';

function isNameable(entity: MemberEntity, at: Reference): boolean {
  const { owner, access, name } = entity;
  if (name === '' || !owner) return name !== '';
  return !isTemplated(owner) && (access === 'public' || grantorsOf(at.within).includes(owner)) && isNameable(owner, at);
}

/** A type as C++, for the simple types that template arguments mostly are. */
function spellType(type: Type, at: Reference): string | undefined {
  const bare = spellBareType(type, at);
  if (bare === undefined) return undefined;
  return (!type.const ? bare : type.kind === 'pointer' ? `${bare} const` : `const ${bare}`) + (type.reference ?? '');
}

function spellBareType(type: Type, at: Reference): string | undefined {
  switch (type.kind) {
    case 'builtin':
      return type.name.split(' ').every((word) => keywords.has(word)) ? type.name : undefined;
    case 'parameter': {
      const { name, declaration } = type.entity;
      return lookupUnqualified(name, at.scope).entities[0] === type.entity && !declaration.pack ? name : undefined;
    }
    case 'pointer':
      return spellType(type.to, at)?.concat('*');
    case 'class': {
      const { entity, args } = type;
      const spelled = args.map((argument) => spellType(argument, at));
      const lacksArguments = args.length === 0 && templateParametersOf(entity).length > 0;
      if (!isNameable(entity, at) || lacksArguments || spelled.includes(undefined)) return undefined;
      const name = prefixFor(entity, at.scope, {}, 'type') + entity.name;
      return args.length > 0 ? `${name}<${spelled.join(', ')}>` : name;
    }
    default:
      return undefined;
  }
}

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
    return isNameable(grantor, reference)
      ? { text: spellClass(grantor, scope, {}, 'type'), isDependent: false }
      : undefined;
  }
  if (!namingClass) return undefined;
  const written = writtenName(site);
  const isDeduced = written && !written.args && written.text === grantor.name;
  const text =
    written && !isDeduced
      ? textAt(scope.file, extentOf(written))
      : spellType({ ...namingClass, const: false, reference: undefined }, reference);
  // A superfluous `typename` does no harm, so any template counts.
  const dependent = scope.templateDepth > 0;
  return text === undefined ? undefined : { text, isDependent: dependent };
}
