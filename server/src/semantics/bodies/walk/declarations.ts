import { unpackBody } from '../../../summary/bodies';
import { sliceBy } from '../../../summary/slicing';
import type { Declaration, Parameter, VariableDeclaration } from '../../../summary/declarations';
import type { Expression } from '../../../summary/expressions';
import type { Name } from '../../../summary/names';
import { deduceFrom, isDeduced } from '../analysis';
import { branchesAround } from '../../names/branches';
import { ancestorsOf, basesOf } from '../../names/classes';
import { declare, enumeratorsOf, membersOf, scopeInside } from '../../names/declared';
import type { ClassEntity, DeclaredEntity, Entity, FunctionEntity, LocalEntity } from '../../entities';
import { lookupName, lookupUnqualified, targetsOfUsing } from '../../names/lookup';
import { filesDefiningMacro } from '../../names/macros';
import type { Scope } from '../../names/scope';
import { testHeadOf } from '../../library/test-frameworks';
import { resolveType, typeOfFound } from '../../types/type-resolution';
import { dependentType, unknownType, type Type } from '../../types/types';
import { walkExpression, walkItems } from './expressions';
import { convert } from './conversions';
import { construct, destroy, destructure, initialize } from './implicit';
import { walkInitializers } from './initializers';
import { walkArguments, walkName, walkTemplateHeads, walkType } from './names';
import { walkStatement } from './statements';
import type { Walk } from './walk';

export function walkDeclaration(walk: Walk, entity: DeclaredEntity): void {
  const { scope } = entity;
  walkTemplateHeads(walk, entity.declaration.templates, scope);
  switch (entity.kind) {
    case 'function':
      walkFunction(walk, entity);
      break;
    case 'class':
      walkClassHead(walk, entity);
      break;
    case 'variable': {
      const type = walkVariable(
        walk,
        entity.declaration,
        scope,
        entity.owner !== undefined && !entity.declaration.name?.qualifier,
      );
      if (entity === walk.analysis.entity) walk.analysis.deduced = type;
      break;
    }
    case 'enum': {
      const { underlying, enumerators = [] } = entity.declaration;
      const inner = scope.with({ entities: enumeratorsOf(entity) });
      if (underlying) walkType(walk, underlying, scope);
      for (const { value } of enumerators) if (value) walkExpression(walk, value, inner);
      break;
    }
    case 'alias':
      walkType(walk, entity.declaration.type, scope);
      break;
    case 'using':
      walkName(walk, entity.declaration.target, scope, 'any');
      break;
    case 'friend':
      if (entity.function) walkFunction(walk, entity.function);
      else if (entity.declaration.type) walkType(walk, entity.declaration.type, scope);
      break;
    case 'other':
      if (entity.declaration.kind === 'macro') break;
      for (const type of entity.declaration.types) walkType(walk, type, scope);
      for (const expression of entity.declaration.expressions) walkExpression(walk, expression, scope);
      break;
  }
}

function walkClassHead(walk: Walk, cls: ClassEntity): void {
  walkArguments(walk, cls.declaration.name?.args, cls.scope);
  const inside = scopeInside(cls);
  // The most derived class constructs every virtual base, however far up.
  const virtualBases = ancestorsOf(cls).flatMap((ancestor) =>
    basesOf(ancestor).filter((base) => base.specifier.virtual),
  );
  for (const { specifier, type } of basesOf(cls)) {
    walkType(walk, specifier.type, cls.scope);
    construct(walk, specifier, inside, type, undefined);
    destroy(walk, specifier, inside, type);
  }
  for (const { type } of virtualBases) {
    construct(walk, cls.place, inside, type, undefined);
    destroy(walk, cls.place, inside, type);
  }
}

/** Returns the scope in which the parameters are declared. */
export function walkParameters(walk: Walk, parameters: readonly Parameter[], outer: Scope): Scope {
  const entities: Entity[] = [];
  const scope = outer.with({ entities });
  for (const declaration of parameters) {
    const { name, type: syntax } = declaration;
    walkType(walk, syntax, scope);
    const type = isDeduced(syntax) ? deduceFrom(syntax, dependentType) : resolveType(syntax, scope);
    if (declaration.default) {
      walkExpression(walk, declaration.default, scope);
      convert(walk, declaration.default, type, scope);
    }
    entities.push(
      walk.local(scope, name ?? declaration, { name: name?.text ?? '', declaration, role: 'parameter', type }),
    );
  }
  return scope;
}

/** The body of `TEST_F(Fixture, Name)` and its like is a member of a class derived from the first argument. */
function scopeOfBody(fn: FunctionEntity): Scope {
  const { macroArguments, start, end } = fn.declaration;
  if (!macroArguments) return fn.scope.with({ function: fn });
  // A project's own macro of such a name may do anything.
  const head = filesDefiningMacro(fn.model, fn.name).length === 0 ? testHeadOf(fn.name) : undefined;
  const name = { text: macroArguments[0]?.trim() ?? '', start, end };
  const found = head !== 'plain' && name.text ? lookupUnqualified(name.text, fn.scope, 'type') : undefined;
  const fixture = found && typeOfFound(found, name, fn.scope);
  const isKnown = head === 'plain' || (head === 'fixture' && fixture?.kind === 'class');
  const outer = isKnown ? fn.scope : fn.scope.with({ open: true });
  return (fixture?.kind === 'class' ? outer.with({ class: fixture.entity }) : outer).with({ function: fn });
}

function walkFunction(walk: Walk, fn: FunctionEntity): void {
  const { name, returns, parameters, conditions = [], body: packed } = fn.declaration;
  if (fn.friendOf && name.qualifier) walkName(walk, name, fn.scope, 'any');
  else walkArguments(walk, [...(name.qualifier?.args ?? []), ...(name.args ?? [])], fn.scope);
  const scope = walkParameters(walk, parameters, scopeOfBody(fn));
  if (returns) walkType(walk, returns, fn.declaration.trailingReturn ? scope : fn.scope);
  for (const condition of conditions) walk.inside('unevaluated', () => walkExpression(walk, condition, scope));
  if (!packed) return;

  const body = unpackBody(packed);
  if (walk.focus && fn === walk.analysis.entity) sliceBy(body.block, walk.focus);
  const outer = walk.returns;
  walk.returns = {
    declared: returns && !isDeduced(returns) ? resolveType(returns, scope) : undefined,
    copies: returns?.kind === 'auto' && !returns.decltype,
  };
  walkInitializers(walk, body.initializers, fn, scope);
  walkStatement(walk, body.block, scope);
  if (fn === walk.analysis.entity) Object.assign(walk.analysis, { body, deduced: walk.returns.deduced });
  walk.returns = outer;
}

/** Returns the variable's type. `given` is the value of a range-for's variable. */
function walkVariable(
  walk: Walk,
  declaration: VariableDeclaration,
  scope: Scope,
  isField: boolean,
  given?: Type,
): Type {
  const { type: syntax, value, args, bitWidth } = declaration;
  const at = declaration.name ?? declaration;
  walkType(walk, syntax, scope);
  if (bitWidth) walkExpression(walk, bitWidth, scope);
  const argumentTypes = args && walkItems(walk, args, scope);
  const valueType = value ? walkExpression(walk, value, scope) : given;
  const type = isDeduced(syntax)
    ? deduceFrom(syntax, valueType ?? argumentTypes?.[0] ?? unknownType)
    : resolveType(syntax, scope);

  if (value && valueType) convert(walk, value, type, scope);
  else if (args) initialize(walk, at, scope, type, args, argumentTypes);
  else if (!declaration.extern) construct(walk, at, scope, type, isField ? undefined : given ? [{ type: given }] : []);
  if (!declaration.extern) destroy(walk, at, scope, type);
  return type;
}

/** Returns the scope after the variable. */
export function declareVariable(walk: Walk, declaration: VariableDeclaration, scope: Scope, given?: Type): Scope {
  const type = walkVariable(walk, declaration, scope, false, given);
  const { name, bindings, value, args } = declaration;
  if (bindings) {
    const types = destructure(walk, declaration, scope, type);
    const entities = bindings.map((binding, position) =>
      walk.local(scope, binding, {
        name: binding.text,
        declaration,
        role: 'binding',
        type: types[position] ?? unknownType,
      }),
    );
    return scope.with({ entities });
  }
  if (!name) return scope;
  const initializer = value ?? (args?.items.length === 1 ? args.items[0] : undefined);
  const local = walk.local(scope, name, { name: name.text, declaration, role: 'variable', type, initializer });
  return scope.withVariables([local, ...twinsInOtherBranches(walk, local)]);
}

/** After an `#if` whose branches each declare a variable, its name may mean any of them. */
function twinsInOtherBranches(walk: Walk, local: LocalEntity): LocalEntity[] {
  const branchOf = ({ file, place }: LocalEntity) => branchesAround(file, place).at(-1);
  const own = branchOf(local);
  if (!own || own.start < walk.analysis.entity.declaration.start) return [];
  return walk.analysis.locals.filter(
    (other) => other.name === local.name && branchOf(other) !== own && branchOf(other)?.group === own.group,
  );
}

function walkWithMembers(walk: Walk, entity: DeclaredEntity): void {
  walkDeclaration(walk, entity);
  if (entity.kind !== 'class') return;
  if (entity.declaration.body) walk.analysis.localClasses.push(entity);
  for (const member of membersOf(entity)) walkWithMembers(walk, member);
}

/** `a * b;` and `a & b;` read as declarations, and only lookup shows that `a` is a variable. */
function asProduct({ type, name, value, args, start }: VariableDeclaration, scope: Scope): Expression | undefined {
  if (
    (type.kind !== 'pointer' && type.kind !== 'reference') ||
    type.to.kind !== 'named' ||
    type.to.elaborated ||
    !name ||
    value ||
    args
  )
    return undefined;
  const first = type.to.name;
  if (lookupName(first, scope).entities[0]?.kind !== 'local') return undefined;
  const operand = (each: Name): Expression => ({ kind: 'name', name: each, start: each.start, end: each.end });
  const operator = type.kind === 'pointer' ? '*' : '&';
  return {
    kind: 'binary',
    operator,
    operatorAt: type.end - 1,
    left: operand(first),
    right: operand(name),
    start,
    end: name.end,
  };
}

/** Returns the scope after a declaration in a body. */
export function declareLocally(walk: Walk, declaration: Declaration, scope: Scope): Scope {
  if (declaration.kind === 'variable') {
    const product = asProduct(declaration, scope);
    if (product) walkExpression(walk, product, scope);
    return product ? scope : declareVariable(walk, declaration, scope);
  }
  if (declaration.kind === 'namespace') return scope;
  const entity = declare(declaration, scope);
  walkWithMembers(walk, entity);
  if (entity.kind === 'other' || entity.kind === 'friend') return scope;
  if (entity.kind === 'enum')
    return scope.with({ entities: [entity, ...(entity.declaration.scoped ? [] : enumeratorsOf(entity))] });
  if (entity.kind !== 'using') return scope.with({ entities: [entity] });
  if (entity.declaration.kind === 'namespace-alias') {
    return scope.with({
      entities: targetsOfUsing(entity).map((target) => ({ ...target, name: entity.name, memo: undefined })),
    });
  }
  const { form, target } = entity.declaration;
  return scope.with(
    form === 'declaration'
      ? { entities: lookupName(target, scope).entities }
      : { directive: targetsOfUsing(entity)[0] },
  );
}
