import { entitiesMentioning, spells } from '../../usage/mentions';
import type { Expression } from '../../summary/expressions';
import {
  analysisOf,
  ancestorsOf,
  basesOf,
  cached,
  constructorsOf,
  fieldsOf,
  filesMentioningNear,
  isInstanceMember,
  isOrDerivesFrom,
  isVirtual,
  methodsOf,
  partsOfClass,
  resolveType,
  someComponent,
  typeIn,
  typeOfVariable,
  type Analysis,
  type ClassEntity,
  type DeclaredEntity,
  type MemberEntity,
  type Type,
} from '../../semantics';

const layoutWord =
  /^(offsetof|mem(cpy|move|set|cmp)|bit_cast|f(read|write)|is_(standard_layout|pod|aggregate|empty)(_v)?)$/;

/** The declarations, anywhere, that belong to a class or spell its name. */
export function codeAbout(cls: ClassEntity): DeclaredEntity[] {
  const { model, name } = cls;
  const mentioning = filesMentioningNear(cls, name)
    .filter((file) => model.sees(file, cls.file) || file.isHeader)
    .flatMap((file) => entitiesMentioning(model, file, name))
    .filter((entity) => spells(entity, name));
  return [...new Set([...partsOfClass(cls), ...mentioning])];
}

function looksAtBytes(analysis: Analysis, expression: Expression, cls: ClassEntity): boolean {
  const isIt = (type: Type): boolean =>
    someComponent(type, (part) => part.kind === 'class' && isOrDerivesFrom(part.entity, cls));
  const facts = analysis.expressions.get(expression);
  if (!facts) return false;
  if (expression.kind === 'unevaluated' && /^(sizeof|alignof|offsetof)$/.test(expression.keyword)) {
    const names = (operand: Expression): boolean => operand.kind === 'name' && operand.name.text === cls.name;
    if (expression.type && isIt(resolveType(expression.type, facts.scope))) return true;
    return expression.operands.some((operand) => names(operand) || isIt(typeIn(analysis, operand)));
  }
  if (expression.kind === 'cast' && expression.style !== 'dynamic' && expression.style !== 'const') {
    const [from, to] = [typeIn(analysis, expression.operand), facts.type];
    const isBytes = (type: Type): boolean =>
      expression.style !== 'static' || (type.kind === 'pointer' && type.to.kind === 'builtin');
    const isIndirect = to.kind === 'pointer' || !!to.reference;
    return isIndirect && isIt(from) !== isIt(to) && isBytes(isIt(from) ? to : from);
  }
  if (expression.kind === 'call' && expression.callee.kind === 'name' && layoutWord.test(expression.callee.name.text))
    return expression.args.items.some((item) => isIt(typeIn(analysis, item)));
  return false;
}

/** Whether code depends on the size or the bytes of a class's objects. */
export const isLayoutRelied = cached((cls: ClassEntity): boolean => {
  if (cls.declaration.attributes?.some((name) => /packed|aligned/.test(name))) return true;
  if (cls.file.summary.packs) return true;
  return codeAbout(cls)
    .map(analysisOf)
    .some((analysis) => [...analysis.expressions.keys()].some((each) => looksAtBytes(analysis, each, cls)));
});

/** The first declaration that asks a trait about the class which mixed access or one field less would change. */
export function layoutTraitUseOf(cls: ClassEntity): DeclaredEntity | undefined {
  return codeAbout(cls).find((entity) =>
    analysisOf(entity).references.some(({ name }) => name.startsWith('is_') && layoutWord.test(name)),
  );
}

/** Whether some standard lets braces initialise its members one by one, were `without` not among them. */
export function mayBeAggregate(cls: ClassEntity, without?: MemberEntity): boolean {
  return (
    constructorsOf(cls).every(({ declaration }) => declaration.defaulted ?? declaration.deleted) &&
    fieldsOf(cls).every((field) => field === without || field.access === 'public' || !isInstanceMember(field)) &&
    basesOf(cls).every(({ specifier }) => specifier.access === 'public' && !specifier.virtual) &&
    ![cls, ...ancestorsOf(cls)].flatMap(methodsOf).some(isVirtual)
  );
}

/** Whether an object of a type may contain one of the class, or a braced list for it may make one. */
export function mayHold(type: Type, cls: ClassEntity, seen = new Set<ClassEntity>()): boolean {
  const holds = (inner: Type): boolean => mayHold(inner, cls, seen);
  switch (type.kind) {
    case 'array':
      return holds(type.of);
    case 'external':
      return type.args.some(holds);
    case 'class': {
      const { entity, args } = type;
      if (isOrDerivesFrom(entity, cls) || args.some(holds)) return true;
      if (seen.has(entity)) return false;
      seen.add(entity);
      const parts = [entity, ...ancestorsOf(entity)].flatMap(fieldsOf).map((field) => typeOfVariable(field));
      const parameters = constructorsOf(entity).flatMap((fn) =>
        fn.declaration.parameters.map((parameter) => resolveType(parameter.type, fn.scope)),
      );
      return [...parts, ...parameters].some((part) => part.kind !== 'parameter' && holds(part));
    }
    default:
      return type.kind === 'unknown' || type.kind === 'parameter';
  }
}
