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
import { textAt } from '../../../editing/layout';
import { tokensIn } from './source-text';

/** Whether a definition in the file may be compiled more than once, and so must be `inline`. */
export function isIncluded(model: Model, file: SourceFile): boolean {
  return file.isHeader || model.files().some((each) => each !== file && model.sees(each, file));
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

/** The macro or attribute by which a class exports its members from a library, with a space after it. */
export function exportMarkOf({ file, declaration }: ClassEntity): string {
  if (!declaration.name) return '';
  const between = textAt(file, {
    start: declaration.keyAt + declaration.key.length,
    end: extentOf(declaration.name).start,
  });
  const mark =
    /__declspec\s*\(\s*dll\w+\s*\)|__attribute__\s*\(\(\s*visibility.*?\)\s*\)\)|\b[A-Z\d_]*(EXPORT|API|DLL|PUBLIC|VISIB|_DECL)[A-Z\d_]*\b(?!\s*\()/.exec(
      between,
    );
  return mark ? `${mark[0]} ` : '';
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
