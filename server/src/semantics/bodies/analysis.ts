import type { Expression } from '../../summary/expressions';
import type { TypeSyntax } from '../../summary/names';
import { bulky, cachedIn, forgetBulky, underWay } from '../cache';
import { entitiesIn } from '../names/declared';
import type { DeclaredEntity, FunctionEntity, VariableEntity } from '../entities';
import { definitionsOf } from '../names/functions';
import type { Model } from '../model';
import type { Analysis, Reference } from './reference';
import type { Scope } from '../names/scope';
import type { SourceFile } from '../../index/source-file';
import { resolveType } from '../types/type-resolution';
import { asConst, decayed, pointerTo, unknownFrom, unknownType, type Bindings, type Type } from '../types/types';
import { walkDeclaration } from './walk/declarations';
import { walkExpression } from './walk/expressions';
import { Walk } from './walk/walk';

const analyse = bulky(
  cachedIn(
    (_model, entity: DeclaredEntity): Analysis => {
      const walk = new Walk(entity);
      walkDeclaration(walk, entity);
      return walk.analysis;
    },
    (entity) => new Walk(entity).analysis,
  ),
);

const analysesKept = 2000;

/** Analyses are many times the size of their source, so they are the first to go. It says whether any were dropped. */
export function releaseAnalyses(model: Model): boolean {
  const areMany = analyse.table(model).size > analysesKept;
  if (areMany) forgetBulky(model);
  return areMany;
}

/**
 * Resolves the names and types in one declaration: a function with its body, a variable with its initialiser, the head
 * of a class without its members.
 */
export function analysisOf(entity: DeclaredEntity): Analysis {
  return analyse(entity.model, entity.kind === 'friend' ? (entity.function ?? entity) : entity);
}

/** An analysis of only those statements that have one of some names. It is not kept, and must not be mixed with another. */
export function analysisAround(entity: DeclaredEntity, names: ReadonlySet<string>): Analysis {
  const walk = new Walk(entity, names);
  walkDeclaration(walk, entity);
  return walk.analysis;
}

/** The analyses of all declarations of a file, made as they are asked for. */
export function* analysesIn(model: Model, file: SourceFile): Iterable<Analysis> {
  for (const entity of entitiesIn(model, file)) yield analysisOf(entity);
}

export function typeIn(analysis: Analysis, expression: Expression): Type {
  return analysis.expressions.get(expression)?.type ?? unknownType;
}

/** What a name, member access, call or operator uses. */
export function referenceIn(analysis: Analysis, expression: Expression): Reference | undefined {
  return analysis.expressions.get(expression)?.reference;
}

/** The type of an expression that belongs to no analysis at hand, such as the operand of a `decltype`. */
export function typeOfExpression(expression: Expression, scope: Scope): Type {
  const { model, file } = scope;
  const declaration = {
    kind: 'other' as const,
    start: expression.start,
    end: expression.end,
    expressions: [],
    types: [],
  };
  const place = { path: file.path, start: expression.start, end: expression.end };
  return walkExpression(
    new Walk({ kind: 'other', model, name: '', place, file, declaration, scope, memo: undefined }),
    expression,
    scope,
  );
}

export function isDeduced(syntax: TypeSyntax): boolean {
  return syntax.kind === 'auto' || ((syntax.kind === 'pointer' || syntax.kind === 'reference') && isDeduced(syntax.to));
}

/** The type that `auto`, `const auto&` or `auto*` takes from a value. */
export function deduceFrom(syntax: TypeSyntax, value: Type): Type {
  if (syntax.kind === 'reference') return { ...asConst(value, !!syntax.to.const), reference: '&' };
  if (syntax.kind === 'auto' && syntax.decltype) return value;
  const plain = decayed(value);
  if (syntax.kind !== 'pointer') return asConst(plain, !!syntax.const);
  return pointerTo(asConst(plain.kind === 'pointer' ? plain.to : unknownFrom(plain), !!syntax.to.const));
}

// Each `auto` that rests on another puts a whole analysis on the stack.
const deepestDeduction = 16;

function deducedTypeOf(entity: DeclaredEntity): Type | undefined {
  if (underWay.deductions >= deepestDeduction) return undefined;
  underWay.deductions++;
  try {
    return analysisOf(entity).deduced;
  } finally {
    underWay.deductions--;
  }
}

export function typeOfVariable(variable: VariableEntity, bindings?: Bindings): Type {
  const { type } = variable.declaration;
  if (isDeduced(type)) return deducedTypeOf(variable) ?? unknownType;
  return resolveType(type, variable.scope, bindings);
}

export function returnTypeOf(fn: FunctionEntity, bindings?: Bindings): Type {
  const { returns } = fn.declaration;
  if (!returns) return unknownType;
  if (!isDeduced(returns)) return resolveType(returns, fn.scope, bindings);
  const [definition] = fn.declaration.body ? [fn] : definitionsOf(fn);
  const deduced = definition && deducedTypeOf(definition);
  return deduced ? deduceFrom(returns, deduced) : unknownType;
}
