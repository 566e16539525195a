import type { Expression } from '../../summary/expressions';
import {
  analysisOf,
  basesOf,
  cached,
  constructorsOf,
  definitionsOf,
  destructorsOf,
  fieldsOf,
  isFullyKnown,
  isInstanceMember,
  isKnownMacro,
  lacksDefinition,
  libraryFamilyOf,
  referenceIn,
  typeIn,
  typeOfVariable,
  type Analysis,
  type ClassEntity,
  type DeclaredEntity,
  type FunctionEntity,
  type Type,
} from '../../semantics';
import { isScalar } from './destinations';

const inertLibraryType = /^std::(optional|tuple|variant|bitset|complex|(recursive_|shared_)?mutex|condition_variable)$/;

/** Whether evaluating an expression changes nothing, so that it may be dropped, repeated or moved. */
export function isPure(analysis: Analysis, expression: Expression): boolean {
  const all = (parts: readonly (Expression | undefined)[]): boolean =>
    parts.every((part) => !part || isPure(analysis, part));
  const reference = referenceIn(analysis, expression);
  if (reference?.form === 'operator') return false;
  const isBuiltIn = (operand: Expression): boolean => {
    const type = typeIn(analysis, operand);
    return (
      isScalar(type) || type.kind === 'array' || /^(owner|iterator|sequence|string)$/.test(libraryFamilyOf(type) ?? '')
    );
  };
  switch (expression.kind) {
    case 'literal':
    case 'this':
    case 'unevaluated':
      return true;
    case 'name':
      return expression.name.text === 'NULL' || !isKnownMacro(analysis.entity.model, expression.name.text);
    case 'parenthesized':
      return all([expression.inner]);
    case 'member':
      return (!expression.arrow || isBuiltIn(expression.object)) && all([expression.object]);
    case 'cast':
      return isScalar(typeIn(analysis, expression)) && isBuiltIn(expression.operand) && all([expression.operand]);
    case 'conditional':
      return all([expression.condition, expression.whenTrue, expression.whenFalse]);
    case 'call': {
      const { callee } = expression;
      const isQuery = callee.kind === 'member' && /^(size|length|empty)$/.test(callee.name.text);
      return isQuery && !!reference?.object && !!libraryFamilyOf(reference.object) && all([callee]);
    }
    case 'list':
      return all(expression.args.items);
    case 'subscript':
      return isBuiltIn(expression.object) && all([expression.object, ...expression.args.items]);
    case 'unary':
      if (expression.operator === '&') return all([expression.operand]);
      return /^[-+!~*]$/.test(expression.operator) && isBuiltIn(expression.operand) && all([expression.operand]);
    case 'binary':
      return (
        !/^([-+*/%&|^]|<<|>>)?=$/.test(expression.operator) &&
        [expression.left, expression.right].every((operand) => isBuiltIn(operand) && all([operand]))
      );
    default:
      return false;
  }
}

/** The expressions that initialise a variable where it is declared, or members in a constructor's list. */
function initializersIn(entity: DeclaredEntity): Expression[] {
  if (entity.kind !== 'variable') return analysisOf(entity).body?.initializers.flatMap(({ args }) => args.items) ?? [];
  const { value, args } = entity.declaration;
  return value ? [value] : (args?.items ?? []);
}

export function initialisesPurely(entity: DeclaredEntity): boolean {
  return initializersIn(entity).every((value) => isPure(analysisOf(entity), value));
}

function doesNothing(fn: FunctionEntity): boolean {
  return (
    !lacksDefinition(fn) &&
    definitionsOf(fn).every((each) => analysisOf(each).body?.block.statements.length === 0 && initialisesPurely(each))
  );
}

const isInertClass: (cls: ClassEntity) => boolean = cached(
  (cls: ClassEntity) =>
    isFullyKnown(cls) &&
    [...constructorsOf(cls), ...destructorsOf(cls)].every(doesNothing) &&
    basesOf(cls).every(({ type }) => isInert(type)) &&
    fieldsOf(cls)
      .filter(isInstanceMember)
      .every((field) => isInert(typeOfVariable(field)) && initialisesPurely(field)),
  () => false,
);

/** Whether making and destroying an object of this type surely has no effect beyond its own memory. */
export function isInert(type: Type): boolean {
  if (type.reference || isScalar(type) || type.kind === 'value') return true;
  if (type.kind === 'array') return isInert(type.of);
  if (type.kind === 'class') return isInertClass(type.entity);
  if (type.kind !== 'external') return false;
  const family = libraryFamilyOf(type);
  const isPlain = (!!family && family !== 'owner' && family !== 'plain') || inertLibraryType.test(type.name);
  return isPlain && type.args.every(isInert);
}
