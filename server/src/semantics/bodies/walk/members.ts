import type { ExpressionOf } from '../../../summary/expressions';
import { returnTypeOf, typeOfVariable } from '../analysis';
import { isOrDerivesFrom } from '../../names/classes';
import { isAutomatic, isInstanceMember, type Entity } from '../../entities';
import { parameterTypesOf, primaryOf } from '../../names/functions';
import { libraryFieldType } from '../../library/contents';
import { libraryVariableType } from '../../library/functions';
import { libraryMemberKind } from '../../library/members';
import { lookupInType, lookupName, lookupUnqualified, type Found } from '../../names/lookup';
import type { Reference } from '../reference';
import type { Scope } from '../../names/scope';
import { compareTypes } from '../../types/type-comparison';
import { resolveType } from '../../types/type-resolution';
import { asConst, classType, qualified, unknownFrom, unknownType, type ClassType, type Type } from '../../types/types';
import { walkExpression } from './expressions';
import { destroy } from './implicit';
import { referToName, walkArguments, walkToName } from './names';
import { followArrow } from './operators';
import type { Walk } from './walk';

export interface NameUse {
  found: Found;
  reference: Reference;
}

/** The type of `*this` at a point, if there is one. */
export function thisTypeIn(scope: Scope): ClassType | undefined {
  const fn = scope.enclosingFunction;
  const cls = scope.enclosingClass;
  if (!cls) return undefined;
  if (!fn || fn.declaration.macroArguments) return classType(cls);
  if (!fn.owner || primaryOf(fn).declaration.static) return undefined;
  const copier = scope.lambdas.find(({ captures }) => captures.some((each) => each.this && !each.byReference));
  return asConst(classType(fn.owner), !!fn.declaration.const || (!!copier && !copier.mutable));
}

/** A lambda's copy of a variable is const, unless the lambda is mutable. */
export function asCaptured(type: Type, variable: Entity | undefined, { lambdas }: Scope): Type {
  if (!variable || !isAutomatic(variable)) return type;
  for (const { captures, mutable, start } of lambdas) {
    const named = captures.find(({ name }) => name?.text === variable.name);
    if (variable.place.start > start && named !== variable.declaration) break;
    const capture = named ?? captures.find((each) => !each.name && !each.this);
    if (capture && !capture.byReference) return qualified(type, !!type.const || !mutable, undefined);
  }
  return type;
}

export function walkNameExpression(walk: Walk, expression: ExpressionOf<'name'>, scope: Scope): NameUse {
  const found = walkToName(walk, expression.name, scope, 'any');
  const reference = referToName(walk, expression.name, scope, found);
  reference.expression = expression;
  walk.attach(expression, reference);
  const isLibraryMember =
    !!found.qualifier &&
    found.entities.length === 0 &&
    libraryMemberKind(found.qualifier, expression.name.text) === 'instance';
  const self =
    found.namingClass && (found.entities.some(isInstanceMember) || isLibraryMember) ? thisTypeIn(scope) : undefined;
  const parent = walk.analysis.expressions.get(expression)?.parent;
  const formsMemberPointer = expression.name.qualifier && parent?.kind === 'unary' && parent.operator === '&';
  if (self && found.namingClass && !formsMemberPointer && isOrDerivesFrom(self.entity, found.namingClass.entity)) {
    reference.implicitThis = true;
    reference.object = self;
  }
  return { found, reference };
}

export function walkMember(walk: Walk, expression: ExpressionOf<'member'>, scope: Scope): NameUse {
  const { name } = expression;
  const operand = walkExpression(walk, expression.object, scope);
  const object = expression.arrow ? followArrow(walk, expression, operand, scope) : operand;
  let found: Found;
  if (name.qualifier) {
    // In `object.Base::f`, the object's class is searched for `Base` first.
    const isKnownHere = lookupName(name.qualifier, scope, 'type').entities[0]?.kind !== 'external';
    found = walkToName(
      walk,
      name,
      object.kind === 'class' && !isKnownHere ? scope.with({ class: object.entity }) : scope,
      'any',
    );
  } else {
    walkArguments(walk, name.args, scope);
    found = lookupInType(object, name.text);
  }
  if (name.text.startsWith('~') && found.entities.length === 0) {
    destroy(walk, name, scope, object, true);
    const type = lookupUnqualified(name.text.slice(1), scope, 'type');
    referToName(walk, { ...name, text: name.text.slice(1), start: name.start + 1 }, scope, type);
  }
  const reference = referToName(walk, name, scope, found);
  reference.expression = expression;
  reference.object = object;
  walk.attach(expression, reference);
  return { found, reference };
}

function typeOfEntity(entity: Entity, { bindings }: Found, object: Type | undefined): Type {
  switch (entity.kind) {
    case 'local':
      return entity.type;
    case 'variable': {
      const type = typeOfVariable(entity, bindings);
      const { mutable, constexpr } = entity.declaration;
      return asConst(type, !!constexpr || (!!object?.const && isInstanceMember(entity) && !mutable && !type.reference));
    }
    case 'enumerator':
      return { kind: 'enum', entity: entity.enum };
    case 'function':
      return {
        kind: 'function',
        returns: returnTypeOf(entity, bindings),
        parameters: parameterTypesOf(entity, bindings),
        entity,
      };
    case 'template-parameter':
      return entity.declaration.type ? resolveType(entity.declaration.type, entity.scope) : unknownType;
    case 'external':
      return libraryVariableType(entity.path) ?? unknownType;
    default:
      return unknownType;
  }
}

/** The type of a name used as a value. `object` is what a data member would belong to. */
export function typeOfValue(found: Found, object: Type | undefined, memberName?: string): Type {
  const values = found.entities.length > 1 ? found.entities.filter(({ kind }) => kind !== 'class') : found.entities;
  const [first] = values;
  if (!first) {
    const field =
      memberName && found.qualifier?.kind === 'external' ? libraryFieldType(found.qualifier, memberName) : undefined;
    return field ?? unknownFrom(found.qualifier ?? unknownType);
  }
  if (values.length > 4) return unknownType;
  const type = typeOfEntity(first, found, object);
  const agrees = (other: Entity): boolean =>
    other === first || compareTypes(type, typeOfEntity(other, found, object)) === 'same';
  return values.every(agrees) ? type : unknownType;
}
