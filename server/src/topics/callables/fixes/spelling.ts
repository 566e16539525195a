import {
  analysisOf,
  describeType,
  enclosingClasses,
  isOrDerivesFrom,
  isTemplated,
  lookupUnqualified,
  qualifiedName,
  type FunctionEntity,
  type MemberEntity,
  type Reference,
  type Scope,
  type Type,
} from '../../../semantics';
import type { TypeSyntax } from '../../../summary/names';
import { encloses, type Place } from '../../../text/span';
import { Refusal } from '../../../editing/action';
import { editedText, freshName, prefixFor, requalify } from '../../../editing/names';
import { declarator, styleOf } from '../../../editing/style';

function isNameable(entity: MemberEntity, from: Scope): boolean {
  const { owner, access = 'public' } = entity;
  if (entity.name === '' || !owner) return entity.name !== '';
  const around = from.enclosingClass ? [from.enclosingClass, ...enclosingClasses(from.enclosingClass)] : [];
  const isInside = around.some((cls) => cls === owner || (access === 'protected' && isOrDerivesFrom(cls, owner)));
  // The arguments of a template around it are only implied inside that template.
  return isInside || (access === 'public' && owner.scope.templateDepth === 0 && isNameable(owner, from));
}

/** A type as valid C++ in a scope. Refuses one that cannot be named there. */
export function spellType(type: Type, from: Scope, at: Place): string {
  const spell = (inner: Type): string => spellType(inner, from, at);
  const withArguments = (name: string, args: readonly Type[]): string =>
    args.length > 0 ? `${name}<${args.map(spell).join(', ')}>` : name;
  const style = styleOf(from.model, from.file);
  const core = (): string | undefined => {
    switch (type.kind) {
      case 'builtin':
        return type.name === 'nullptr_t' ? 'decltype(nullptr)' : type.name;
      case 'value':
        return /^\d/.test(type.text) ? type.text : undefined;
      case 'class':
      case 'enum':
        if (!isNameable(type.entity, from)) return undefined;
        return withArguments(prefixFor(type.entity, from) + type.entity.name, type.kind === 'class' ? type.args : []);
      case 'external':
        return type.name.includes('(') ? undefined : withArguments(type.name, type.args);
      case 'parameter':
        return lookupUnqualified(type.entity.name, from).entities[0] === type.entity
          ? qualifiedName(type.entity)
          : undefined;
      case 'pointer':
        return declarator(style, `${spell(type.to)}*`, '');
      default:
        return undefined;
    }
  };
  const text = core();
  if (text === undefined) throw new Refusal(`the type \`${describeType(type)}\` cannot be named here`, at);
  const qualified = !type.const ? text : type.kind === 'pointer' ? `${text} const` : `const ${text}`;
  return type.reference ? declarator(style, qualified + type.reference, '') : qualified;
}

/** A type of a function's signature, with the aliases that its author used wherever those can be kept. */
export function spellWrittenType(fn: FunctionEntity, syntax: TypeSyntax, type: Type, from: Scope, at: Place): string {
  const resolved = spellType(type, from, at);
  const references = analysisOf(fn).references.filter(({ form, place }) => form === 'name' && encloses(syntax, place));
  const travels = ({ targets: [target], syntax: name }: Reference): boolean =>
    target?.kind === 'external'
      ? !!name?.qualifier
      : (target?.kind === 'class' || target?.kind === 'enum' || target?.kind === 'alias') && isNameable(target, from);
  const isContiguous = (part: TypeSyntax): boolean => ('to' in part ? isContiguous(part.to) : part.kind === 'named');
  if (fn.declaration.fromMacro || isTemplated(fn) || !isContiguous(syntax) || !references.every(travels))
    return resolved;
  return editedText(
    fn.file,
    syntax,
    references.flatMap((reference) => requalify(reference, from)),
  );
}

/** The first of some names that hides nothing in a scope. */
function unusedName(from: Scope, choices: readonly string[]): string {
  const isTaken = (name: string): boolean =>
    lookupUnqualified(name, from).entities.some(({ kind }) => kind !== 'external');
  return freshName(from.model, choices, isTaken);
}

/** `[](const T& a, const T& b) { return ...; }`, which is valid C++11. */
export function comparingLambda(
  types: readonly string[],
  from: Scope,
  result: (a: string, b: string) => string,
): string {
  const [a, b] = [unusedName(from, ['a', 'lhs']), unusedName(from, ['b', 'rhs'])];
  const style = styleOf(from.model, from.file);
  const parameters = types.map((type, position) => declarator(style, type, position === 0 ? a : b));
  return `[](${parameters.join(', ')}) { return ${result(a, b)}; }`;
}
