import {
  analysisOf,
  entitiesIn,
  enumeratorsOf,
  isDeclaredName,
  isOperator,
  membersOf,
  outOfLineMembersOf,
  ownerOf,
  parameterTypesOf,
  partsOfClass,
  primaryOf,
  someComponent,
  typeIn,
  type ClassEntity,
  type DeclaredEntity,
  type MemberEntity,
  type Reference,
  type Type,
} from '../../../../semantics';
import { macroMentionsOf } from '../../../../usage/calls/macro-arguments';
import { standardFunctionName } from '../../../../usage/calls/protocols';
import { straysIn } from '../../../../usage/doubt';
import { Table } from '../../../../index/keys';
import { referencesNamed } from '../../../../usage/usages';
import { partsOf } from '../../../../summary/names';
import type { Edit } from '../../../../text/edit';
import { Refusal } from '../../../../editing/action';
import { requireWritten } from '../../../../editing/calls';
import { insert } from '../../../../editing/insertion';
import { memberHolding } from './members';

/** The names that go into the nested namespace. Refuses a name of which only some overloads would. */
export function hiddenNamesOf(cls: ClassEntity, members: readonly DeclaredEntity[]): Set<string> {
  const named = members.flatMap((member): MemberEntity[] =>
    member.kind === 'enum' && !member.declaration.scoped ? [member, ...enumeratorsOf(member)] : [member],
  );
  const names = new Set(named.filter(({ access, name }) => access !== 'public' && name !== '').map(({ name }) => name));
  const split = named.find(({ access, name }) => access === 'public' && names.has(name));
  if (split) throw new Refusal(`\`${split.name}\` has both public and private overloads`, split.place);
  for (const part of [cls, ...outOfLineMembersOf(cls)]) {
    const stray = straysIn(part.file, part.declaration).find(({ word }) => named.some(({ name }) => name === word));
    if (stray) throw new Refusal(`\`${stray.word}\` appears in code that could not be analysed`, stray.place);
  }
  for (const name of names) {
    const mention = macroMentionsOf(cls.model, name).find(
      ({ before, pieces }) => pieces.length === 0 && before !== '.' && before !== '->',
    );
    if (mention) throw new Refusal(`the macro \`${mention.macro}\` may use the private \`${name}\``, mention.place);
  }
  return names;
}

function isInHiddenMember(cls: ClassEntity, within: DeclaredEntity, hidden: ReadonlySet<string>): boolean {
  const holder = memberHolding(cls, within.kind === 'friend' ? within.owner : within);
  return (
    !!holder && (hidden.has(holder.name) || ('access' in holder && holder.name === '' && holder.access !== 'public'))
  );
}

/** Members kept argument-dependent lookup away from a call, and functions of a namespace do not. */
function invitesRivals({ name, call, within, scope }: Reference): boolean {
  const isPlain = (type: Type): boolean => !someComponent(type, ({ kind }) => !/^(builtin|pointer|array)$/.test(kind));
  const { model } = scope;
  const hasNamesake =
    isDeclaredName(model, name) || model.tables.keys.has(Table.befriending, name) || standardFunctionName.test(name);
  return hasNamesake && !!call?.items.some((item) => !isPlain(typeIn(analysisOf(within), item)));
}

/** Qualifies what went into the nested namespace, and the calls that could now find other functions. */
export function qualifyUses(cls: ClassEntity, hidden: ReadonlySet<string>, detail: string): Edit[] {
  const definitions = outOfLineMembersOf(cls);
  const nestedDefinitions = partsOfClass(cls).filter(
    (part) => part.kind === 'function' && part.owner !== cls && primaryOf(part) !== part,
  );
  const heads = [...definitions, ...nestedDefinitions].flatMap(({ file, declaration }) => {
    const parts = 'name' in declaration && declaration.name ? partsOf(declaration.name) : [];
    const member = parts[parts.findIndex(({ text }) => text === cls.name) + 1];
    return member && hidden.has(member.text) ? [insert(file, member.start, `${detail}::`)] : [];
  });
  const uses = partsOfClass(cls)
    .flatMap((part) => analysisOf(part).references)
    .flatMap((reference) => {
      const { form, name, targets, syntax, within, place, scope, expression } = reference;
      if (
        form !== 'name' ||
        !syntax ||
        expression?.kind === 'member' ||
        !targets.some((target) => ownerOf(target) === cls)
      )
        return [];
      if (syntax.qualifier && syntax.qualifier.text !== cls.name) return [];
      const isHidden = hidden.has(name);
      const isInSight = !isHidden || (!syntax.qualifier && isInHiddenMember(cls, within, hidden));
      if (isInSight && (syntax.qualifier || !invitesRivals(reference))) return [];
      requireWritten(reference);
      return [insert(scope.file, place.start, `${isHidden ? detail : cls.name}::`)];
    });
  return [...new Map([...heads, ...uses].map((edit) => [`${edit.path} ${edit.start}`, edit])).values()];
}

/** The types of the class get a namespace of their own, where argument-dependent lookup no longer finds outer functions. */
export function checkNestedTypes(cls: ClassEntity): void {
  const { model } = cls;
  if (!membersOf(cls).some(({ kind }) => kind === 'class' || kind === 'enum')) return;
  const isNested = (type: Type): boolean =>
    (type.kind === 'class' || type.kind === 'enum') && !!memberHolding(cls, type.entity);
  const home = cls.scope.innermostNamespace;
  for (const fn of model.filesMentioning(cls.name).flatMap((file) => entitiesIn(model, file))) {
    if (fn.kind !== 'function' || fn.owner || fn.scope.innermostNamespace !== home) continue;
    if (!parameterTypesOf(fn).some((type) => someComponent(type, isNested))) continue;
    const reliesOnArguments = ({ syntax, scope, expression }: Reference): boolean =>
      !syntax?.qualifier &&
      expression?.kind === 'name' &&
      (scope.templateDepth > 0 || !`${scope.innermostNamespace.path}::`.startsWith(home.path && `${home.path}::`));
    if (isOperator(fn) || standardFunctionName.test(fn.name) || referencesNamed(model, fn.name).some(reliesOnArguments))
      throw new Refusal(
        `\`${fn.name}\` is found through a type of \`${cls.name}\`, which would no longer lead to it`,
        fn.place,
      );
  }
}
