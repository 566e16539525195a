import type { Access, ClassDeclaration } from '../../summary/declarations';
import type { ConditionalBranch } from '../../syntax/source';
import { encloses, type Span } from '../../text/span';
import type { SourceFile } from '../../index/source-file';

/** The `#if` branches around some code, outermost first. */
export function branchesAround(file: SourceFile, span: Span): ConditionalBranch[] {
  return file.summary.branches.filter((branch) => encloses(branch, span)).sort((a, b) => a.start - b.start);
}

/** Whether `code` is compiled in every configuration in which `other` is. */
export function holdsWhenever(file: SourceFile, code: Span, other: Span): boolean {
  return branchesAround(file, code).every((branch) => encloses(branch, other));
}

export function excludeEachOther(file: SourceFile, a: Span, b: Span): boolean {
  const others = branchesAround(file, b);
  return branchesAround(file, a).some((branch) =>
    others.some((other) => other !== branch && other.group === branch.group),
  );
}

const strictness: readonly Access[] = ['private', 'protected', 'public'];

/** The strictest access that any configuration gives a member, when labels stand in `#if` branches. */
export function strictestAccess(file: SourceFile, cls: ClassDeclaration, member: Span): Access | undefined {
  const possible: Access[] = [];
  const labelled = new Set<ConditionalBranch>();
  const earlier = cls.labels.filter((label) => label.start < member.start);
  for (const label of earlier.toReversed()) {
    const isCertain = holdsWhenever(file, label, member);
    if (isCertain && label === earlier.at(-1)) return undefined;
    if (excludeEachOther(file, label, member)) continue;
    const branch = branchesAround(file, label).at(-1);
    if (!branch || !labelled.has(branch)) possible.push(label.access);
    if (branch) labelled.add(branch);
    const group = file.summary.branches.filter((each) => each.group === branch?.group);
    const isCovered =
      group.some(({ condition }) => condition === 'else') &&
      group.every((each) => labelled.has(each)) &&
      branchesAround(file, label).every((each) => each === branch || encloses(each, member));
    if (isCertain || isCovered) return strictness.find((access) => possible.includes(access));
  }
  if (earlier.length === 0) return undefined;
  possible.push(cls.key === 'class' ? 'private' : 'public');
  return strictness.find((access) => possible.includes(access));
}

/** Whether a declaration, in any file, surely exists at a use: each condition around it also stands around the use. */
export function existsAt(declared: { file: SourceFile; declaration: Span }, file: SourceFile, use: Span): boolean {
  const conditions = branchesAround(file, use).map(({ condition }) => condition);
  return branchesAround(declared.file, declared.declaration).every(
    (branch) =>
      (declared.file === file && encloses(branch, use)) ||
      /^if(def | defined ?\(?)__cplusplus\)?$/.test(branch.condition) ||
      (branch.condition.startsWith('if') && conditions.includes(branch.condition)),
  );
}
