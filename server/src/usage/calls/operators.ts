import {
  acceptsArity,
  ancestorsOf,
  basesOf,
  callParametersOf,
  classType,
  constructorsOf,
  declaredInNamespace,
  friendsOf,
  isForbidden,
  isOrDerivesFrom,
  isSameClass,
  isStream,
  methodsOf,
  namespaceOf,
  overloadsIn,
  parameterTypesOf,
  type ClassEntity,
  type FunctionEntity,
  type Type,
} from '../../semantics';

const isInstanceOf = (type: Type | undefined, cls: ClassEntity): boolean =>
  type?.kind === 'class' && isSameClass(type.entity, cls);

/** The symbol of a member operator that takes two operands and could be a non-member. */
export function binarySymbolOf(fn: FunctionEntity): string | undefined {
  const symbol = /^operator((?:[-+*/%&|^<>]|<<|>>)=?|[=!]=|<=>|&&|\|\|)$/.exec(fn.name)?.[1];
  return fn.owner && callParametersOf(fn).length === 1 ? symbol : undefined;
}

/** Whether a member operator's right operand is of its own class, taken so that a converted value can bind. */
export function takesOwnKind(fn: FunctionEntity): boolean {
  const [operand] = parameterTypesOf(fn);
  return !!fn.owner && isInstanceOf(operand, fn.owner) && (operand?.reference !== '&' || !!operand.const);
}

/** The public constructors through which a value of an unrelated type becomes the class unasked. */
export function convertingConstructorsOf(cls: ClassEntity): FunctionEntity[] {
  // No temporary can be made of an abstract class.
  if (methodsOf(cls).some(({ declaration }) => declaration.pure)) return [];
  return constructorsOf(cls).filter((constructor) => {
    const { explicit } = constructor.declaration;
    if (explicit || constructor.access !== 'public' || isForbidden(constructor)) return false;
    const [source] = parameterTypesOf(constructor);
    if (!source || !acceptsArity(constructor, 1)) return false;
    // A braced list cannot be the left operand of anything.
    const isList = source.kind === 'external' && source.name.endsWith('initializer_list');
    return !isList && !(source.kind === 'class' && isOrDerivesFrom(source.entity, cls));
  });
}

/** Whether a member `<<` or `>>` takes a stream, in a class that does not itself collect values with it. */
export function takesStreamBackwards(fn: FunctionEntity): boolean {
  const { owner, name } = fn;
  const takesStream = (each: FunctionEntity): boolean => {
    const [operand] = parameterTypesOf(each);
    return !!operand && isStream(operand) && !operand.const;
  };
  if (!owner || !/^operator(<<|>>)$/.test(name) || !binarySymbolOf(fn) || !takesStream(fn)) return false;
  const family = [owner, ...ancestorsOf(owner)];
  const isItselfStream = isStream(classType(owner)) || family.flatMap(basesOf).some(({ type }) => isStream(type));
  const isShift = (each: FunctionEntity): boolean =>
    parameterTypesOf(each).every((type) => type.kind === 'builtin') && !!each.declaration.const;
  return !isItselfStream && overloadsIn(owner, name).every((each) => takesStream(each) || isShift(each));
}

/** Whether a non-member of the same name already takes something else on the left and the class on the right. */
export function hasMirror(fn: FunctionEntity, cls: ClassEntity): boolean {
  const friends = friendsOf(cls).flatMap((friend) => (friend.name === fn.name && friend.function) || []);
  return [...friends, ...declaredInNamespace(namespaceOf(cls), fn.name)].some(
    (other) => other.kind === 'function' && isInstanceOf(parameterTypesOf(other)[1], cls),
  );
}
