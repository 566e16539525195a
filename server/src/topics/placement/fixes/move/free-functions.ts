import {
  analysisOf,
  branchesAround,
  definitionsOf,
  isTemplated,
  parameterTypesOf,
  type FunctionEntity,
} from '../../../../semantics';
import { isScalar } from '../../../../usage/effects/destinations';
import { someNode, type Node } from '../../../../summary/nodes';
import type { ConditionalBranch } from '../../../../syntax/source';
import type { Edit } from '../../../../text/edit';
import { encloses, type Span } from '../../../../text/span';
import { Refusal } from '../../../../editing/action';
import { commentAbove, commentAfter } from '../../../../editing/comments';
import { replace } from '../../../../editing/insertion';
import { eolAt, indentAt, indentsOf, lineOf, reindent, textAt } from '../../../../editing/layout';
import { editedText, namespacePrefix } from '../../../../editing/names';
import { functionLines, styleOf } from '../../../../editing/style';
import { unfoldIfTooLong } from '../source-text';
import { defaultsIn, exportMarkOf, isIncluded, isMarkedInline } from '../specifiers';
import type { CallSite } from './call-sites';
import type { Move } from './plan';
import { headEdits, type HeadOptions } from './signature';

/** Writes the declarations and definitions that replace those in the class. */

/** The declaration with its comments, except a short heading that also covers the next member. */
export function extentToMove({ file, declaration, name }: FunctionEntity): Span {
  const comment = commentAbove(file, declaration);
  const next = file.lines.textOf(lineOf(file, declaration.end) + 1);
  const text = comment ? textAt(file, comment) : '';
  const isLastOfGroup = /^\s*(\}|$|#|\/[/*]|(public|protected|private)\b)/.test(next);
  const isHeading =
    !isLastOfGroup &&
    !/^\/(\/[/!]|\*[*!])/.test(text) &&
    !text.includes(name) &&
    /^\W*(\w+\W+){0,2}\w+s\W*$/.test(text);
  return {
    start: comment && !isHeading ? comment.start : declaration.start,
    end: commentAfter(file, declaration)?.end ?? declaration.end,
  };
}

/** The `#if` branches inside the class that hold a member. */
export function branchesOf({ outer }: Move, fn: FunctionEntity): ConditionalBranch[] {
  return branchesAround(fn.file, fn.declaration).filter((branch) => !encloses(branch, outer.declaration));
}

/** The `#if` around a member that holds nothing else, with the comment above it. */
export function guardOf(move: Move, fn: FunctionEntity): Span | undefined {
  const { file } = fn;
  const span = extentToMove(fn);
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
    if (inlineFor(fn) === '') return '';

    if (declaration.body) return isIncluded(model, file) ? 'inline ' : '';
    const isCompiledOnce = definitionsOf(fn).some((definition) => !isMarkedInline(definition));
    return isCompiledOnce ? exportMarkOf(this.move.outer) : '';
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
    if (form.withBody) edits.unshift(...unfoldIfTooLong(fn, edits, indent));
    const text = editedText(file, form.withComments ? extentToMove(fn) : declaration, edits);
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
