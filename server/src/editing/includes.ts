import { holdsWhenever, type ClassEntity, type MemberEntity, type Model } from '../semantics';
import type { SourceFile } from '../index/source-file';
import type { Include } from '../syntax/source';
import type { Edit } from '../text/edit';
import type { Span } from '../text/span';
import { commentAbove } from './comments';
import { insert } from './insertion';
import { eolAt, lineStart, nextLineStart, textAt } from './layout';
import { editedText } from './names';

/** The includes above a use that are compiled whenever it is, outside any namespace or class. */
function includesBefore(file: SourceFile, use: Span): Include[] {
  const first = file.summary.sites().find(({ declaration }) => declaration.kind !== 'macro');
  const limit = Math.min(use.start, first?.declaration.start ?? Infinity);
  return file.summary.includes.filter((include) => include.end <= limit && holdsWhenever(file, include, use));
}

function addInclude(file: SourceFile, target: string, use: Span, angled = true): Edit[] {
  const existing = includesBefore(file, use);
  const eol = eolAt(file, 0);
  const line = `#include ${angled ? `<${target}>` : `"${target}"`}${eol}`;
  const alike = existing.filter((include) => !!include.angled === angled);
  const sameKind = alike.filter((include) => include.target.includes('.') === target.includes('.'));
  const group = sameKind.length > 0 ? sameKind : alike;
  const next = group.find((include) => include.target > target);
  if (next) return [insert(file, lineStart(file, next.start), line)];
  const last = group.at(-1) ?? existing.at(-1);
  if (last) return [insert(file, nextLineStart(file, last.end), line)];
  const first = file.summary.sites()[0]?.declaration ?? use;
  const opening = file.summary.branches.filter((branch) => branch.start <= first.start && branch.end < use.end);
  const comment = commentAbove(file, first);
  // A comment that opens the file is its licence or title.
  const start = Math.min(
    comment && comment.start > 1 ? comment.start : first.start,
    ...opening.map(({ group }) => group),
  );
  const mark = file.text.startsWith('\uFEFF') ? 1 : 0;
  return [insert(file, Math.max(lineStart(file, start), mark), line + eol)];
}

/** Adds `#include <header>` in sorted place, unless the file itself already has it above the use. */
export function includeStandard(file: SourceFile, header: string, use: Span): Edit[] {
  const has = file.summary.includes.some(
    (include) => include.target === header && include.end <= use.start && holdsWhenever(file, include, use),
  );
  return has ? [] : addInclude(file, header, use);
}

/** Includes a header of the workspace as its neighbours do. Nothing if it is not known how to spell it there. */
export function includeHeader(model: Model, file: SourceFile, header: SourceFile, use: Span): Edit[] | undefined {
  const folderOf = ({ path }: SourceFile): string => path.slice(0, path.lastIndexOf('/') + 1);
  if (folderOf(file) !== folderOf(header)) return undefined;
  const spellings = model.includedBy(file).flatMap((sibling) => {
    const name = sibling.path.slice(folderOf(file).length);
    const include = file.summary.includes.find(({ target }) => `/${target}`.endsWith(`/${name}`));
    return include && folderOf(sibling) === folderOf(file)
      ? { ...include, target: include.target.slice(0, -name.length) }
      : [];
  });
  const [{ target = '', angled = false } = {}] = spellings;
  return addInclude(file, target + header.path.slice(folderOf(header).length), use, angled);
}

/** Whether a declaration stands above a point of a file, there or in a header that the file includes. */
export function isDeclaredAbove(entity: MemberEntity, file: SourceFile, use: Span): boolean {
  if (entity.file !== file) return entity.model.sees(file, entity.file) && !entity.model.sees(entity.file, file);
  return entity.declaration.start < use.start && holdsWhenever(file, entity.declaration, use);
}

/** A class's template head without its default arguments, which may be given only once. Empty for a plain class. */
export function bareTemplateHead({ file, declaration }: ClassEntity): string {
  const head = declaration.templates?.at(-1);
  if (!head) return '';
  const cuts = head.parameters.flatMap((parameter) => {
    if (!parameter.default) return [];
    const kept = textAt(file, { start: parameter.start, end: parameter.default.start }).replace(/\s*=\s*$/, '');
    return [{ path: file.path, start: parameter.start + kept.length, end: parameter.end, text: '' }];
  });
  return editedText(file, head, cuts);
}

/** `class X;` or `template <class T> class X;`, for the namespace of the class. */
export function forwardDeclarationOf(cls: ClassEntity): string {
  return `${bareTemplateHead(cls)} ${cls.declaration.key} ${cls.name};`.trimStart();
}
