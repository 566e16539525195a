import {
  analysisOf,
  describeType,
  enclosingClasses,
  isOrDerivesFrom,
  isTemplated,
  lookupUnqualified,
  templateParametersOf,
  type FunctionEntity,
  type MemberEntity,
  type Reference,
  type Scope,
  type Type,
} from '../semantics';
import type { SourceFile } from '../index/source-file';
import type { TypeSyntax } from '../summary/names';
import { joined, tokensOf, type Token } from '../syntax/lexer';
import type { Edit } from '../text/edit';
import { encloses, type Place } from '../text/span';
import { grantorsOf } from '../usage/access/friendship';
import { Refusal } from './action';
import { editedText, prefixFor, requalify } from './names';
import { declarator, styleOf } from './style';

/** Whether code in a scope has the access, and the template arguments, to name an entity. */
export function isNameable(entity: MemberEntity, from: Scope): boolean {
  const { owner, access = 'public' } = entity;
  if (entity.name === '' || !owner) return entity.name !== '';
  const { enclosingClass, enclosingFunction } = from;
  const around = enclosingClass ? [enclosingClass, ...enclosingClasses(enclosingClass)] : [];
  if (around.some((cls) => cls === owner || (access === 'protected' && isOrDerivesFrom(cls, owner)))) return true;
  const isOpen =
    access === 'public' || [enclosingFunction, enclosingClass].some((each) => each && grantorsOf(each).includes(owner));
  // The arguments of a template around it are only implied inside that template.
  return isOpen && !isTemplated(owner) && isNameable(owner, from);
}

function withArguments(name: string, args: readonly Type[], from: Scope): string | undefined {
  const spelled = args.map((argument) => trySpellType(argument, from));
  if (spelled.includes(undefined)) return undefined;
  return args.length > 0 ? `${name}<${spelled.join(', ')}>` : name;
}

function spellBareType(type: Type, from: Scope): string | undefined {
  switch (type.kind) {
    case 'builtin':
      // Which type it is may depend on the platform.
      if (type.among) return undefined;
      return type.name === 'nullptr_t' ? 'decltype(nullptr)' : type.name;
    case 'value':
      return /^\d/.test(type.text) ? type.text : undefined;
    case 'enum':
      return isNameable(type.entity, from) ? prefixFor(type.entity, from) + type.entity.name : undefined;
    case 'class': {
      const { entity, args } = type;
      const isInside = from.enclosingClass === entity;
      const lacksArguments = args.length === 0 && templateParametersOf(entity).length > 0 && !isInside;
      if (lacksArguments || !isNameable(entity, from)) return undefined;
      return withArguments(prefixFor(entity, from) + entity.name, args, from);
    }
    case 'external':
      return type.name.includes('(') ? undefined : withArguments(type.name, type.args, from);
    case 'parameter': {
      const { name, declaration } = type.entity;
      return lookupUnqualified(name, from).entities[0] === type.entity && !declaration.pack ? name : undefined;
    }
    case 'pointer': {
      const to = trySpellType(type.to, from);
      return to && declarator(styleOf(from.model, from.file), `${to}*`, '');
    }
    default:
      return undefined;
  }
}

/** A type as valid C++ in a scope, if it can be named there. */
export function trySpellType(type: Type, from: Scope): string | undefined {
  const text = spellBareType(type, from);
  if (text === undefined) return undefined;
  const qualified = !type.const ? text : type.kind === 'pointer' ? `${text} const` : `const ${text}`;
  return type.reference ? declarator(styleOf(from.model, from.file), qualified + type.reference, '') : qualified;
}

/** Refuses a type that cannot be named in the scope. */
export function spellType(type: Type, from: Scope, at: Place): string {
  const text = trySpellType(type, from);
  if (text === undefined) throw new Refusal(`the type \`${describeType(type)}\` cannot be named here`, at);
  return text;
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

export const codeIn = (text: string): Token[] => tokensOf(text).filter(({ kind }) => kind !== 'comment');

/** A written type on one line, if it can stand before a name. Arrays and pointers to functions cannot. */
export function typeText(file: SourceFile, type: TypeSyntax, edits: readonly Edit[] = []): string | undefined {
  if (type.kind === 'pointer' || type.kind === 'reference') {
    // Built up from its parts, since in `int a, *b` they do not stand together.
    const to = typeText(file, type.to, edits);
    const mark = type.kind === 'pointer' ? '*' : type.rvalue ? '&&' : '&';
    const gap = /\s/.test(file.text[type.to.end] ?? '') ? ' ' : '';
    return to && [to + gap + mark, type.const && 'const', type.volatile && 'volatile'].filter(Boolean).join(' ');
  }
  if (!['named', 'builtin', 'auto', 'decltype'].includes(type.kind)) return undefined;
  const specifier = /^(static|mutable|inline|constexpr|virtual|thread_local)$/;
  const tokens = codeIn(editedText(file, type, edits)).filter((token) => !specifier.test(token.text));
  const stands = (word: string): boolean => [tokens[0], tokens[1], tokens.at(-1)].some((each) => each?.text === word);
  const lost = (['const', 'volatile'] as const).filter((word) => type[word] && !stands(word));
  return [...lost, joined(tokens)].join(' ');
}

/** The text of a type without its top-level const. */
export function withoutConst(text: string, isPointer: boolean): string {
  return isPointer ? text.replace(/\s*\bconst$/, '') : text.replace(/^const\s+|\s+const$/g, '');
}
