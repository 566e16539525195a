import {
  analysisOf,
  constructorsOf,
  definitionsOf,
  type ClassEntity,
  type DeclaredEntity,
  type VariableEntity,
} from '../../../semantics';
import { layoutTraitUseOf, mayBeAggregate } from '../layout';
import { ownPartsOf, type PrivateMember } from '../unused';
import type { Edit } from '../../../text/edit';
import { encloses } from '../../../text/span';
import { Refusal, type Action } from '../../../editing/action';
import { withOwnComments } from '../../../editing/comments';
import { replace } from '../../../editing/insertion';
import { removeCode, removeFromClass } from '../../../editing/removal';
import { removeFromColonList } from '../../../editing/lists';
import { instanceFieldsOf, splitDeclaration } from './fields';
import { isPublished } from '../../../usage/marks';
import { checkSizeIsFree } from './shape';

export const removeUnusedTitle = 'Remove unused member';

function removeDeclarations(parts: readonly DeclaredEntity[]): Edit[] {
  return parts.flatMap((part) => {
    const { file, declaration, owner, name, place } = part;
    if (declaration.fromMacro) throw new Refusal(`a macro declares \`${name}\``, place);
    if (declaration.shared) throw new Refusal(`\`${name}\` is declared together with other names`, place);
    const span = { start: withOwnComments(file, declaration, name).start, end: declaration.end };
    const isInClass = owner?.file === file && encloses(owner.declaration, declaration);
    return isInClass ? removeFromClass(owner, [span]) : removeCode(file, [span]);
  });
}

function removeDeclarator(field: VariableEntity): Edit[] {
  const { declarators, position } = splitDeclaration(field);
  const [previous, own, next] = [declarators[position - 1], declarators[position], declarators[position + 1]];
  if (own && previous) return [replace(field.file, { start: previous.end, end: own.end }, '')];
  if (!own || !next) throw new Refusal(`\`${field.name}\` is declared together with its type`, field.place);
  const space = /\s/.test(field.file.text[own.start - 1] ?? '') ? '' : ' ';
  return [replace(field.file, { start: own.start, end: next.start }, space)];
}

function removeField(field: VariableEntity, cls: ClassEntity, inBatch?: boolean): Edit[] {
  const others = instanceFieldsOf(cls).filter((each) => each !== field);
  if (!field.declaration.static) {
    if (inBatch && isPublished(cls))
      throw new Refusal(`\`${cls.name}\` is published, and programs that are built depend on its size`, cls.place);
    const isObservable = others.length > 0 || constructorsOf(cls).length > 0 || cls.declaration.bases.length > 0;
    if (isObservable && mayBeAggregate(cls, field))
      throw new Refusal(`\`${cls.name}\` would become an aggregate, which braces initialise differently`, cls.place);
    const trait = layoutTraitUseOf(cls);
    if (trait) throw new Refusal(`the layout of \`${cls.name}\` is tested`, trait.place);
    checkSizeIsFree(cls);
  }
  const initializers = constructorsOf(cls)
    .flatMap(definitionsOf)
    .flatMap((definition) => {
      const all = analysisOf(definition).body?.initializers ?? [];
      const own = all.filter(({ name }) => name.text === field.name);
      const from = definition.declaration.body?.start ?? 0;
      return own.flatMap((entry) => removeFromColonList(definition.file, from, all, entry));
    });
  const [, ...outside] = ownPartsOf(field);
  const declaration = field.declaration.shared ? removeDeclarator(field) : removeDeclarations([field]);
  return [...declaration, ...removeDeclarations(outside), ...initializers];
}

export function removeUnusedMember(member: PrivateMember, cls: ClassEntity): Action {
  return {
    title: removeUnusedTitle,
    safe: false,
    edits: (inBatch) =>
      member.kind === 'variable' ? removeField(member, cls, inBatch) : removeDeclarations(ownPartsOf(member)),
  };
}
