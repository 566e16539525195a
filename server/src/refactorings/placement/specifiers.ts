import type { ClassEntity, FunctionEntity } from '../../model/entities';
import type { Model } from '../../model/model';
import type { SourceFile } from '../../model/source-file';
import { extentOf } from '../../summary/names';
import type { Span } from '../../text/span';
import { textAt } from '../editing/layout';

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
