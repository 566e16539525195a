import { unparenthesized, type Expression, type ExpressionOf } from '../../summary/expressions';
import {
  analysisOf,
  compareSignatures,
  holdsWhenever,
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
} from '../../semantics';
import { Table } from '../../index/keys';
import type { SourceFile } from '../../index/source-file';
import { entitiesAtOffsets } from '../../usage/text-search';
import { analysesMatching, isBuiltin } from './code';

/** `&C::f` or `&object.f`, and a name that is cast. */
const addressOfMember = /(?<!&)&\s?[\w:.()*[\]>-]{0,100}?(?:<[^;(){}]{0,100}>)?(?:::|\.|->)(\w+)\s*(?=[),;])/g;
const castOfName =
  /(?:reinterpret_cast\s*<[^;{}]{1,200}>\s*\(|[(,=]\s*\([\w\s:*(),]{1,100}\))\s*(?:\w+::)*(\w+)\s*(?=[),;])/g;
const deducedAddress = /\bauto\b[^;=(){}]{0,80}[={(]\s*\(?&[\w:<>, ]{1,200}::/g;

/** Most addresses and casts are of data, and their bodies need not be resolved. */
function suspectsIn(model: Model, file: SourceFile): DeclaredEntity[] {
  const { text } = file;
  const hasMemberPointers = /::\s*\*|=\s*&\w+::/.test(text);
  const offsets = [addressOfMember, castOfName].flatMap((pattern) =>
    [...text.matchAll(pattern)]
      .filter(
        ([, name = '']) => (pattern === castOfName && hasMemberPointers) || model.tables.keys.has(Table.method, name),
      )
      .map(({ index }) => index),
  );
  return entitiesAtOffsets(
    model,
    file,
    offsets.sort((a, b) => a - b),
  );
}

/** The member functions that an expression names without calling them. */
function methodsNamedBy(analysis: Analysis, expression: Expression): FunctionEntity[] {
  const inner = unparenthesized(expression);
  const reference = inner.kind === 'name' || inner.kind === 'member' ? referenceIn(analysis, inner) : undefined;
  if (!reference?.resolved || reference.unevaluated || reference.inMacro) return [];
  const methods = reference.targets.filter((target) => target.kind === 'function').filter(({ owner }) => owner);
  return methods.length === reference.targets.length ? methods : [];
}

const needsObject = (fn: FunctionEntity): boolean =>
  isInstanceMember(fn) && !fn.declaration.parameters[0]?.explicitObject;

function addressOperand(expression: Expression): Expression | undefined {
  const inner = unparenthesized(expression);
  return inner.kind === 'unary' && inner.operator === '&' ? unparenthesized(inner.operand) : undefined;
}

export interface MemberPointerMisuse {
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
  if (!only || second || !isType) return undefined;
  const { name } = expression.callee;
  return [typeOfFound(lookupName(name, scope), name, scope), only];
}

function misuseBy(analysis: Analysis, expression: Expression, scope: Scope): MemberPointerMisuse | undefined {
  const bound = expression.kind === 'unary' ? addressOperand(expression) : undefined;
  if (bound?.kind === 'member') {
    const methods = methodsNamedBy(analysis, bound);
    return methods.length > 0 && methods.every(needsObject) ? { expression, method: methods[0] } : undefined;
  }
  const [target, operand] = asCast(analysis, expression, scope) ?? [];
  if (!operand || target?.kind !== 'pointer' || target.reference) return undefined;
  if (target.to.kind !== 'function' && !isBuiltin(target.to, 'void')) return undefined;
  const methods = methodsNamedBy(analysis, addressOperand(operand) ?? operand);
  if (methods.length > 0) return methods.every(needsObject) ? { expression, method: methods[0], target } : undefined;
  const type = typeIn(analysis, operand);
  const isVariable = !addressOperand(operand) && type.kind === 'member-pointer' && type.to.kind === 'function';
  return isVariable ? { expression, target } : undefined;
}

/** The casts of non-static member functions to plain pointers, and each `&object.method`. */
export function memberPointerMisusesIn(model: Model, file: SourceFile): MemberPointerMisuse[] {
  return suspectsIn(model, file)
    .map(analysisOf)
    .flatMap((analysis) => {
      const misuses = [...analysis.expressions].flatMap(
        ([expression, { scope }]) => misuseBy(analysis, expression, scope) ?? [],
      );
      // `(void*)&object.method` is one mistake.
      return misuses.filter((each, at) => each.expression.start >= (misuses[at - 1]?.expression.end ?? 0));
    });
}

export interface AmbiguousAddress {
  expression: ExpressionOf<'unary'>;
  name: ExpressionOf<'name'>;
  overloads: FunctionEntity[];
  scope: Scope;
}

/** Whether there surely are several functions to choose from, in every configuration and instantiation. */
function areRivals(overloads: readonly FunctionEntity[]): boolean {
  const isAlwaysThere = ({ file, declaration, owner }: FunctionEntity): boolean =>
    !!owner &&
    holdsWhenever(file, declaration, owner.declaration) &&
    !declaration.fromMacro &&
    !declaration.conditions &&
    !declaration.templates;
  const [first, ...others] = overloads.filter(isAlwaysThere);
  return (
    !!first && others.some((other) => other.owner === first.owner && compareSignatures(first, other) === 'different')
  );
}

/** The `auto` variables that are initialised with the address of an overloaded member function. */
export function ambiguousAddressesIn(model: Model, file: SourceFile): AmbiguousAddress[] {
  return [...analysesMatching(model, file, deducedAddress)].flatMap((analysis) =>
    [analysis.entity, ...analysis.locals].flatMap(({ declaration }): AmbiguousAddress[] => {
      if (!('kind' in declaration) || declaration.kind !== 'variable' || declaration.type.kind !== 'auto') return [];
      const value = declaration.value ?? declaration.args?.items[0];
      const expression = value && unparenthesized(value);
      const name = expression && addressOperand(expression);
      if (expression?.kind !== 'unary' || name?.kind !== 'name' || !name.name.qualifier || name.name.args) return [];
      const overloads = methodsNamedBy(analysis, name);
      const scope = analysis.expressions.get(name)?.scope;
      return scope && areRivals(overloads) ? [{ expression, name, overloads, scope }] : [];
    }),
  );
}
