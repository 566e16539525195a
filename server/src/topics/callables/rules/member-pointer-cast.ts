import { Table } from '../../../index/keys';
import type { SourceFile } from '../../../index/source-file';
import {
  describeType,
  displayName,
  isInstanceMember,
  lookupName,
  referenceIn,
  typeIn,
  typeOfFound,
  type Analysis,
  type DeclaredEntity,
  type FunctionEntity,
  type Model,
  type Scope,
  type Type,
} from '../../../semantics';
import { Cue, isPlainPointerSyntax } from '../../../summary/cues';
import { unparenthesized, type Expression } from '../../../summary/expressions';
import { placeOf } from '../../../text/span';
import type { Rule } from '../../rule';
import { isBuiltin } from '../code';
import { addressOperand, methodsNamedBy } from '../member-pointers';
import { hasLocalTypes, suspectsByCue } from '../suspects';

const needsObject = (fn: FunctionEntity): boolean =>
  isInstanceMember(fn) && !fn.declaration.parameters[0]?.explicitObject;

interface MemberPointerMisuse {
  expression: Expression;
  /** Absent if a variable is cast. */
  method?: FunctionEntity;
  /** The type that it is cast to. Absent for `&object.method`. */
  target?: Type;
}

/** The type and operand of a cast in any spelling. */
function asCast(analysis: Analysis, expression: Expression, scope: Scope): [Type, Expression] | undefined {
  if (expression.kind === 'cast') return [typeIn(analysis, expression), expression.operand];
  if (expression.kind !== 'call' || expression.callee.kind !== 'name') return undefined;
  const [only, second] = expression.args.items;
  const isType = referenceIn(analysis, expression.callee)?.targets.every((each) => each.kind === 'alias');
  if (!only || second || !isType || !addressOperand(only)) return undefined;
  const { name } = expression.callee;
  return [typeOfFound(lookupName(name, scope), name, scope), only];
}

function isPlainPointer(type: Type): boolean {
  return type.kind === 'pointer' && !type.reference && (type.to.kind === 'function' || isBuiltin(type.to, 'void'));
}

function misuseBy(analysis: Analysis, expression: Expression, scope: Scope): MemberPointerMisuse | undefined {
  const bound = expression.kind === 'unary' ? addressOperand(expression) : undefined;
  if (bound?.kind === 'member') {
    const methods = methodsNamedBy(analysis, bound);
    return methods.length > 0 && methods.every(needsObject) ? { expression, method: methods[0] } : undefined;
  }
  const [target, operand] = asCast(analysis, expression, scope) ?? [];
  if (!operand || !target || !isPlainPointer(target)) return undefined;
  const methods = methodsNamedBy(analysis, addressOperand(operand) ?? operand);
  if (methods.length > 0) return methods.every(needsObject) ? { expression, method: methods[0], target } : undefined;
  const type = typeIn(analysis, operand);
  const isVariable =
    expression.kind === 'cast' &&
    isPlainPointerSyntax(expression.type) &&
    !addressOperand(operand) &&
    type.kind === 'member-pointer' &&
    type.to.kind === 'function';
  return isVariable ? { expression, target } : undefined;
}

function mayBeMethod(name: string, entity: DeclaredEntity): boolean {
  return entity.model.tables.keys.has(Table.method, name) || hasLocalTypes(entity);
}

/** Most addresses and casts are of data. */
const suspectsIn = suspectsByCue(
  (cue, entity) => cue === Cue.plainPointerCast || (cue.startsWith(Cue.uncalled) && mayBeMethod(cue.slice(1), entity)),
  (node, entity) => {
    const namesMethod = (operand: Expression | undefined): boolean =>
      !!operand && 'name' in operand && mayBeMethod(operand.name.text, entity);
    if (node.kind === 'unary') return addressOperand(node)?.kind === 'member' && namesMethod(addressOperand(node));
    if (node.kind === 'cast')
      return (
        isPlainPointerSyntax(node.type) ||
        (node.type.kind === 'named' && namesMethod(addressOperand(node.operand) ?? unparenthesized(node.operand)))
      );
    const [only, second] = node.kind === 'call' && node.callee.kind === 'name' ? node.args.items : [];
    return !!only && !second && namesMethod(addressOperand(only));
  },
);

/** The casts of non-static member functions to plain pointers, and each `&object.method`. */
function memberPointerMisusesIn(model: Model, file: SourceFile): MemberPointerMisuse[] {
  return suspectsIn(model, file).flatMap((analysis) => {
    const misuses = [...analysis.expressions].flatMap(
      ([expression, { scope }]) => misuseBy(analysis, expression, scope) ?? [],
    );
    // `(void*)&object.method` is one mistake.
    return misuses.filter((each, at) => each.expression.start >= (misuses[at - 1]?.expression.end ?? 0));
  });
}

export const memberPointerCast: Rule = {
  id: 'member-pointer-cast',
  severity: 'warning',
  explanation: {
    summary:
      'A non-static member function is cast to a plain function pointer or `void*`, or its address is taken through an object.',
    why: 'A member function needs an object, and a pointer to one is usually twice the size of a plain pointer. Compilers that accept the cast produce a callback that runs with a wrong `this`. `&object.method` does not bind the object either: it is not valid C++.',
    fine: 'Static member functions are plain functions. For a C callback, pass a static function or a lambda without captures, and the object as the user data.',
    bad: `void startTimer(void (*callback)(void*), void* data);

struct Clock {
  void tick();
  void start() { startTimer(reinterpret_cast<void (*)(void*)>(&Clock::tick), this); }
};
`,
    good: `void startTimer(void (*callback)(void*), void* data);

struct Clock {
  void tick();
  void start() { startTimer([](void* self) { static_cast<Clock*>(self)->tick(); }, this); }
};
`,
  },
  *check({ model, file }) {
    for (const { expression, method, target } of memberPointerMisusesIn(model, file)) {
      const subject = method ? `\`${displayName(method)}\`` : 'This member function';
      const isData = target?.kind === 'pointer' && target.to.kind !== 'function';
      const fault = target
        ? `${isData ? `\`${describeType(target)}\`` : 'a plain function pointer'} cannot hold it`
        : 'taking its address through one does not bind them';
      yield {
        place: placeOf(file.path, expression),
        message: `${subject} needs an object, and ${fault}.`,
        related: method && [{ place: method.place, message: `\`${method.name}\` is not static.` }],
      };
    }
  },
};
