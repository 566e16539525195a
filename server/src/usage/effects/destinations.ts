import type { Arguments, Expression, ExpressionOf } from '../../summary/expressions';
import { encloses } from '../../text/span';
import {
  ancestorsOf,
  asConst,
  bindingsOf,
  constructorsOf,
  decayed,
  fieldsOf,
  isDeduced,
  isInstanceMember,
  isOrDerivesFrom,
  libraryFamilyOf,
  lookupName,
  methodsOf,
  namesTypeOrNamespace,
  parameterTypesOf,
  pointerTo,
  referenceIn,
  resolveType,
  returnTypeOf,
  typeIn,
  typeOfFound,
  typeOfVariable,
  withoutReference,
  type Analysis,
  type Entity,
  type FunctionEntity,
  type Reference,
  type Type,
} from '../../semantics';
import { isAssertion, onlyReadsArgument } from './macro-reads';

/** The types that a value may initialise; nothing if they are not known. */
export type Destinations = readonly Type[] | undefined;

const copyingFunction =
  /^(std::)?(v?(f|sn?)?printf|f?puts|putchar|assert|to_string|f?abs|sqrt|pow|floor|ceil|round|str(len|n?cmp)|memcmp)$/;
const viewingFunction = /^std::(min|max|clamp|as_const|cref|cbegin|cend|size|empty|make_pair|make_tuple)$/;
const viewingMethod =
  /^(push(_back|_front)?|insert|erase|r?find(_(first|last)(_not)?_of)?|(starts|ends)_with|count|contains|at|append|assign|compare|substr|re(size|serve)|(lower|upper)_bound)$/;

const viewOf = (type: Type): Type => ({ ...asConst(type), reference: '&' });

export function isScalar(type: Type): boolean {
  return ['builtin', 'enum', 'pointer', 'member-pointer'].includes(type.kind);
}

/** The innermost lambda whose body holds an expression. */
export function lambdaAround(analysis: Analysis, expression: Expression): ExpressionOf<'lambda'> | undefined {
  let innermost: ExpressionOf<'lambda'> | undefined;
  for (const other of analysis.expressions.keys()) {
    if (other === expression) break;
    if (other.kind === 'lambda' && encloses(other.body, expression)) innermost = other;
  }
  return innermost;
}

function parametersAt(reference: Reference, value: Type, positionIn: (fn: Entity) => number): Destinations {
  const bindings = reference.namingClass && bindingsOf(reference.namingClass);
  const types: Type[] = [];
  for (const fn of reference.targets) {
    if (fn.kind !== 'function') return undefined;
    const parameters = parameterTypesOf(fn, bindings);
    const type = parameters[positionIn(fn)] ?? (fn.declaration.variadic ? decayed(value) : parameters.at(-1));
    if (type) types.push(type);
  }
  return reference.resolved && types.length > 0 ? types : undefined;
}

/** Where an argument of `T(args)` or `T{args}` goes. */
function constructionOf(analysis: Analysis, type: Type, args: Arguments, item: Expression): Destinations {
  const position = args.items.indexOf(item);
  const value = typeIn(analysis, item);
  if (type.reference || isScalar(type)) return [type];
  if (type.kind === 'array') return [type.of];
  if (type.kind === 'external') {
    const copies = /^(sequence|set|map|string)$/.test(libraryFamilyOf(type) ?? '') && !/span|view/.test(type.name);
    if (copies && !args.braces && value.kind === 'builtin') return [decayed(value)];
    return copies ? [args.braces && type.args.length === 1 ? (type.args[0] ?? type) : type] : undefined;
  }
  if (type.kind !== 'class') return undefined;
  const reference = analysis.references.find(({ form, call }) => form === 'construct' && call === args);
  if (reference?.targets.length) return parametersAt(reference, value, () => position);
  if (value.kind === 'class' && isOrDerivesFrom(value.entity, type.entity) && args.items.length === 1)
    return [viewOf(type)];
  if (constructorsOf(type.entity).length > 0 || type.entity.declaration.bases.length > 0) return undefined;
  const fields = fieldsOf(type.entity)
    .filter(isInstanceMember)
    .slice(0, position + 1)
    .map((field) => typeOfVariable(field, bindingsOf(type)));
  // Braces may be left out around a nested aggregate, which shifts the positions.
  const isFlat = fields.every((field) => field.reference || isScalar(field) || libraryFamilyOf(field) === 'string');
  return isFlat && fields.length > position ? fields.slice(-1) : undefined;
}

/** What a macro that only reads a value takes it as. A class may have operators that want it writable. */
function comparedAs(value: Type, onlyCompares: boolean): Destinations {
  const plain = decayed(value);
  if (isScalar(plain)) return [plain.kind === 'pointer' && onlyCompares ? pointerTo(asConst(plain.to)) : plain];
  const wantsWritable = (fn: FunctionEntity): boolean =>
    /^operator([=!<>]=|[<>!]| .*)$/.test(fn.name) && !fn.declaration.const && !fn.declaration.static;
  const isOdd =
    value.kind === 'class' && [value.entity, ...ancestorsOf(value.entity)].flatMap(methodsOf).some(wantsWritable);
  return isOdd || value.kind === 'unknown' ? undefined : [viewOf(value)];
}

function argumentOf(analysis: Analysis, call: ExpressionOf<'call'>, item: Expression): Destinations {
  const position = call.args.items.indexOf(item);
  const value = typeIn(analysis, item);
  const callee = typeIn(analysis, call.callee);
  const pointee = callee.kind === 'pointer' ? callee.to : callee;
  const signature = pointee.kind === 'external' && pointee.name === 'std::function' ? pointee.args[0] : pointee;
  if (signature?.kind === 'function') return signature.parameters[position] && [signature.parameters[position]];
  const reference = referenceIn(analysis, call);
  if (!reference) return undefined;
  const [first] = reference.targets;
  if (first?.kind === 'function') return parametersAt(reference, value, () => position);
  if (first?.kind === 'external' && copyingFunction.test(first.path)) {
    const plain = decayed(value);
    const isOutput = /sn?printf$|fputs$|fprintf$/.test(first.path) && position === (first.name === 'fputs' ? 1 : 0);
    return [plain.kind === 'pointer' && !isOutput ? pointerTo(asConst(plain.to)) : plain];
  }
  const macro = call.callee.kind === 'name' && first?.kind === 'external' ? call.callee.name.text : undefined;
  if (macro && onlyReadsArgument(analysis.entity.model, macro, position)) return comparedAs(value, isAssertion(macro));
  if (first?.kind === 'external' && viewingFunction.test(first.path)) return [viewOf(value)];
  const { object } = reference;
  if (object?.kind === 'external' && reference.name === 'imbue') return [viewOf(value)];
  if (object?.kind === 'external' && libraryFamilyOf(object) && viewingMethod.test(reference.name)) {
    const stored = object.args[0]?.kind === 'pointer' && value.kind === 'pointer' ? object.args[0] : decayed(value);
    return object.args[0]?.kind === 'external' && !isScalar(value) && libraryFamilyOf(object.args[0]) === 'wrapper'
      ? undefined
      : [stored];
  }
  const isType = first && first.kind !== 'external' ? namesTypeOrNamespace(first) : !!first && reference.resolved;
  const made = typeIn(analysis, call);
  const isMade = isType && (first?.kind !== 'external' || (made.kind === 'external' && made.name === first.path));
  return isMade ? constructionOf(analysis, made, call.args, item) : undefined;
}

/** Where the operand of an overloaded operator goes, if it is not the object of a member. */
export function operandOf(analysis: Analysis, parent: Expression, operand: Expression, position: number): Destinations {
  const reference = referenceIn(analysis, parent);
  if (reference?.form !== 'operator') return undefined;
  return parametersAt(reference, typeIn(analysis, operand), (fn) =>
    'owner' in fn && fn.owner ? position - 1 : position,
  );
}

function returnedAs(analysis: Analysis, value: Expression): Destinations {
  const scope = analysis.expressions.get(value)?.scope;
  const lambda = lambdaAround(analysis, value);
  const fn = scope?.enclosingFunction;
  const syntax = lambda ? lambda.returns : fn?.declaration.returns;
  if (!scope || (!lambda && !fn)) return undefined;
  if (syntax && !isDeduced(syntax)) return [fn && !lambda ? returnTypeOf(fn) : resolveType(syntax, scope)];
  const isPlain = !syntax || (syntax.kind === 'auto' && !syntax.decltype);
  return isPlain ? [decayed(typeIn(analysis, value))] : undefined;
}

/** The type of the variable, member or base that a parenthesised or braced list initialises. */
export function typeInitialisedBy(
  analysis: Analysis,
  isIt: (args: Arguments) => boolean,
): [Type, Arguments] | undefined {
  const { entity, locals, body } = analysis;
  for (const { declaration, type } of locals)
    if ('args' in declaration && declaration.args && isIt(declaration.args)) return [type, declaration.args];
  if (entity.kind === 'variable' && entity.declaration.args && isIt(entity.declaration.args))
    return [typeOfVariable(entity), entity.declaration.args];
  const initializer = body?.initializers.find(({ args }) => isIt(args));
  if (!initializer) return undefined;
  const found = lookupName(initializer.name, entity.scope);
  const [first] = found.entities;
  const type = first?.kind === 'variable' ? typeOfVariable(first) : typeOfFound(found, initializer.name, entity.scope);
  return [type, initializer.args];
}

function outermostOf(analysis: Analysis, value: Expression): Destinations {
  const { entity, locals } = analysis;
  const statement = analysis.expressions.get(value)?.statement;
  if (statement?.kind === 'return') return returnedAs(analysis, value);
  const local = locals.find(
    ({ declaration }) =>
      ('value' in declaration && declaration.value === value) ||
      ('default' in declaration && declaration.default === value),
  );
  if (local) return local.role === 'binding' ? undefined : [local.type];
  if (entity.kind === 'variable' && entity.declaration.value === value) return [typeOfVariable(entity)];
  const initialised = typeInitialisedBy(analysis, ({ items }) => items.includes(value));
  return initialised && constructionOf(analysis, ...initialised, value);
}

/** What an argument, initialiser, operand of a cast, assigned or returned value is converted to. */
export function destinationsOf(analysis: Analysis, value: Expression): Destinations {
  const parent = analysis.expressions.get(value)?.parent;
  if (!parent) return outermostOf(analysis, value);
  switch (parent.kind) {
    case 'parenthesized':
      return destinationsOf(analysis, parent);
    case 'cast':
      return [typeIn(analysis, parent)];
    case 'call':
      return parent.callee === value ? undefined : argumentOf(analysis, parent, value);
    case 'construct':
    case 'new': {
      const scope = analysis.expressions.get(parent)?.scope;
      if (!scope || !parent.args?.items.includes(value)) return undefined;
      return constructionOf(analysis, resolveType(parent.type, scope), parent.args, value);
    }
    case 'list': {
      const [whole, rival] = destinationsOf(analysis, parent) ?? [];
      return whole && !rival ? constructionOf(analysis, decayedOrArray(whole), parent.args, value) : undefined;
    }
    case 'binary': {
      if (parent.right !== value) return undefined;
      const isOverloaded = referenceIn(analysis, parent)?.form === 'operator';
      if (isOverloaded) return operandOf(analysis, parent, value, 1);
      return parent.operator === '=' ? [decayed(typeIn(analysis, parent.left))] : undefined;
    }
    default:
      return undefined;
  }
}

function decayedOrArray(type: Type): Type {
  return type.kind === 'array' ? withoutReference(type) : decayed(type);
}
