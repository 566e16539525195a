import {
  isKnownMacro,
  reachOfMacro,
  type ClassEntity,
  type FunctionEntity,
  type Model,
  type VariableEntity,
} from '../../../semantics';
import type { SourceFile } from '../../../index/source-file';
import { extentOf } from '../../../summary/names';
import { attributeWords } from '../../../syntax/keywords';
import type { Span } from '../../../text/span';
import { Refusal } from '../../../editing/action';
import { textAt } from '../../../editing/layout';
import { tokensIn } from './source-text';

/** Whether a definition in the file may be compiled more than once, and so must be `inline`. */
export function isIncluded(model: Model, file: SourceFile): boolean {
  return file.isHeader || model.includersOf(file).length > 0;
}

/** The spans that hold default arguments, each from the end of its parameter's declarator. */
export function defaultsIn({ file, declaration }: FunctionEntity): Span[] {
  const parameters = [...(declaration.templates ?? []).flatMap((head) => head.parameters), ...declaration.parameters];
  return parameters.flatMap((parameter) => {
    if (!parameter.default) return [];
    const kept = textAt(file, { start: parameter.start, end: parameter.default.start }).replace(/\s*=\s*$/, '');
    return [{ start: parameter.start + kept.length, end: parameter.end }];
  });
}

/** The unnamed and inline namespaces directly around a declaration, which the path of its namespace leaves out. */
function hiddenNamespacesAround({ scope }: ClassEntity | FunctionEntity): string[] {
  const names: string[] = [];
  for (let { block } = scope; block.parent && block.parent.path === block.path; block = block.parent)
    names.unshift(block.declaration?.name?.text ?? '');
  return names;
}

/** `v2::`, for a non-member that is defined outside the inline namespace of its class. */
export function inlinePathTo(cls: ClassEntity, definition: FunctionEntity): string {
  const wanted = hiddenNamespacesAround(cls);
  const open = definition.scope.block.path === cls.scope.block.path ? hiddenNamespacesAround(definition) : [];
  const rest = wanted.slice(open.length);
  if (
    rest.includes('') ||
    open.some((name, at) => name !== wanted[at]) ||
    cls.scope.block.internal !== definition.scope.block.internal
  )
    throw new Refusal(`\`${definition.name}\` is defined outside the unnamed namespace of its class`, definition.place);
  return rest.map((name) => `${name}::`).join('');
}

/** Where a specifier such as `inline` or `friend` goes: after template heads, attributes and macros that may be some. */
export function specifierOffset({ file, declaration }: FunctionEntity | VariableEntity): number {
  const start = declaration.templates?.at(-1)?.end ?? declaration.start;
  const type = declaration.kind === 'function' ? declaration.returns : declaration.type;
  const end = Math.min(type?.start ?? Infinity, declaration.name ? extentOf(declaration.name).start : Infinity);
  let depth = 0;
  const first = tokensIn(file, { start, end }).find(({ kind, text }) => {
    if (text === '[' || text === '(') depth++;
    if (text === ']' || text === ')') depth--;
    return depth === 0 && kind === 'keyword' && !attributeWords.has(text);
  });
  return first?.start ?? end;
}

/** Whether a function is inline by a keyword, or by a macro that may stand for one. */
export function isMarkedInline({ file, declaration, model }: FunctionEntity): boolean {
  const saysInline = (word: string): boolean => /^(__)?(force)?inline(__)?$/.test(word);
  return (
    !!(declaration.inline ?? declaration.constexpr) ||
    tokensIn(file, { start: declaration.start, end: declaration.name.start }).some(({ text }) =>
      isKnownMacro(model, text)
        ? [text, ...reachOfMacro(model, text).words].some(saysInline)
        : /^[A-Z_]*INLINE_?$/.test(text) && !/(NO|NOT|NEVER)_?INLINE/.test(text),
    )
  );
}
