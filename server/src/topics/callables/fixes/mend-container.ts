import { Refusal, type Action, type Intent } from '../../../editing/action';
import { includeStandard } from '../../../editing/includes';
import { insert, replace } from '../../../editing/insertion';
import { textAt } from '../../../editing/layout';
import type { SourceFile } from '../../../index/source-file';
import {
  isInstanceMember,
  isTemplated,
  lookupUnqualified,
  primaryOf,
  type Analysis,
  type Entity,
  type FunctionEntity,
} from '../../../semantics';
import type { Name, TemplateArgument } from '../../../summary/names';
import type { Edit } from '../../../text/edit';

export const useTypeTitle = "Give the comparator's type, and pass it to the constructor";
export const insertContainerTitle = 'Name the container before the comparator';

/** A container's comparator is part of its type, which changes wherever the container is used. */
export function retyping({ path, text }: SourceFile): Intent {
  return { rewrites: [{ path, start: 0, end: text.length }] };
}

export function insertContainer(file: SourceFile, element: TemplateArgument, comparator: TemplateArgument): Action {
  return {
    title: insertContainerTitle,
    safe: true,
    intent: retyping(file),
    edits: () => [
      ...includeStandard(file, 'vector', comparator),
      insert(file, comparator.start, `std::vector<${textAt(file, element)}>, `),
    ],
  };
}

function isOverloaded({ name, scope }: FunctionEntity): boolean {
  return (
    new Set(lookupUnqualified(name, scope).entities.map((each) => (each.kind === 'function' ? primaryOf(each) : each)))
      .size > 1
  );
}

/** Only for a variable that is declared without an initialiser, where it is plain how to pass the comparator. */
export function useTypeOf(
  { entity, locals }: Analysis,
  container: Name,
  argument: TemplateArgument,
  comparator: Entity,
): Action[] {
  const { file } = entity;
  const variable = [entity, ...locals].find(
    ({ declaration }) =>
      'kind' in declaration &&
      declaration.kind === 'variable' &&
      declaration.type.kind === 'named' &&
      declaration.type.name === container &&
      !(declaration.value ?? declaration.args ?? declaration.extern ?? declaration.shared ?? declaration.static),
  );
  if (!variable) return [];
  const name = textAt(file, argument);
  const isField = variable.kind === 'variable' && !!variable.owner;
  const edits = (): Edit[] => {
    if (
      comparator.kind === 'function' &&
      (isInstanceMember(comparator) || isTemplated(comparator) || isOverloaded(comparator))
    )
      throw new Refusal(`\`${name}\` is not one plain function`, comparator.place);
    return [
      replace(file, argument, `decltype(${comparator.kind === 'function' ? '&' : ''}${name})`),
      insert(file, variable.place.end, isField ? `{${name}}` : `(${name})`),
    ];
  };
  return [{ title: useTypeTitle, safe: true, intent: retyping(file), edits }];
}
