import {
  analysisOf,
  outOfLineMembersOf,
  referenceIn,
  scopeInside,
  typeIn,
  typeOfVariable,
  type Analysis,
  type VariableEntity,
} from '../../../../semantics';
import { isScalar } from '../../../../usage/effects/destinations';
import { effectOn, onlyReads, type Effect } from '../../../../usage/effects/effects';
import { unparenthesized, type Expression } from '../../../../summary/expressions';
import { Refusal } from '../../../../editing/action';
import { declarator } from '../../../../editing/style';
import { typeText, withoutConst } from '../../../../editing/types';
import { someNode } from '../../../../summary/nodes';
import { promotionOf } from '../../../../editing/bit-fields';
import { isOnWritableObject } from '../../../../usage/effects/objects';
import type { Block } from './block';
import type { Demand, Site } from './demands';
import { keywordAround } from './forwarding';
import { referencesInHead, requalifyHead } from './signature';

/** One overload of the function that hands out a data member. */
export interface Accessor {
  returns: string;
  /** It works on a const object. */
  isConst: boolean;
  isConstexpr: boolean;
}

/** Whether an expression is a temporary, about to expire, or part of such an object. */
export function isRvalue(analysis: Analysis, written: Expression): boolean {
  const expression = unparenthesized(written);
  switch (expression.kind) {
    case 'member':
      return !expression.arrow && isRvalue(analysis, expression.object);
    case 'name':
    case 'subscript':
      return false;
    case 'unary':
      return expression.operator !== '*' && typeIn(analysis, expression).reference !== '&';
    case 'conditional':
      return [expression.whenTrue, expression.whenFalse].some((each) => each && isRvalue(analysis, each));
    default: {
      const callee = expression.kind === 'call' && 'name' in expression.callee ? expression.callee.name.text : '';
      return /^(move|forward)$/.test(callee) || typeIn(analysis, expression).reference !== '&';
    }
  }
}

function effectAt(site: Site, field: VariableEntity): Effect {
  const { reference, analysis } = site;
  const { expression, place, implicitThis } = reference;
  const { name } = field;
  const keyword = keywordAround(site);
  if (keyword && keyword !== 'sizeof') throw new Refusal(`\`${keyword}\` asks about \`${name}\` itself`, place);
  // Only a constant can stand where the parser saw no expression: as a template argument.
  if (!expression && field.declaration.static) return 'read';
  if (!expression || (expression.kind === 'name' && !implicitThis && !field.declaration.static)) {
    throw new Refusal(`\`${name}\` is named without an object, as in a pointer to member`, place);
  }
  if (promotionOf(field, analysis, expression)[0].length > 0)
    throw new Refusal(
      `the bit-field \`${name}\` is promoted to \`int\` here, and an accessor's result would not be`,
      place,
    );
  const effect = effectOn(analysis, expression);
  if (effect !== 'read' && expression.kind === 'member' && isRvalue(analysis, expression)) {
    throw new Refusal(
      `\`${name}\` is taken from a temporary, which an accessor would not keep alive or move from`,
      place,
    );
  }
  return effect;
}

/** A static constant that nothing defines may be read, but a reference to it would not link. */
function lacksStorage({ declaration, owner, name }: VariableEntity): boolean {
  const isDefined = !!owner && outOfLineMembersOf(owner).some((member) => member.name === name);
  return !!declaration.static && !declaration.inline && !!(declaration.value ?? declaration.args) && !isDefined;
}

function keepsAddress({ reference: { expression, scope }, analysis }: Site): boolean {
  const facts = expression && analysis.expressions.get(expression);
  const isReturned =
    facts?.statement?.kind === 'return' && scope.enclosingFunction?.declaration.returns?.kind === 'reference';
  return isReturned || (facts?.parent?.kind === 'unary' && facts.parent.operator === '&');
}

function declaredType(field: VariableEntity, block: Block): string {
  const { grantor } = block;
  const { type, fromMacro } = field.declaration;
  if (type.kind === 'array' && !type.size)
    throw new Refusal(`the size of \`${field.name}\` is not declared`, field.place);
  const isOwn = field.owner === grantor;
  const isSpelled = !fromMacro && type.kind !== 'auto';
  const text = isSpelled
    ? typeText(field.file, type, isOwn ? [] : requalifyHead(field, scopeInside(grantor)))
    : undefined;
  block.follow(
    text === undefined
      ? field.name
      : referencesInHead(field)
          .map(({ name }) => name)
          .join(' '),
  );
  return text ?? `decltype(${field.name})`;
}

/** Whether a use may be evaluated by the compiler: in a constexpr function, or on a constexpr object. */
function mayBeConstant({ reference: { scope, expression }, analysis }: Site): boolean {
  let root = expression;
  while (root?.kind === 'member' || root?.kind === 'subscript') root = unparenthesized(root.object);
  const [object] = (root && root !== expression && referenceIn(analysis, root)?.targets) || [];
  const holder = object?.kind === 'local' || object?.kind === 'variable' ? object.declaration : undefined;
  return !!scope.enclosingFunction?.declaration.constexpr || (!!holder && 'kind' in holder && !!holder.constexpr);
}

/** A constant whose value stands at its definition is a constant expression below that, but its accessor is not. */
function checkLateConstant({ owner, name, model }: VariableEntity, sites: readonly Site[]): void {
  const definitions = owner ? outOfLineMembersOf(owner).filter((member) => member.name === name) : [];
  const needsValue = sites.find(({ reference: { expression, scope }, analysis }) => {
    const statement = expression && analysis.expressions.get(expression)?.statement;
    const isAtRunTime =
      !!statement &&
      /^(expression|return|if|loop)$/.test(statement.kind) &&
      !(statement.kind === 'if' && statement.constexpr);
    return !isAtRunTime && definitions.some(({ file }) => model.sees(scope.file, file));
  });
  if (needsValue) throw new Refusal(`\`${name}\` may be needed as a constant expression`, needsValue.reference.place);
}

/** In C++11 a constexpr member is const, so only code that already needs C++14 may get a writable one. */
function checkConstexprWrites(sites: readonly Site[], name: string): void {
  const plain = sites.find(({ reference }) => {
    const fn = reference.scope.enclosingFunction;
    const statements = (fn && analysisOf(reference.within).body?.block.statements) ?? [];
    return fn?.declaration.constexpr && statements.length <= 1 && statements[0]?.kind !== 'expression';
  });
  if (plain) throw new Refusal(`a constexpr function may change \`${name}\``, plain.reference.place);
}

/** The fewest accessors that keep every use meaning the same: a value or a const reference unless the friend may write. */
export function accessorsFor({ member: field, sites }: Demand<VariableEntity>, block: Block): Accessor[] {
  const { name, place, declaration, owner } = field;
  const type = typeOfVariable(field);
  const effects = sites.map((site) => ({ site, effect: effectAt(site, field) }));
  const writes = effects.filter(
    ({ site, effect }) =>
      !onlyReads(effect) && (declaration.static ?? declaration.mutable ?? !site.reference.object?.const),
  );
  const text = declaredType(field, block);
  const isConstant =
    !!declaration.static &&
    (!!declaration.constexpr || (!!type.const && !!(declaration.value ?? declaration.args) && isScalar(type)));
  const isIntegral = type.kind === 'builtin' || type.kind === 'enum';
  if (declaration.static && type.const && isIntegral && !isConstant) checkLateConstant(field, sites);
  const isConstexpr = isConstant || sites.some(mayBeConstant);
  block.needsConstexpr ||= isConstexpr;
  const reading = (returns: string): Accessor => ({ returns, isConst: true, isConstexpr });

  if (type.reference) return [reading(type.reference === '&&' ? text.replace(/&&$/, '&') : text)];
  const value = withoutConst(text, type.kind === 'pointer');
  const isPacked = [declaration, owner?.declaration].some((each) => each?.attributes?.includes('packed'));
  if (declaration.bitWidth ?? isPacked) {
    const [write] = writes;
    if (write || !isScalar(type)) {
      throw new Refusal(
        `no reference can be bound to the ${isPacked ? 'packed field' : 'bit-field'} \`${name}\``,
        write?.site.reference.place ?? place,
      );
    }
    return [reading(value)];
  }
  if (lacksStorage(field)) {
    const addressed = sites.find(keepsAddress)?.reference.place ?? (type.kind === 'array' ? place : undefined);
    if (addressed) throw new Refusal(`\`${name}\` has no definition that a reference could bind to`, addressed);
    return [reading(value)];
  }
  const isVolatile = someNode(declaration, (node) => 'volatile' in node && !!node.volatile);
  if (isScalar(type) && !isVolatile && effects.every(({ effect }) => effect === 'read')) return [reading(value)];

  const referenceTo = (referred: string): string => declarator(block.style, `${referred}&`, '');
  const isConstAlready = !!declaration.type.const;
  const constant = referenceTo(
    isConstAlready ? text : /\*\s*(volatile)?$/.test(text) ? `${text} const` : `const ${text}`,
  );
  if (writes.length === 0 || type.const || declaration.constexpr) return [reading(constant)];
  if (declaration.static ?? declaration.mutable) return [reading(referenceTo(text))];
  if (isConstexpr)
    checkConstexprWrites(
      writes.map(({ site }) => site),
      name,
    );
  const isAlwaysWritable = sites.every(
    ({ analysis, reference: { expression } }) =>
      expression && isOnWritableObject(analysis, expression) && !isRvalue(analysis, expression),
  );
  return [
    { returns: referenceTo(text), isConst: false, isConstexpr },
    ...(isAlwaysWritable ? [] : [reading(constant)]),
  ];
}
