import { posix } from 'node:path';
import { holdsWhenever } from '../../model/branches';
import { namespaceOf, type ClassEntity, type MemberEntity } from '../../model/entities';
import type { Model } from '../../model/model';
import { declaredInNamespace } from '../../model/namespace-lookup';
import type { SourceFile } from '../../model/source-file';
import type { Include } from '../../syntax/source';
import type { Edit } from '../../text/edit';
import type { Span } from '../../text/span';
import { Refusal } from '../action';
import { commentAbove } from './comments';
import { insert, insertAbove, outermostClass } from './insertion';
import { eolAt, lineStart, nextLineStart, textAt } from './layout';
import { editedText } from './names';

/** The includes above a use that are compiled whenever it is, outside any namespace or class. */
function includesBefore(file: SourceFile, use: Span): Include[] {
  const { includes, declarations } = file.summary;
  const limit = Math.min(use.start, declarations.find(({ kind }) => kind !== 'macro')?.start ?? Infinity);
  return includes.filter((include) => include.end <= limit && holdsWhenever(file, include, use));
}

function addInclude(file: SourceFile, target: string, angled: boolean, use: Span): Edit[] {
  const existing = includesBefore(file, use);
  const eol = eolAt(file, 0);
  const line = `#include ${angled ? `<${target}>` : `"${target}"`}${eol}`;
  const alike = existing.filter((include) => !!include.angled === angled);
  const sameKind = alike.filter((include) => include.target.includes('.') === target.includes('.'));
  const group = sameKind.length > 0 ? sameKind : alike;
  // A source file's own header comes first, whatever its name.
  const next = group.find((include) => include.target > target && (angled || file.isHeader || include !== existing[0]));
  if (next) return [insert(file, lineStart(file, next.start), line)];
  const last = group.at(-1) ?? existing.at(-1);
  if (last) return [insert(file, nextLineStart(file, last.end), line)];
  const first = file.summary.declarations[0] ?? use;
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
  return has ? [] : addInclude(file, header, true, use);
}

/** Makes `file` include a workspace header, spelled as other files spell it. Refuses a cycle. */
export function includeHeader(model: Model, file: SourceFile, header: SourceFile, use: Span): Edit[] {
  if (model.sees(file, header)) return [];
  const name = posix.basename(header.path);
  const place = { path: file.path, start: use.start, end: use.end };
  if (!header.isHeader) throw new Refusal(`\`${name}\` is not a header, so it cannot be included here`, place);
  if (model.sees(header, file)) throw new Refusal(`including \`${name}\` here would make a cycle`, place);
  const { includes } = model.tables;
  const usual = model
    .files()
    .flatMap((other) => other.summary.includes.filter(({ target }) => target.endsWith(name)))
    .filter((include) => includes.resolve(file, include).join() === header.path)
    .sort((a, b) => b.target.length - a.target.length)[0];
  return addInclude(file, usual?.target ?? posix.relative(posix.dirname(file.path), header.path), !!usual?.angled, use);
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

/** Declares `cls` above the class or function `user`, unless it is declared by then. Refuses what C++ cannot declare. */
export function forwardDeclare(cls: ClassEntity, user: MemberEntity): Edit[] {
  const anchor = outermostClass(user) ?? user;
  const home = namespaceOf(cls);
  const declarations = cls.owner ? [cls] : declaredInNamespace(home, cls.name);
  if (declarations.some((each) => isDeclaredAbove(each, anchor.file, anchor.declaration))) return [];
  if (cls.owner) throw new Refusal(`the nested class \`${cls.name}\` cannot be declared ahead`, cls.place);
  const [here, there] = [anchor.scope.block, cls.scope.block];
  const below = here.path === '' ? home.path : home.path.slice(here.path.length + '::'.length);
  const isBelow = here.path === '' || home.path === here.path || home.path.startsWith(`${here.path}::`);
  const isSameKind =
    here.internal === there.internal && (!there.internal || (cls.file === anchor.file && below === ''));
  if (!isBelow || !isSameKind || here.declaration?.inline !== there.declaration?.inline) {
    throw new Refusal(`\`${cls.name}\` lives in another namespace and cannot be declared here`, anchor.place);
  }
  const opened = below === '' ? [] : below.split('::');
  const lines = [...opened.map((name) => `namespace ${name} {`), forwardDeclarationOf(cls), ...opened.map(() => '}')];
  return [insertAbove(anchor.file, anchor.declaration, lines)];
}
