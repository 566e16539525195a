import type { Expression, ExpressionOf } from '../../summary/expressions';
import {
  compareTypes,
  constructorsOf,
  decayed,
  isDeduced,
  isInstanceMember,
  libraryFamilyOf,
  parameterTypesOf,
  referenceIn,
  typeIn,
  typeOfVariable,
  type Analysis,
  type LocalEntity,
  type Reference,
  type Type,
} from '../../semantics';
import { destinationsOf, isScalar, operandOf, type Destinations } from './destinations';

/**
 * What one use does with an object, from harmless to worst. The first two mean the same if the object becomes const.
 * - `read`: its value is taken on the spot
 * - `view`: a reference or pointer that only reads is bound to it
 * - `write`: it is assigned, or a non-const member is called on it
 * - `escape`: a writable handle is handed on, or the use is not understood
 */
export type Effect = 'read' | 'view' | 'write' | 'escape';

const ranking: readonly Effect[] = ['read', 'view', 'write', 'escape'];
const readingMethod =
  /^(size|length|capacity|max_size|empty|count|contains|c_str|compare|substr|(starts|ends)_with|has_value|value_or|use_count|load|cr?(begin|end)|str)$/;

function worst(effects: readonly Effect[]): Effect {
  return ranking[Math.max(0, ...effects.map((effect) => ranking.indexOf(effect)))] ?? 'escape';
}

export function onlyReads(effect: Effect): boolean {
  return effect === 'read' || effect === 'view';
}

/** One step outwards from an expression that is the object or, if `indirect`, a pointer or iterator to it. */
interface Step {
  analysis: Analysis;
  expression: Expression;
  type: Type;
  indirect: boolean;
}

function takesWritableReference(type: Type): boolean {
  return (
    type.kind === 'class' &&
    constructorsOf(type.entity).some((fn) => parameterTypesOf(fn).some((each) => each.reference && !each.const))
  );
}

function bindingTo(to: Type, { type, indirect }: Step): Effect {
  if (to.kind === 'builtin' && /^(void|bool)$/.test(to.name) && !to.reference && (indirect || isScalar(type)))
    return 'read';
  if (to.reference && !to.const) return 'escape';
  if (indirect) return (to.kind === 'pointer' && to.to.const) || libraryFamilyOf(to) === 'string' ? 'view' : 'escape';
  const keeps = to.reference ? 'view' : 'read';
  if (to.kind === 'parameter' || compareTypes(decayed(to), decayed(type)) === 'same') return keeps;
  if (isScalar(to)) return isScalar(type) ? keeps : 'escape';
  if (to.kind === 'class' && type.kind === 'class' && to.reference)
    return takesWritableReference(to) ? 'escape' : 'view';
  if (libraryFamilyOf(to) === 'string' && (isScalar(type) || libraryFamilyOf(type))) return 'view';
  return to.kind === 'class' && isScalar(type) && !takesWritableReference(to) ? 'view' : 'escape';
}

function bindingToAll(destinations: Destinations, step: Step): Effect {
  return destinations ? worst(destinations.map((to) => bindingTo(to, step))) : 'escape';
}

/** An `auto` variable takes on the constness of its initialiser, so its own uses decide. */
function throughDeduced(analysis: Analysis, local: LocalEntity, indirect: boolean): Effect | undefined {
  const { declaration } = local;
  if (!('type' in declaration) || !isDeduced(declaration.type)) return undefined;
  const syntax = declaration.type;
  if (syntax.kind === 'auto' && syntax.decltype) return 'escape';
  const isReference = syntax.kind === 'reference';
  if (!isReference && !indirect) return 'read';
  if (syntax.kind === (indirect ? 'pointer' : 'reference') && 'to' in syntax && syntax.to.const) return 'view';
  const aliases = analysis.locals.filter((each) => each.declaration === declaration);
  const uses = analysis.references.filter(({ targets }) => aliases.some((alias) => alias === targets[0]));
  const effects = uses.map(({ expression }) => (expression ? follow(analysis, expression, indirect) : 'escape'));
  return worst(['view', ...effects]);
}

function outermost(step: Step): Effect {
  const { analysis, expression, type, indirect } = step;
  const statement = analysis.expressions.get(expression)?.statement;
  if (statement?.kind === 'range-for' && statement.range === expression) {
    const local = analysis.locals.find(({ declaration }) => declaration === statement.variable);
    if (!local || (type.kind !== 'array' && !libraryFamilyOf(type)) || holdsBits(type)) return 'escape';
    const declared = local.type.reference && !local.type.const ? 'escape' : 'view';
    return worst(['view', throughDeduced(analysis, local, false) ?? declared]);
  }
  if (statement?.kind === 'expression' || (statement?.kind === 'loop' && statement.step === expression)) return 'read';
  if (statement && 'condition' in statement && statement.condition === expression) return tested(step);
  const local = analysis.locals.find(
    ({ initializer, declaration }) =>
      initializer === expression || ('value' in declaration && declaration.value === expression),
  );
  return (
    (local && throughDeduced(analysis, local, indirect)) ?? bindingToAll(destinationsOf(analysis, expression), step)
  );
}

/** The elements of a `vector<bool>` are proxies, whose copies still write. */
function holdsBits(type: Type): boolean {
  const element = type.kind === 'external' && type.name === 'std::vector' ? type.args[0] : undefined;
  return element?.kind === 'builtin' && element.name === 'bool';
}

function tested({ type, indirect }: Step): Effect {
  return indirect || isScalar(type) || libraryFamilyOf(type) ? 'read' : 'escape';
}

function callOn({ targets, resolved }: Reference): Effect {
  if (!resolved || targets.length === 0) return 'escape';
  const isConst = targets.every((fn) => fn.kind === 'function' && (fn.declaration.const ?? fn.declaration.static));
  return isConst ? 'view' : 'write';
}

function libraryCall(analysis: Analysis, call: Expression, object: Type, method: string): Effect {
  const family = libraryFamilyOf(object);
  if (readingMethod.test(method) || (family === 'string' && method.includes('find'))) return 'view';
  if (family === 'owner' && method === 'get') return 'read';
  if (holdsBits(object)) return 'write';
  if (/^(front|back|top|at|value)$/.test(method)) return worst(['view', follow(analysis, call, false)]);
  const givesIterator = /^(r?(begin|end)|data|find|(lower|upper)_bound)$/.test(method);
  return givesIterator ? worst(['view', follow(analysis, call, true)]) : 'write';
}

function memberOf(analysis: Analysis, member: ExpressionOf<'member'>): Effect {
  const facts = analysis.expressions.get(member);
  const reference = facts?.reference;
  if (!reference) return 'escape';
  const { object, targets, call, name } = reference;
  if (call && facts.parent && object && libraryFamilyOf(object))
    return libraryCall(analysis, facts.parent, object, name);
  if (call) return callOn(reference);
  const [field] = targets;
  if (field?.kind === 'variable') {
    const staysWritable = field.declaration.mutable ?? typeOfVariable(field).reference;
    if (!isInstanceMember(field) || staysWritable) return 'view';
  } else if (!object || libraryFamilyOf(object) !== 'pair') return 'escape';
  return follow(analysis, member, false);
}

/** `*`, `->`, `[]` or `()` on the object itself. `inner` tells what is done with the result. */
function reachingInto({ analysis, type }: Step, parent: Expression, inner: () => Effect): Effect {
  const family = libraryFamilyOf(type);
  if (type.kind === 'external' && (type.name.endsWith('optional') || family === 'sequence' || family === 'string'))
    return holdsBits(type) ? 'write' : worst(['view', inner()]);
  if (family === 'map') return 'write';
  if (isScalar(type) || family === 'owner' || family === 'iterator') return 'read';
  if (type.kind === 'external' && type.name === 'std::function') return 'read';
  const operator = analysis.references.find(({ form, expression }) => form === 'operator' && expression === parent);
  return operator ? callOn(operator) : 'escape';
}

function asOperand(step: Step, parent: Expression, position: number, other?: Type): Effect {
  const { analysis, expression, type } = step;
  const reference = referenceIn(analysis, parent);
  if (reference?.form === 'operator') {
    const isObject = position === 0 && reference.targets.some((fn) => 'owner' in fn && fn.owner);
    return isObject ? callOn(reference) : bindingToAll(operandOf(analysis, parent, expression, position), step);
  }
  const isPlain = (each: Type): boolean =>
    isScalar(each) || each.kind === 'array' || (!!libraryFamilyOf(each) && libraryFamilyOf(each) !== 'plain');
  const operator = 'operator' in parent ? parent.operator : '';
  const isExtracted = operator === '>>' && position === 1 && other?.kind !== 'builtin';
  if (isExtracted) return 'write';
  const isInserted = operator === '<<' && position === 1 && other?.kind === 'external';
  if (operator === '<<' && position === 0 && type.kind === 'external') return 'write';
  return isPlain(type) && (!other || isPlain(other) || isInserted || position === 0) ? 'read' : 'escape';
}

function inBinary(step: Step, parent: ExpressionOf<'binary'>): Effect {
  const { analysis, expression, indirect } = step;
  const { operator, left, right } = parent;
  const isLeft = left === expression;
  if (operator === ',') return isLeft ? 'read' : follow(analysis, parent, indirect);
  if (operator.endsWith('*') && operator !== '*') return 'escape';
  const assigns = /^([-+*/%&|^]|<<|>>)?=$/.test(operator);
  if (assigns && isLeft) return indirect ? follow(analysis, parent, true) : 'write';
  if (operator === '=') return bindingToAll(destinationsOf(analysis, expression), step);
  const other = typeIn(analysis, isLeft ? right : left);
  if (indirect && /^[-+]$/.test(operator) && other.kind === 'builtin') return follow(analysis, parent, true);
  if (indirect && /^([=!<>]=|[-<>]|&&|\|\|)$/.test(operator) && other.kind !== 'class') return 'read';
  return asOperand(step, parent, isLeft ? 0 : 1, other);
}

function inUnary(step: Step, parent: ExpressionOf<'unary'>): Effect {
  const { analysis, indirect } = step;
  switch (parent.operator) {
    case '++':
    case '--':
      return indirect ? follow(analysis, parent, true) : 'write';
    case '&':
      return indirect ? 'escape' : worst(['view', follow(analysis, parent, true)]);
    case '*':
      return indirect
        ? follow(analysis, parent, false)
        : reachingInto(step, parent, () => follow(analysis, parent, false));
    case '!':
    case '-':
    case '+':
    case '~':
      return indirect ? (parent.operator === '!' ? 'read' : 'escape') : asOperand(step, parent, 0);
    default:
      return 'escape';
  }
}

function follow(analysis: Analysis, expression: Expression, viaPointer: boolean): Effect {
  const facts = analysis.expressions.get(expression);
  if (!facts) return 'escape';
  const { parent, type } = facts;
  const indirect = viaPointer || type.kind === 'array';
  const step = { analysis, expression, type, indirect };
  if (!parent) return outermost(step);
  switch (parent.kind) {
    case 'parenthesized':
      return follow(analysis, parent, indirect);
    case 'conditional':
      return parent.condition === expression ? tested(step) : follow(analysis, parent, indirect);
    case 'member':
      if (parent.arrow && !indirect) return reachingInto(step, parent, () => memberOf(analysis, parent));
      return !parent.arrow && indirect ? 'escape' : memberOf(analysis, parent);
    case 'subscript':
      if (parent.object !== expression) return asOperand(step, parent, 1, typeIn(analysis, parent.object));
      return indirect
        ? follow(analysis, parent, false)
        : reachingInto(step, parent, () => follow(analysis, parent, false));
    case 'unary':
      return inUnary(step, parent);
    case 'binary':
      return inBinary(step, parent);
    case 'delete':
      return indirect ? 'write' : 'read';
    case 'unevaluated':
      return /^(sizeof|alignof)$/.test(parent.keyword) ? 'read' : 'escape';
    case 'lambda': {
      const capture = analysis.locals.find(({ initializer }) => initializer === expression);
      return !capture || capture.type.reference || indirect ? 'escape' : 'read';
    }
    default:
      if (parent.kind === 'call' && parent.callee === expression) return reachingInto(step, parent, () => 'escape');
      return bindingToAll(destinationsOf(analysis, expression), step);
  }
}

/** What is done with the object that an expression denotes. */
export function effectOn(analysis: Analysis, expression: Expression): Effect {
  return follow(analysis, expression, false);
}

/** What is done with the object that an expression points to. */
export function effectThrough(analysis: Analysis, pointer: Expression): Effect {
  return follow(analysis, pointer, true);
}
