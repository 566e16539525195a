import {
  ancestorsOf,
  basesOf,
  constructorsOf,
  describeType,
  fieldsOf,
  friendsOf,
  isConstructor,
  isCopyOrMove,
  isDestructor,
  isForbidden,
  isInstanceMember,
  isSameClass,
  membersOf,
  methodsOf,
  resolveType,
  returnTypeOf,
  typeOfVariable,
  type ClassEntity,
  type Type,
} from '../../semantics';

/** The parts that classes play in the idioms around friendship. */

const testName = /(^|[a-z\d_])(Tests?|Tester|Fixture|TestPeer)([A-Z_\d]|$)|(^|_)(tests?|tst|fixture)(_|$)/;
const testPath = /(^|[_.-])(unit)?tests?[_.-]|[a-z]Tests?\.|^tst_/;
const handleName = /(iterator|iter|cursor|handle|proxy|reference|ref|view|sentinel)(_?(impl|base|t))?$/i;

/** A test, a test fixture or a helper that lives with the tests. */
export function isTestClass(cls: ClassEntity): boolean {
  const bases = [cls, ...ancestorsOf(cls)]
    .flatMap(basesOf)
    .map(({ type }) => describeType(type).replace(/<.*|^.*::/g, ''));
  const basename = cls.file.path.slice(cls.file.path.lastIndexOf('/') + 1);
  return [cls.name, ...bases].some((name) => testName.test(name)) || testPath.test(basename);
}

/** An empty class whose only purpose is that few can construct it. */
export function isPasskey(cls: ClassEntity): boolean {
  const makers = constructorsOf(cls).filter((fn) => !isCopyOrMove(fn) && !isForbidden(fn));
  return (
    fieldsOf(cls).length === 0 &&
    methodsOf(cls).every((fn) => isConstructor(fn) || isDestructor(fn) || fn.name === 'operator=') &&
    makers.length > 0 &&
    makers.every(({ access }) => access !== 'public')
  );
}

/** A class of nothing but non-public static functions, which its own friends call. */
export function isAttorney(cls: ClassEntity): boolean {
  const functions = methodsOf(cls).filter((fn) => !isConstructor(fn) && !isDestructor(fn) && !isForbidden(fn));
  return (
    friendsOf(cls).length > 0 &&
    !fieldsOf(cls).some(isInstanceMember) &&
    functions.length > 0 &&
    functions.every(({ declaration, access }) => declaration.static && access !== 'public')
  );
}

/** Whether a class is another's iterator or handle: an extension of it rather than a client. */
export function isHandleOf(handle: ClassEntity, cls: ClassEntity): boolean {
  if (handleName.test(handle.name)) return true;
  const is = (type: Type, expected: ClassEntity): boolean =>
    type.kind === 'class' && isSameClass(type.entity, expected);
  const isHandedOut = membersOf(cls).some((member) => {
    if (member.kind === 'alias')
      return handleName.test(member.name) && is(resolveType(member.declaration.type, member.scope), handle);
    const type = member.kind === 'function' ? returnTypeOf(member) : undefined;
    return !!type && !type.reference && is(type, handle);
  });
  const pointsBack = fieldsOf(handle)
    .map((field) => typeOfVariable(field))
    .some((type) => (type.kind === 'pointer' ? is(type.to, cls) : !!type.reference && is(type, cls)));
  return isHandedOut && pointsBack;
}
