import { unparenthesized, type Expression, type ExpressionOf } from '../../summary/expressions';
import {
  ancestorsOf,
  basesOf,
  existsAt,
  freeOperatorsFor,
  isOpaque,
  isOrDerivesFrom,
  libraryFamilyOf,
  lookupInType,
  parameterTypesOf,
  referenceIn,
  typeIn,
  type Analysis,
  type FunctionEntity,
  type Model,
  type Type,
} from '../../semantics';
import type { SourceFile } from '../../index/source-file';
import { analysesMatching, expressionsOf, isSpelledAlike, statementOf } from './code';
import { pointeeOfElement } from './elements';

/** An insertion whose operand is no literal, constant or manipulator. */
const insertion = /(?<!operator ?)<<\s*(?!std::|endl\b|[A-Z_\d]+\b)[A-Za-z_(]/g;

export interface StreamedPointer {
  operand: Expression;
  pointee: Type;
  /** Absent for a standard string. */
  inserter?: FunctionEntity;
}

const isStandardStream = (type: Type): boolean =>
  type.kind === 'external' && /^std::(basic_|w)?(o|io|o?string|o?f)stream$/.test(type.name);

function isOutputStream(type: Type): boolean {
  if (type.kind !== 'class') return isStandardStream(type);
  return [type.entity, ...ancestorsOf(type.entity)].flatMap(basesOf).some((base) => isStandardStream(base.type));
}

function acceptsStream(parameter: Type, stream: Type): boolean {
  if (isOpaque(parameter)) return isOutputStream(stream);
  if (parameter.kind !== 'class') return isStandardStream(parameter) && isOutputStream(stream);
  return stream.kind === 'class' && isOrDerivesFrom(stream.entity, parameter.entity);
}

/** `<< this` and `<< &x` spell out an address, and so does a statement that goes on to print the object too. */
function meansTheAddress(analysis: Analysis, operand: Expression): boolean {
  const inner = unparenthesized(operand);
  if (inner.kind === 'this' || inner.kind === 'cast' || (inner.kind === 'unary' && inner.operator === '&')) return true;
  const isUnwrapped = inner.kind === 'call' && inner.callee.kind === 'member' && inner.callee.name.text === 'get';
  const pointer = isUnwrapped && inner.callee.kind === 'member' ? inner.callee.object : inner;
  const statement = statementOf(analysis, operand);
  return [...analysis.expressions].some(([other, facts]) => {
    const followed =
      other.kind === 'unary' && other.operator === '*'
        ? other.operand
        : other.kind === 'member' && other.arrow
          ? other.object
          : undefined;
    return followed && facts.statement === statement && isSpelledAlike(analysis.entity.file, followed, pointer);
  });
}

function streamedPointerOf(analysis: Analysis, expression: ExpressionOf<'binary'>): StreamedPointer | undefined {
  const { left, right: operand } = expression;
  const [stream, pointer] = [typeIn(analysis, left), typeIn(analysis, operand)];
  const pointee = pointeeOfElement(pointer);
  const scope = analysis.expressions.get(expression)?.scope;
  const isString = !!pointee && libraryFamilyOf(pointee) === 'string';
  if (!scope || !pointee || (pointee.kind !== 'class' && pointee.kind !== 'enum' && !isString)) return undefined;
  if (referenceIn(analysis, operand)?.unevaluated) return undefined;

  const takesPointee = (type: Type): boolean =>
    type.kind === 'class'
      ? pointee.kind === 'class' && isOrDerivesFrom(pointee.entity, type.entity)
      : type.kind === 'enum' && pointee.kind === 'enum' && type.entity === pointee.entity;
  const takesPointer = (type: Type): boolean => {
    const to = pointeeOfElement(type);
    return (
      isOpaque(type) || (!!to && (isOpaque(to) || takesPointee(to) || (isString && libraryFamilyOf(to) === 'string')))
    );
  };
  const members = lookupInType(stream, 'operator<<').entities.filter((entity) => entity.kind === 'function');
  const free = freeOperatorsFor('operator<<', [stream, pointer], scope).filter((fn) =>
    acceptsStream(parameterTypesOf(fn)[0] ?? stream, stream),
  );
  const takes = (fn: FunctionEntity, test: (type: Type) => boolean): boolean =>
    parameterTypesOf(fn).slice(-1).some(test);
  if ([...members, ...free].some((fn) => takes(fn, takesPointer)) || meansTheAddress(analysis, operand))
    return undefined;
  if (isString) return isOutputStream(stream) ? { operand, pointee } : undefined;
  const inserter = free.find(
    (fn) => takes(fn, takesPointee) && !fn.declaration.deleted && existsAt(fn, scope.file, operand),
  );
  return inserter && { operand, pointee, inserter };
}

/** The pointers that are streamed as addresses, though what they point at can be streamed. */
export function streamedPointersIn(model: Model, file: SourceFile): StreamedPointer[] {
  return [...analysesMatching(model, file, insertion)].flatMap((analysis) =>
    expressionsOf(analysis, 'binary').flatMap(
      (each) => (each.operator === '<<' && streamedPointerOf(analysis, each)) || [],
    ),
  );
}
