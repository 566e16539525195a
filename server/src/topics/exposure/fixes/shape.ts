// What code can depend on in a class without naming a member: its size, and its being fit for a template argument.

import {
  analysesIn,
  ancestorsOf,
  constructorsOf,
  fieldsOf,
  isInstanceMember,
  resolveType,
  subclassesOf,
  typeIn,
  typeOfVariable,
  type Analysis,
  type ClassEntity,
  type Type,
} from '../../../semantics';
import { codeAbout, isLayoutRelied, mayBeAggregate } from '../layout';
import type { TemplateHead } from '../../../summary/declarations';
import type { Name } from '../../../summary/names';
import { someNode } from '../../../summary/nodes';
import { encloses, placeOf, type Span } from '../../../text/span';
import { Refusal } from '../../../editing/action';

function isWhole(type: Type, classes: ReadonlySet<ClassEntity>): boolean {
  if (type.reference) return false;
  if (type.kind === 'external')
    return /^std::(array|pair|tuple)$/.test(type.name) && type.args.some((each) => isWhole(each, classes));
  return type.kind === 'array' ? isWhole(type.of, classes) : type.kind === 'class' && classes.has(type.entity);
}

/** A class, and those that have one of it as a base or a field, however deep. */
function holdersOf(cls: ClassEntity): Set<ClassEntity> {
  const holders = new Set([cls]);
  for (const each of holders) {
    for (const subclass of subclassesOf(each)) holders.add(subclass);
    for (const part of codeAbout(each)) {
      const isField = part.kind === 'variable' && isInstanceMember(part);
      if (isField && part.owner && isWhole(typeOfVariable(part), holders)) holders.add(part.owner);
    }
  }
  return holders;
}

/** Refuses to change the size of a class if code depends on it, or on that of a class that holds one. */
export function checkSizeIsFree(cls: ClassEntity, holders: Iterable<ClassEntity> = holdersOf(cls)): void {
  const relied = [...holders].find(isLayoutRelied);
  if (relied)
    throw new Refusal(`code depends on the size or layout of \`${relied.name}\`, which may change`, relied.place);
}

function useAsArgumentIn(analysis: Analysis, holders: ReadonlySet<ClassEntity>): Span | undefined {
  const { declaration, scope } = analysis.entity;
  const isObjectAt = (span: Span): boolean =>
    [...analysis.expressions.keys()].some(
      (each) =>
        encloses(span, each) &&
        encloses(each, span) &&
        isWhole({ ...typeIn(analysis, each), reference: undefined }, holders),
    ) ||
    analysis.references.some(
      ({ place, targets: [target] }) =>
        place.end === span.end && target?.kind === 'variable' && isWhole(typeOfVariable(target), holders),
    );
  let found: Span | undefined;
  someNode(declaration, (node) => {
    const { args = [], parameters = [] } = node as Partial<Name & TemplateHead>;
    found =
      parameters.find(({ kind, type }) => kind === 'value' && type && isWhole(resolveType(type, scope), holders)) ??
      (node.kind ? undefined : [args].flat().find((each) => each.kind && isObjectAt(each)));
    return !!found;
  });
  return found;
}

/** Refuses to give a class of only public data its first private field, where that is what code depends on. */
export function checkFirstPrivateField(cls: ClassEntity): void {
  const data = [cls, ...ancestorsOf(cls)].flatMap(fieldsOf).filter(isInstanceMember);
  if (data.some(({ access }) => access !== 'public')) return;
  const holders = holdersOf(cls);
  // Subclasses may put their data into the tail padding of any class but a plain struct.
  if (mayBeAggregate(cls))
    checkSizeIsFree(
      cls,
      subclassesOf(cls).flatMap((subclass) => [...holdersOf(subclass)]),
    );
  if (
    !mayBeAggregate(cls) &&
    !constructorsOf(cls).some(({ declaration }) => declaration.constexpr ?? declaration.defaulted)
  )
    return;
  for (const file of cls.model.files().filter((each) => cls.model.sees(each, cls.file))) {
    for (const analysis of analysesIn(cls.model, file)) {
      const use = useAsArgumentIn(analysis, holders);
      if (!use) continue;
      const reason = `a \`${cls.name}\` serves as a template argument, which takes a class of only public data`;
      throw new Refusal(reason, placeOf(file.path, use));
    }
  }
}
