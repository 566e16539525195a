import type { Action } from '../../../editing/action';
import { bindsTightly } from '../../../editing/calls';
import { replace } from '../../../editing/insertion';
import { textAt } from '../../../editing/layout';
import type { SourceFile } from '../../../index/source-file';
import type { ExpressionOf } from '../../../summary/expressions';
import { placeOf } from '../../../text/span';

export const dereferenceTitle = 'Dereference the pointer';

/** Unsafe, since the pointer may be null. */
export function dereference(file: SourceFile, insertion: ExpressionOf<'binary'>): Action {
  const pointer = insertion.right;
  const text = textAt(file, pointer);
  return {
    title: dereferenceTitle,
    safe: false,
    intent: { rewrites: [placeOf(file.path, insertion)] },
    edits: () => [replace(file, pointer, bindsTightly(pointer) ? `*${text}` : `*(${text})`)],
  };
}
