import {
  analysisOf,
  branchesAround,
  declarationsOf,
  definitionsOf,
  enterNamespace,
  isOutOfLine,
  isTemplated,
  scopeOfBlock,
  someComponent,
  withNested,
  type Entity,
  type FunctionEntity,
} from '../../../../semantics';
import { spells } from '../../../../usage/mentions';
import type { Expression } from '../../../../summary/expressions';
import { extentOf } from '../../../../summary/names';
import type { Edit } from '../../../../text/edit';
import { encloses } from '../../../../text/span';
import { Refusal } from '../../../../editing/action';
import { commentAbove, withComments } from '../../../../editing/comments';
import { exportMarkOf, keepsState, missingMarkOf } from '../../../../editing/export';
import { isDeclaredAbove } from '../../../../editing/includes';
import { insert, replace } from '../../../../editing/insertion';
import { eolAt, indentAt, reindent, textAt } from '../../../../editing/layout';
import { editedText, namespacePrefix, requalify, spellClass } from '../../../../editing/names';
import { removeCode } from '../../../../editing/removal';
import { declarator, styleOf } from '../../../../editing/style';
import {
  implicitUsesIn,
  objectType,
  removeQualifiers,
  thisExpressionsIn,
  useObjectByName,
  usesObject,
} from '../explicit-object';
import { removeWord, tokensIn } from '../source-text';
import { inlinePathTo, isMarkedInline, specifierOffset } from '../specifiers';
import type { Conversion } from './uses';

function renameOperand(fn: FunctionEntity, name: string): Edit[] {
  const {
    locals: [operand],
    references,
  } = analysisOf(fn);
  if (!operand?.name) return [];
  const uses = references.filter(({ targets }) => targets.includes(operand));
  return [operand, ...uses].map(({ place }) => replace(fn.file, place, name));
}

/** Adds the object as an operand, and makes the body use it. */
function operandEdits(
  { self, swaps, right }: Conversion,
  fn: FunctionEntity,
  className: string,
  isConst: boolean,
): Edit[] {
  const { file, declaration } = fn;
  const [other] = declaration.parameters;
  const early = [...implicitUsesIn(fn).map(({ place }) => place), ...thisExpressionsIn(fn)].find(
    ({ start }) => start < (declaration.body?.start ?? declaration.end),
  );
  if (!other || early) throw new Refusal(`the signature of \`${fn.name}\` uses the object`, fn.place);
  const type = (isConst && !declaration.const ? 'const ' : '') + objectType(fn, className);
  const isNamed = declaration.body ? usesObject(fn) : !!other.name;
  const parameter = declarator(styleOf(fn.model, file), type, isNamed ? self : '');
  return [
    swaps ? insert(file, other.end, `, ${parameter}`) : insert(file, other.start, `${parameter}, `),
    ...(right ? renameOperand(fn, right) : []),
    ...removeQualifiers(fn),
    ...useObjectByName(fn, self),
  ];
}

/** `friend` takes the place of `inline`, which a definition in the class does not need. */
function markAsFriend({ fn, cls }: Conversion, isDefinedInside: boolean): Edit[] {
  const { file, declaration } = fn;
  const start = specifierOffset(fn);
  const inline = tokensIn(file, { start, end: declaration.name.start }).find(({ text }) => text === 'inline');
  const isCompiledOnce = !isDefinedInside && !definitionsOf(fn).every(isMarkedInline) && !isMarkedInline(fn);
  const mark = isCompiledOnce || keepsState(fn) ? missingMarkOf(fn, cls) : '';
  const hasAttributes = (start > declaration.start && !declaration.templates) || mark.includes('[[');
  if (!isDefinedInside && hasAttributes)
    throw new Refusal('a friend declaration without a body cannot have attributes', fn.place);
  return [
    insert(file, start, mark.includes('[[') ? `${mark}friend ` : `friend ${mark}`),
    ...(inline && isDefinedInside ? [removeWord(file, inline)] : []),
  ];
}

/** Whether an out-of-line definition names nothing that is unknown or incomplete inside the class. */
function fitsInside({ cls, fn }: Conversion, definition: FunctionEntity): boolean {
  const { file, declaration } = definition;
  const isKnown = (entity: Entity): boolean => {
    if (entity.kind === 'local' || entity.kind === 'template-parameter' || entity.kind === 'namespace') return true;
    if (entity.kind === 'external')
      return file === cls.file || withNested(cls).some((member) => spells(member, entity.name));
    return (
      (entity.file === cls.file && encloses(cls.declaration, entity.place)) ||
      isDeclaredAbove(entity, cls.file, cls.declaration)
    );
  };
  const { references, expressions } = analysisOf(definition);
  const hasOwnNames =
    (declaration.templates ?? []).flatMap(({ parameters }) => parameters.map(({ name }) => name?.text)).join() ===
    [...(cls.declaration.templates ?? []), ...(fn.declaration.templates ?? [])]
      .flatMap(({ parameters }) => parameters.map(({ name }) => name?.text))
      .join();
  const isHeaderText = (word: string): boolean => cls.file.mentions(word);
  // A library's operators and members need their headers too, and the class's file may only declare the types.
  const isCallee = (each: Expression, parent?: Expression): boolean =>
    parent?.kind === 'call' && parent.callee === each;
  const usesLibrary = [...expressions].some(
    ([each, { type, parent }]) => type.kind === 'external' || (type.kind === 'unknown' && !isCallee(each, parent)),
  );
  return (
    !!declaration.body &&
    hasOwnNames &&
    branchesAround(file, declaration).length === 0 &&
    (file === cls.file || !usesLibrary) &&
    references.every(
      ({ targets, name, form }) =>
        targets.every(isKnown) && (form !== 'name' || targets.length > 0 || isHeaderText(name)),
    ) &&
    ![...expressions.values()].some(({ type }) =>
      someComponent(type, (part) => part.kind === 'class' && !isKnown(part.entity)),
    )
  );
}

/** Replaces the declaration with its definition's parameters and body, and deletes the definition. */
function defineInside(conversion: Conversion, definition: FunctionEntity, isConst: boolean): Edit[] {
  const { fn, cls } = conversion;
  const { file, declaration } = definition;
  const tail = { start: declaration.parameterList.start, end: declaration.end };
  const text = editedText(file, tail, operandEdits(conversion, definition, cls.name, isConst));
  const indent = indentAt(fn.file, fn.declaration.start);
  const eol = eolAt(fn.file, fn.declaration.start);
  const moved = (code: string): string =>
    reindent(code, indentAt(file, declaration.start), indent).replace(/\r\n?|\n/g, eol);
  const comment = commentAbove(file, declaration);
  const isRepeated =
    !comment || textAt(fn.file, withComments(fn.file, fn.declaration)).includes(textAt(file, comment).trim());
  return [
    ...(isRepeated ? [] : [insert(fn.file, fn.declaration.start, moved(textAt(file, comment).trim()) + eol + indent)]),
    ...markAsFriend(conversion, true),
    replace(fn.file, { start: fn.declaration.parameterList.start, end: fn.declaration.end }, moved(text)),
    ...removeCode(file, [withComments(file, declaration)]),
  ];
}

/** The definition stays where it is, as that of the non-member. Only argument-dependent lookup finds it elsewhere. */
function defineOutside(conversion: Conversion, definition: FunctionEntity, isConst: boolean): Edit[] {
  const { cls } = conversion;
  const { file, declaration, model, place } = definition;
  const block = scopeOfBlock(model, definition.scope.block);
  const home = cls.scope.innermostNamespace;
  if (isTemplated(definition) || !declaration.body)
    throw new Refusal(`the definition of \`${definition.name}\` can neither move into the class nor stay here`, place);
  const scope = enterNamespace(block, home);
  const onObject = new Set(implicitUsesIn(definition));
  const names = analysisOf(definition).references.flatMap((reference) =>
    onObject.has(reference) || reference.place.start < declaration.name.start ? [] : requalify(reference, scope),
  );
  const qualifier = { start: extentOf(declaration.name).start, end: declaration.name.start };
  return [
    replace(
      file,
      qualifier,
      (block.innermostNamespace === home ? '' : namespacePrefix(home, block)) + inlinePathTo(cls, definition),
    ),
    ...operandEdits(conversion, definition, spellClass(cls, scope), isConst),
    ...names,
  ];
}

export function rewriteDeclarations(conversion: Conversion, isConst: boolean): Edit[] {
  const { fn, cls } = conversion;
  const outside = declarationsOf(fn).filter(isOutOfLine);
  const [only, second] = outside;
  // A library keeps the symbols that it exports.
  const isExported =
    !!only && only.file !== fn.file && !isTemplated(only) && !isMarkedInline(only) && exportMarkOf(cls) !== '';
  if (only && !second && !isExported && fitsInside(conversion, only)) return defineInside(conversion, only, isConst);
  return [
    ...markAsFriend(conversion, !only),
    ...operandEdits(conversion, fn, cls.name, isConst),
    ...outside.flatMap((definition) => defineOutside(conversion, definition, isConst)),
  ];
}
