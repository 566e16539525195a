import {
  analysisOf,
  branchesAround,
  definitionsOf,
  isTemplated,
  membersOf,
  parameterTypesOf,
  type ClassEntity,
  type DeclaredEntity,
  type FunctionEntity,
} from '../../../../semantics';
import { isScalar } from '../../../../usage/effects/destinations';
import { someNode, type Node } from '../../../../summary/nodes';
import type { ConditionalBranch } from '../../../../syntax/source';
import type { Edit } from '../../../../text/edit';
import { encloses, type Span } from '../../../../text/span';
import { Refusal } from '../../../../editing/action';
import { commentAbove, withComments, withOwnComments } from '../../../../editing/comments';
import { keepsState, missingMarkOf } from '../../../../editing/export';
import { replace } from '../../../../editing/insertion';
import { eolAt, indentAt, indentsOf, lineOf, reindent, textAt } from '../../../../editing/layout';
import { editedText, namespacePrefix } from '../../../../editing/names';
import { functionLines, styleOf } from '../../../../editing/style';
import { defaultsIn, isIncluded, isMarkedInline } from '../specifiers';
import type { CallSite } from './call-sites';
import { canLeaveClass, type Move } from './plan';
import { headEdits, type HeadOptions } from './signature';

/** Writes the declarations and definitions that replace those in the class. */

/** The members that follow one line by line, with no blank line, label or comment between them. */
function groupAfter(fn: FunctionEntity, cls: ClassEntity): DeclaredEntity[] {
  const members = membersOf(cls);
  const group: DeclaredEntity[] = [];
  for (const member of members.slice(members.indexOf(fn) + 1)) {
    if (lineOf(fn.file, member.declaration.start) > lineOf(fn.file, (group.at(-1) ?? fn).declaration.end) + 1) break;
    group.push(member);
  }
  return group;
}

/** The declaration with its comments. One that heads a whole group stays, unless the group is about to follow. */
export function extentToMove({ cls, inBatch }: Move, fn: FunctionEntity): Span {
  const { file, declaration, name } = fn;
  const others = groupAfter(fn, cls).filter((member) => member.name !== name);
  const follows = (member: DeclaredEntity): boolean => !!inBatch && member.kind === 'function' && canLeaveClass(member);
  return others.every(follows) ? withComments(file, declaration) : withOwnComments(file, declaration, name);
}

/** The `#if` branches inside the class that hold a member. */
export function branchesOf({ outer }: Move, fn: FunctionEntity): ConditionalBranch[] {
  return branchesAround(fn.file, fn.declaration).filter((branch) => !encloses(branch, outer.declaration));
}

/** The `#if` around a member that holds nothing else, with the comment above it. */
export function guardOf(move: Move, fn: FunctionEntity): Span | undefined {
  const { file } = fn;
  const span = extentToMove(move, fn);
  const branch = branchesOf(move, fn).at(-1);
  if (!branch || file.summary.branches.some((other) => other !== branch && other.group === branch.group))
    return undefined;
  const rest = file.text.slice(branch.start, span.start) + file.text.slice(span.end, branch.end);
  const closing = /^\s*#\s*endif/.exec(file.text.slice(branch.end, branch.end + 80));
  if (!closing || !/^[\s;]*$/.test(rest)) return undefined;
  const guard = { start: branch.group, end: branch.end + closing[0].length };
  return { start: commentAbove(file, guard)?.start ?? guard.start, end: guard.end };
}

/** The directives that open the same branch elsewhere. */
function opening(fn: FunctionEntity, branch: ConditionalBranch): string[] {
  const earlier = fn.file.summary.branches.filter(
    ({ group, start }) => group === branch.group && start <= branch.start,
  );
  return earlier.sort((a, b) => a.start - b.start).map(({ condition }) => `#${condition}`);
}

/** What a definition needs in order to stand in a header. */
export function inlineFor(fn: FunctionEntity): string {
  return isTemplated(fn) || isMarkedInline(fn) ? '' : 'inline ';
}

const isDecltype = (node: Node): boolean =>
  node.kind === 'decltype' || (node.kind === 'auto' && !!node.decltype) || (!node.kind && node.text === 'decltype');

export interface Form extends HeadOptions {
  withComments?: boolean;
  withBody?: boolean;
  withDefaults?: boolean;
}

export class FreeFunctions {
  constructor(
    private readonly move: Move,
    private readonly sites: readonly CallSite[],
    /** The edits inside the declarations, other than those that make their heads. */
    private readonly inner: readonly Edit[],
  ) {}

  private specifiersOf(fn: FunctionEntity): string {
    const { file, declaration, model } = fn;
    const isCompiledOnce = !declaration.body && definitionsOf(fn).some((definition) => inlineFor(definition) !== '');
    const mark = (isCompiledOnce && inlineFor(fn) !== '') || keepsState(fn) ? missingMarkOf(fn, this.move.cls) : '';
    // A batch writes what the author would. In a source file that is `static`, unless it would draw a warning.
    const { inBatch, outer, uses } = this.move;
    const isCalledBelow = uses.length > 0 && uses.every(({ place }) => place.start > outer.declaration.end);
    const isLocal = !!declaration.body && !isIncluded(model, file) && !fn.scope.block.internal && !isTemplated(fn);
    if (inBatch && isLocal && isCalledBelow && !mark && !this.sites.some(({ onRvalue }) => onRvalue)) return 'static ';
    return mark + (declaration.body && isIncluded(model, file) ? inlineFor(fn) : '');
  }

  /** One function as text whose later lines are indented by `indent`. */
  text(fn: FunctionEntity, form: Form): string {
    const { file, declaration } = fn;
    const { body } = declaration;
    const indent = form.indent ?? indentAt(file, this.move.outer.declaration.start);
    const inner = this.inner.filter((edit) => edit.path === file.path && encloses(declaration, edit));
    const options = { specifiers: this.specifiersOf(fn), named: form.withBody ? undefined : true, ...form, indent };
    const cuts = form.withDefaults ? [] : defaultsIn(fn);
    if (body && !form.withBody) {
      cuts.push({
        start: declaration.start + textAt(file, { start: declaration.start, end: body.start }).trimEnd().length,
        end: declaration.end,
      });
    }
    const isCut = (edit: Edit): boolean =>
      cuts.some((cut) => encloses(cut, edit) && edit.end > cut.start && edit.start < cut.end);
    const kept = headEdits(this.move, fn, this.sites, inner, options).filter((edit) => !isCut(edit));
    const removals = cuts.map((cut) => replace(file, cut, cut.end === declaration.end ? ';' : ''));
    const edits = [...kept, ...removals];
    const text = editedText(file, form.withComments ? extentToMove(this.move, fn) : declaration, edits);
    return reindent(text, indentAt(file, declaration.start), indent);
  }

  /** A member may be called on a temporary, but `T&` does not bind to one. This overload passes it on. */
  forTemporaries(fn: FunctionEntity, withDefaults: boolean): string {
    const { move } = this;
    const { file, declaration, name, model } = fn;
    const returnsPlainly =
      declaration.returns && !someNode({ ...declaration, parameters: [], body: undefined }, isDecltype);
    if (
      declaration.variadic ||
      declaration.templates ||
      !returnsPlainly ||
      declaration.parameters.some((each) => !each.name)
    )
      throw new Refusal(
        `\`${name}\` is called on a temporary, to which a non-const reference cannot bind`,
        this.sites.find((site) => site.onRvalue)?.reference.place ?? fn.place,
      );
    const types = parameterTypesOf(fn);
    const args = declaration.parameters.map(({ name: parameter }, position) => {
      const type = types[position];
      const isCheap = !type || type.reference === '&' || (isScalar(type) && !type.reference);
      return isCheap ? parameter?.text : `std::move(${parameter?.text})`;
    });
    const indent = indentAt(file, move.outer.declaration.start);
    const specifiers = inlineFor(fn);
    const head = this.text(fn, { rvalue: true, specifiers, withDefaults, indent: '' }).replace(/;$/, '');
    const prefix = this.sites.some(({ qualified }) => qualified) ? namespacePrefix(move.home, move.scope) : '';
    const isVoid = declaration.returns?.kind === 'builtin' && declaration.returns.text === 'void';
    const call = `${isVoid ? '' : 'return '}${prefix}${name}(${[move.self, ...args].join(', ')});`;
    const lines = functionLines(styleOf(model, file), head, [call], indentsOf(move.cls).step, indent.length);
    return lines.join(eolAt(file, declaration.start) + indent);
  }

  /** Puts text under the conditions that its member had inside the class. It comes back with its first indentation. */
  guarded(fn: FunctionEntity, text: string, withComment = false): string {
    const branches = branchesOf(this.move, fn);
    const { file } = fn;
    const indent = indentAt(file, this.move.outer.declaration.start);
    const guard = withComment ? guardOf(this.move, fn) : undefined;
    const comment = guard
      ? textAt(file, { start: guard.start, end: branches.at(-1)?.group ?? guard.start }).trim()
      : '';
    const lines = [
      ...(guard && comment ? [indent + reindent(comment, indentAt(file, guard.start), indent)] : []),
      ...branches.flatMap((branch) => opening(fn, branch)),
      indent + text,
      ...branches.map(() => '#endif'),
    ];
    return lines.join(eolAt(file, fn.declaration.start));
  }

  /** Whether a part of the declaration makes sense only once the class is complete. */
  needsClass(fn: FunctionEntity, where: (place: Span) => boolean): boolean {
    const end = fn.declaration.body?.start ?? fn.declaration.end;
    const { references, expressions } = analysisOf(fn);
    const { cls } = this.move;
    const usesMember = references.some(
      ({ place, targets, form }) =>
        place.start < end &&
        where(place) &&
        targets.some(
          (target) =>
            (form !== 'name' || target !== cls) &&
            'owner' in target &&
            target.owner &&
            encloses(this.move.outer.declaration, target.place) &&
            target.file === cls.file,
        ),
    );
    return (
      usesMember ||
      [...expressions].some(
        ([each, { type }]) =>
          each.start < end && where(each) && (each.kind === 'this' || (type.kind === 'class' && type.entity === cls)),
      )
    );
  }
}
