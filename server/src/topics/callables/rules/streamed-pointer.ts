import type { SourceFile } from '../../../index/source-file';
import {
  ancestorsOf,
  basesOf,
  constructorsOf,
  decayed,
  describeType,
  existsAt,
  freeOperatorsFor,
  isCopyOrMove,
  isOpaque,
  isOrDerivesFrom,
  libraryFamilyOf,
  lookupInType,
  parameterTypesOf,
  pointeeOf,
  referenceIn,
  typeIn,
  type Analysis,
  type FunctionEntity,
  type Model,
  type Type,
} from '../../../semantics';
import { unparenthesized, type Expression, type ExpressionOf } from '../../../summary/expressions';
import { placeOf } from '../../../text/span';
import type { Problem, Rule } from '../../rule';
import { expressionsOf, isSameSyntax, spellingOf, statementOf } from '../code';
import { dereference, dereferenceTitle } from '../fixes/dereference';
import { suspectsByWord } from '../suspects';

/** Neither a shift of a number, nor the insertion of a literal or a manipulator. */
const suspectsIn = suspectsByWord(
  ['<<'],
  (node) =>
    node.kind === 'binary' &&
    node.operator === '<<' &&
    node.left.kind !== 'literal' &&
    node.right.kind !== 'literal' &&
    !(node.right.kind === 'name' && node.right.name.qualifier?.text === 'std'),
);

interface StreamedPointer {
  insertion: ExpressionOf<'binary'>;
  pointee: Type;
  level: Problem['level'];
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
    return followed && facts.statement === statement && isSameSyntax(followed, pointer);
  });
}

/** The operands of the insertions before one, the stream first. */
function insertedBefore({ left }: ExpressionOf<'binary'>): Expression[] {
  return left.kind === 'binary' && left.operator === '<<' ? [...insertedBefore(left), left.right] : [left];
}

/** A trace shows a pointer to tell one object from another, and some say so in words. */
function levelOf(analysis: Analysis, insertion: ExpressionOf<'binary'>, pointee: Type): Problem['level'] {
  const [stream, ...before] = insertedBefore(insertion);
  const label = before.at(-1);
  const isLabelled = label?.kind === 'literal' && /addr|ptr|pointer|this|instance|@|0x/i.test(label.text);
  const follows = (inner: Expression | undefined): boolean =>
    !!inner && isSameSyntax(unparenthesized(inner), unparenthesized(insertion.right));
  const isFollowed = expressionsOf(analysis, 'unary').some(
    (each) =>
      each.operator === '*' &&
      follows(each.operand) &&
      statementOf(analysis, each) === statementOf(analysis, insertion),
  );
  if (isLabelled || isFollowed || before.some((each) => each.kind === 'name' && each.name.text === 'hex'))
    return 'retired';
  const source = stream?.kind === 'call' ? stream.callee : stream;
  const isTrace =
    /debug|dbg|trace|dump/i.test(`${source?.kind === 'name' ? source.name.text : ''} ${analysis.entity.name}`) ||
    (stream?.kind === 'call' && source?.kind === 'name' && /log/i.test(source.name.text));
  const hasIdentity =
    pointee.kind === 'class' &&
    [pointee.entity, ...ancestorsOf(pointee.entity)]
      .flatMap(constructorsOf)
      .some((fn) => isCopyOrMove(fn) && (fn.declaration.deleted ?? fn.access === 'private'));
  return isTrace || hasIdentity ? 'strict' : undefined;
}

function streamedPointerOf(analysis: Analysis, expression: ExpressionOf<'binary'>): StreamedPointer | undefined {
  const { left, right: operand } = expression;
  const [stream, pointer] = [typeIn(analysis, left), typeIn(analysis, operand)];
  const pointee = pointeeOf(pointer, 'pointers');
  const scope = analysis.expressions.get(expression)?.scope;
  const isString = !!pointee && libraryFamilyOf(pointee) === 'string';
  if (!scope || !pointee || (pointee.kind !== 'class' && pointee.kind !== 'enum' && !isString)) return undefined;
  if (referenceIn(analysis, operand)?.unevaluated) return undefined;

  const takesPointee = (type: Type): boolean =>
    type.kind === 'class'
      ? pointee.kind === 'class' && isOrDerivesFrom(pointee.entity, type.entity)
      : type.kind === 'enum' && pointee.kind === 'enum' && type.entity === pointee.entity;
  const takesPointer = (type: Type): boolean => {
    const to = pointeeOf(type, 'pointers');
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
  if (isString)
    return isOutputStream(stream)
      ? { insertion: expression, pointee, level: levelOf(analysis, expression, pointee) }
      : undefined;
  const inserter = free.find(
    (fn) => takes(fn, takesPointee) && !fn.declaration.deleted && existsAt(fn, scope.file, operand),
  );
  return inserter && { insertion: expression, pointee, inserter, level: levelOf(analysis, expression, pointee) };
}

/** The pointers that are streamed as addresses, though what they point at can be streamed. */
function streamedPointersIn(model: Model, file: SourceFile): StreamedPointer[] {
  return suspectsIn(model, file).flatMap((analysis) =>
    expressionsOf(analysis, 'binary').flatMap(
      (each) => (each.operator === '<<' && streamedPointerOf(analysis, each)) || [],
    ),
  );
}

export const streamedPointer: Rule = {
  id: 'streamed-pointer',
  severity: 'warning',
  explanation: {
    summary: 'A pointer is streamed, although what it points to has an `operator<<`.',
    why: "The pointer converts to `const void*`, so the stream prints an address and the class's operator is never called.",
    fine: 'Cast to `void*` to say that the address is meant. The rule is also silent for `this` and `&object`, in a statement that goes on to follow the pointer, after a label such as "address", and when there is an overload for the pointer. A debug trace, and a pointer to an object that cannot be copied, usually mean the identity and are only reported by the `strict` preset.',
    bad: `#include <ostream>

struct Point {
  int x;
};

std::ostream& operator<<(std::ostream& out, const Point& point) { return out << point.x; }

void show(std::ostream& out, const Point* origin) { out << origin; }
`,
    good: `#include <ostream>

struct Point {
  int x;
};

std::ostream& operator<<(std::ostream& out, const Point& point) { return out << point.x; }

void show(std::ostream& out, const Point* origin) { out << *origin; }
`,
    fixes: [dereferenceTitle],
  },
  *check({ model, file }) {
    for (const { insertion, pointee, inserter, level } of streamedPointersIn(model, file)) {
      const operand = insertion.right;
      yield {
        place: placeOf(file.path, operand),
        message: `\`${spellingOf(file, operand)}\` is a pointer, so this prints an address and not the \`${describeType(decayed(pointee))}\`.`,
        related: inserter && [{ place: inserter.place, message: 'This operator is not called.' }],
        fixes: [dereference(file, insertion)],
        level,
      };
    }
  },
};
