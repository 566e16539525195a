import type { SourceFile } from '../../../index/source-file';
import type { Expression } from '../../../summary/expressions';
import type { Action } from '../../../editing/action';
import { bindsTightly } from '../../../editing/calls';
import { replace } from '../../../editing/insertion';
import { textAt } from '../../../editing/layout';

export const dereferenceTitle = 'Dereference the pointer';

/** Unsafe, since the pointer may be null. */
export function dereference(file: SourceFile, pointer: Expression): Action {
  const text = textAt(file, pointer);
  return {
    title: dereferenceTitle,
    safe: false,
    edits: () => [replace(file, pointer, bindsTightly(pointer) ? `*${text}` : `*(${text})`)],
  };
}
