import {
  analysisOf,
  basesOf,
  classesIn,
  compareTypes,
  describeType,
  fieldsOf,
  isDependent,
  isStandardContainer,
  libraryFamilyOf,
  libraryMemberKind,
  lookupUnqualified,
  mayBeStandardMember,
  memberTableOf,
  namespaceOf,
  ownerOf,
  partsOfClass,
  resolveType,
  scopeInside,
  someComponent,
  typeIn,
  type Base,
  type ClassEntity,
  type Reference,
  type Scope,
} from '../../../semantics';
import { typeNamedBy } from '../bases/names';
import { isInjectedName, isPolymorphic } from '../bases/shape';
import { usesOfBase, type BaseUse } from '../bases/uses';
import { isInert } from '../../../usage/effects/inert';
import { insidersOf } from '../../../usage/effects/insiders';
import { codeAbout } from '../layout';
import { unparenthesized } from '../../../summary/expressions';
import { extentOf, type Name } from '../../../summary/names';
import type { Edit } from '../../../text/edit';
import { encloses, overlaps, placeOf, touches, type Place } from '../../../text/span';
import { Refusal, type Action, type Refactoring } from '../../../editing/action';
import { requireWritten } from '../../../editing/calls';
import { insert, replace } from '../../../editing/insertion';
import { textAt } from '../../../editing/layout';
import { editedText, freshName } from '../../../editing/names';
import { inCasing, wordsOfName } from '../../../editing/style';
import { markedFieldName, methodCasingOf } from '../../../editing/conventions';
import { removeFromColonList } from '../../../editing/lists';
import { addPrivateField, instanceFieldsOf, startOfMember } from './fields';
import { checkSizeIsFree } from './shape';

const id = 'replace-base-with-member';
export const replaceBaseTitle = 'Replace base with member';

interface Change {
  cls: ClassEntity;
  base: Base;
  member: string;
}

function memberNameFor(cls: ClassEntity, { type, entity }: Base): string {
  const own = entity?.name ?? (type.kind === 'external' ? type.name.replace(/^.*::/, '') : 'base');
  const words = isStandardContainer(type) ? [libraryFamilyOf(type) === 'string' ? 'text' : 'items'] : wordsOfName(own);
  const casing = methodCasingOf(cls) === 'camel' ? 'camel' : 'snake';
  const choices = [words, ['base', ...words]].map((each) => markedFieldName(cls, each) ?? `${inCasing(each, casing)}_`);
  const parts = [...insidersOf(cls).parts, ...codeAbout(cls)];
  const isUsed = (name: string): boolean =>
    parts.some(
      (part) =>
        analysisOf(part).references.some((each) => each.name === name) ||
        analysisOf(part).locals.some((each) => each.name === name),
    );
  return freshName(cls.model, choices, (name) => memberTableOf(cls).has(name) || isUsed(name));
}

/** The base as its clause spells it, if that means the same in a scope. */
function spellBase({ cls, base }: Change, scope: Scope, place: Place): string {
  const written = textAt(cls.file, base.specifier.type);
  if (compareTypes(resolveType(base.specifier.type, scope), base.type) !== 'same')
    throw new Refusal(`\`${written}\` means something else here`, place);
  return written;
}

/** Where the last `::` of a qualified name ends. */
function endOfQualifier(text: string, { qualifier }: Name): number | undefined {
  return qualifier && text.indexOf('::', qualifier.argsEnd ?? qualifier.end) + '::'.length;
}

function throughMember({ base, member }: Change, reference: Reference, syntax: Name): Edit[] {
  const { scope, expression } = reference;
  const { file } = scope;
  const { start } = extentOf(syntax);
  const { qualifier } = syntax;
  const named = qualifier && typeNamedBy(qualifier, scope);
  // A base further up may be named to reach a member that this one hides.
  const isFurtherUp = named?.kind === 'class' && named.entity !== base.entity && named.entity !== scope.enclosingClass;
  const end = isFurtherUp ? start : (endOfQualifier(file.text, syntax) ?? start);
  if (expression?.kind !== 'member') return [replace(file, { start, end }, `${member}.`)];
  const dropQualifier = end > start ? [replace(file, { start, end }, '')] : [];
  const selector = expression.arrow ? '->' : '.';
  const after = file.text.indexOf(selector, expression.object.end) + selector.length;
  // Only a dependent base needed the `this->`.
  const from = expression.object.kind === 'this' && isDependent(base.type) ? expression.start : after;
  return [replace(file, { start: from, end: after }, `${member}.`), ...dropQualifier];
}

/** Names what was inherited, and the base itself, without the help of the class's scope. */
function throughType(change: Change, reference: Reference, syntax: Name): Edit[] {
  const { cls, base } = change;
  const { scope, place, name, targets } = reference;
  const { file } = scope;
  const written = base.specifier.type.kind === 'named' ? base.specifier.type.name : undefined;
  const isOwnName = base.entity ? targets[0] === base.entity : isInjectedName(base, name);
  if (isOwnName && !syntax.qualifier) {
    const [outside] = lookupUnqualified(name, cls.scope, 'type').entities;
    const isFound = base.entity ? outside === base.entity : outside?.kind === 'external' && outside.path !== name;
    if (isFound && (syntax.args || !written?.args)) return [];
    if (!syntax.args) return [replace(file, syntax, spellBase(change, scope, place))];
    if (!written?.qualifier) throw new Refusal(`\`${name}\` is only known through the base`, place);
    return [insert(file, syntax.start, textAt(cls.file, { start: extentOf(written).start, end: written.start }))];
  }
  const { start } = extentOf(syntax);
  const end = endOfQualifier(file.text, syntax) ?? start;
  return [replace(file, { start, end }, `${spellBase(change, scope, place)}::`)];
}

function asMember({ base, member }: Change, use: Extract<BaseUse, { expression: unknown }>): Edit[] {
  const { within, expression, place, kind } = use;
  const { file } = within;
  if (within.declaration.fromMacro) throw new Refusal('the expansion of a macro uses the base', place);
  if (kind === 'conversion' && isPolymorphic(base))
    throw new Refusal('the object is handed on as its base, which has virtual functions', place);
  const inner = unparenthesized(expression);
  const operand = inner.kind === 'unary' ? inner.operand : undefined;
  const isPointer = typeIn(analysisOf(within), expression).kind === 'pointer';
  if (inner.kind === 'this') return [replace(file, inner, `&${member}`)];
  if (operand?.kind === 'this' && !isPointer) return [replace(file, expression, member)];
  if (isPointer && inner.kind === 'unary' && inner.operator === '&' && operand?.kind === 'name')
    return [insert(file, inner.end, `.${member}`)];
  if (isPointer) throw new Refusal('a pointer that may be null is converted to the base', place);
  const isPostfix = ['name', 'member', 'call', 'subscript', 'parenthesized'].includes(expression.kind);
  return isPostfix
    ? [insert(file, expression.end, `.${member}`)]
    : [insert(file, expression.start, '('), insert(file, expression.end, `).${member}`)];
}

/** Renames the base's initialiser, and puts it after those of the other bases, where it now runs. */
function asMemberInitializer({ cls, member }: Change, { within, syntax }: Reference, edits: Edit[]): Edit[] {
  const { file, declaration } = within;
  const all = analysisOf(within).body?.initializers ?? [];
  const own = all.find(({ name }) => name === syntax);
  if (!own || declaration.kind !== 'function') return edits;
  const name = extentOf(own.name);
  const isElsewhere = (span: { start: number; end: number }) => (edit: Edit) =>
    edit.path !== file.path || !encloses(span, edit);
  const renamed = [...edits.filter(isElsewhere(name)), replace(file, name, member)];
  const lastBase = all.findLast((each) => !fieldsOf(cls).some((field) => field.name === each.name.text));
  if (!lastBase || lastBase === own) return renamed;
  const gap = textAt(file, { start: own.end, end: all[all.indexOf(own) + 1]?.start ?? own.end });
  return [
    ...renamed.filter(isElsewhere(own)),
    ...removeFromColonList(file, declaration.body?.start ?? 0, all, own),
    insert(file, lastBase.end, (/^[\s,]*$/.test(gap) ? gap : ', ') + editedText(file, own, renamed)),
  ];
}

function checkOrder(cls: ClassEntity, base: Base): void {
  const later = basesOf(cls).slice(basesOf(cls).indexOf(base) + 1);
  const rival = isInert(base.type) ? undefined : later.find(({ type }) => !isInert(type));
  if (rival) {
    const reason = `as a member it would be constructed after the base \`${describeType(rival.type)}\``;
    throw new Refusal(reason, placeOf(cls.file.path, rival.specifier));
  }
}

/** A base lends the class its namespace, in which calls find functions by their arguments. */
function checkArgumentLookup(cls: ClassEntity, base: Base): void {
  if (base.entity && namespaceOf(base.entity) === namespaceOf(cls) && base.entity.declaration.bases.length === 0)
    return;
  for (const analysis of codeAbout(cls).map(analysisOf)) {
    const call = analysis.references.find(({ call: args, syntax, expression, name, scope, targets }) => {
      if (!args || expression?.kind !== 'name' || syntax?.qualifier || targets.some(ownerOf)) return false;
      const takesIt = args.items.some((item) =>
        someComponent(typeIn(analysis, item), (part) => part.kind === 'class' && part.entity === cls),
      );
      const visible = lookupUnqualified(name, scope).entities;
      const isLent = (target: (typeof targets)[number]): boolean =>
        target.kind === 'external'
          ? !base.entity && target.path === name && !/^[A-Z\d_]+$|^assert$/.test(name)
          : target.kind === 'function' && !visible.includes(target) && namespaceOf(target) !== namespaceOf(cls);
      return takesIt && targets.some(isLent);
    });
    if (call) throw new Refusal(`\`${call.name}\` is found through the namespace of the base`, call.place);
  }
}

/** An unseen name may be a member of a standard base that no table lists. One with arguments is taken for a function. */
function checkUnlistedMembers(cls: ClassEntity, base: Base): void {
  const unsure = (base.entity ? [] : partsOfClass(cls))
    .flatMap((part) => analysisOf(part).references)
    .find(
      ({ syntax, expression, targets: [target], resolved, name, call }) =>
        !resolved &&
        !call?.items.length &&
        target?.kind === 'external' &&
        !syntax?.qualifier &&
        expression?.kind === 'name' &&
        !libraryMemberKind(base.type, name) &&
        mayBeStandardMember(base.type, name),
    );
  if (unsure) throw new Refusal(`\`${unsure.name}\` may be a member of the base`, unsure.place);
}

function editsFor(cls: ClassEntity, base: Base): Edit[] {
  const { file, declaration } = cls;
  if (declaration.fromMacro) throw new Refusal(`a macro declares \`${cls.name}\``, cls.place);
  const { uses, obstacle } = usesOfBase(cls, base);
  if (obstacle) throw new Refusal(obstacle.reason, obstacle.place);
  checkOrder(cls, base);
  // A member takes room of its own where an empty base takes none, and lends no tail padding.
  checkSizeIsFree(cls);
  checkArgumentLookup(cls, base);
  checkUnlistedMembers(cls, base);
  const change = { cls, base, member: memberNameFor(cls, base) };

  let edits: Edit[] = [];
  let before = Math.min(...instanceFieldsOf(cls).map(startOfMember));
  const named = uses.filter((use) => 'reference' in use);
  for (const use of uses) {
    if (!('reference' in use)) edits.push(...asMember(change, use));
    const { within, place } = use;
    const isInHead =
      within.kind !== 'function' || !within.declaration.body || !encloses(within.declaration.body, place);
    if (use.kind !== 'static' && isInHead && place.path === file.path && encloses(declaration, place))
      before = Math.min(before, within.declaration.start);
  }
  for (const { kind, reference } of named) {
    const { syntax, place } = reference;
    requireWritten(reference);
    const isReplaced = named.some(
      (other) =>
        other.reference !== reference &&
        other.reference.place.path === place.path &&
        other.reference.syntax &&
        overlaps({ start: extentOf(other.reference.syntax).start, end: other.reference.place.start }, place),
    );
    if (!syntax || kind === 'initializer' || isReplaced) continue;
    edits.push(...(kind === 'instance' ? throughMember : throughType)(change, reference, syntax));
  }
  for (const { kind, reference } of named)
    if (kind === 'initializer') edits = asMemberInitializer(change, reference, edits);

  const type = spellBase(change, scopeInside(cls), placeOf(file.path, base.specifier));
  const isNested =
    base.specifier.type.kind === 'named' && !!base.specifier.type.name.qualifier && isDependent(base.type);
  if (isNested && base.type.kind === 'class' && base.type.entity.owner)
    throw new Refusal('the base is a member of a dependent type', placeOf(file.path, base.specifier));
  return [
    ...removeFromColonList(file, cls.place.end, declaration.bases, base.specifier),
    ...addPrivateField(cls, [`${type} ${change.member};`], { before }),
    ...edits,
  ];
}

export function replaceBaseWithMember(cls: ClassEntity, base: Base): Action {
  return { title: replaceBaseTitle, safe: false, refactoring: id, edits: () => editsFor(cls, base) };
}

export const replaceBase: Refactoring = {
  id,
  family: 'rewrite',
  title: replaceBaseTitle,
  at(model, file, offset) {
    return classesIn(model, file).flatMap((cls) => {
      const { keyAt, body, fromMacro } = cls.declaration;
      if (fromMacro || !body || !touches({ start: keyAt, end: body.start }, offset)) return [];
      const hidden = basesOf(cls).filter(({ specifier }) => specifier.access === 'private');
      const chosen =
        basesOf(cls).find(({ specifier }) => touches(specifier, offset)) ??
        (hidden.length === 1 ? hidden[0] : undefined);
      return chosen && hidden.includes(chosen) ? [replaceBaseWithMember(cls, chosen)] : [];
    });
  },
};
