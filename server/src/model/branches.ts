import type { ConditionalBranch } from '../syntax/source';
import { encloses, type Span } from '../text/span';
import type { SourceFile } from './source-file';

/** The `#if` branches around some code, outermost first. */
export function branchesAround(file: SourceFile, span: Span): ConditionalBranch[] {
  return file.summary.branches.filter((branch) => encloses(branch, span)).sort((a, b) => a.start - b.start);
}

/** Whether `code` is compiled in every configuration in which `other` is. */
export function holdsWhenever(file: SourceFile, code: Span, other: Span): boolean {
  return branchesAround(file, code).every((branch) => encloses(branch, other));
}
