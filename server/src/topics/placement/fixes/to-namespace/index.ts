import { entityAround, partsOfClass, type ClassEntity } from '../../../../semantics';
import { damageIn } from '../../../../usage/doubt';
import { isOnlyScope, useAsTypeOf } from '../../static-class';
import type { Edit } from '../../../../text/edit';
import { encloses, placeOf } from '../../../../text/span';
import { Refusal, type Action, type Refactoring } from '../../../../editing/action';
import { withComments } from '../../../../editing/comments';
import { replace } from '../../../../editing/insertion';
import {
  endsLine,
  eolAt,
  indentAt,
  indentsOf,
  lineEnd,
  reindent,
  startsLine,
  textAt,
} from '../../../../editing/layout';
import { editedText, freshName } from '../../../../editing/names';
import { removeCode } from '../../../../editing/removal';
import { tokensIn } from '../source-text';
import { ordered, piecesOf, redundantDefinitionsOf, replaceStatic, type Slot } from './members';
import { checkNestedTypes, hiddenNamesOf, qualifyUses } from './uses';

const id = 'convert-class-to-namespace';
const title = 'Convert class to namespace';

/** How the file lays out a namespace: by one that it has, or else like the class. */
function namespaceStyleOf(cls: ClassEntity) {
  const { file, declaration } = cls;
  const sites = file.summary.sites();
  const model =
    cls.scope.block.declaration ?? sites.map((site) => site.declaration).find((each) => each.kind === 'namespace');
  const first = sites.find(
    (site) => site.block.declaration === model && startsLine(file, site.declaration.start),
  )?.declaration;
  const isFlat = !!model && !!first && indentAt(file, first.start) === indentAt(file, model.start);
  const braceBelow = startsLine(file, (model ?? declaration).body?.start ?? 0);
  const isLabelled = !!model && textAt(file, { start: model.end, end: lineEnd(file, model.end) }).includes('//');
  const indent = isFlat ? '' : indentsOf(cls).step;
  const open = (name: string): string[] => (braceBelow ? [`namespace ${name}`, '{'] : [`namespace ${name} {`]);
  return { indent, open, close: (name: string): string => (isLabelled ? `}  // namespace ${name}` : '}') };
}

function slotText(
  cls: ClassEntity,
  { piece: { member, span }, isPrototype }: Slot,
  edits: readonly Edit[],
  indent: string,
): string {
  const { file, declaration } = member;
  const body = isPrototype && member.kind === 'function' ? member.declaration.body : undefined;
  const all = [...replaceStatic(cls, member), ...edits];
  const text = body
    ? `${editedText(file, { start: declaration.start, end: body.start }, all).trimEnd()};`
    : editedText(file, span, all);
  return indent + reindent(text, indentAt(file, declaration.start), indent);
}

function namespaceText(cls: ClassEntity, slots: readonly Slot[], edits: readonly Edit[], detail: string): string {
  const { file, declaration } = cls;
  const style = namespaceStyleOf(cls);
  const own = indentAt(file, declaration.start);
  const inner = own + style.indent;
  // Code that is not indented is set off from its braces by blank lines.
  const padding = style.indent === '' ? [''] : [];
  const lines = [...style.open(cls.name).map((line) => own + line), ...padding];
  for (const [position, slot] of slots.entries()) {
    const { hidden, spaced, span } = slot.piece;
    const previous = slots[position - 1]?.piece;
    const follows =
      !!previous &&
      /^\s*$/.test(file.text.slice(previous.span.end, Math.max(span.start, previous.span.end))) &&
      previous.span.end <= span.start;
    if (previous && (spaced || !follows || previous.hidden !== hidden)) lines.push('');
    if (hidden && !previous?.hidden) lines.push(...style.open(detail).map((line) => inner + line), ...padding);
    lines.push(slotText(cls, slot, edits, hidden ? inner + style.indent : inner));
    if (hidden && !slots[position + 1]?.piece.hidden) lines.push(...padding, inner + style.close(detail));
  }
  const closing =
    endsLine(file, declaration.end) && withComments(file, declaration).end === declaration.end
      ? style.close(cls.name)
      : '}';
  return [...lines, ...padding, own + closing].join(eolAt(file, declaration.start)).trimStart();
}

function conversionEdits(cls: ClassEntity): Edit[] {
  const { file, declaration, model } = cls;
  const doubt = useAsTypeOf(cls);
  if (doubt) throw new Refusal(doubt.reason, doubt.place);
  const parts = partsOfClass(cls);
  const [damage] = parts.flatMap((part) => damageIn(part.file, part.declaration) ?? []);
  if (damage) throw new Refusal(`part of \`${cls.name}\` could not be parsed`, damage);
  const bodies = parts.flatMap(
    (part) => (part.kind === 'function' && part.file === file && part.declaration.body) || [],
  );
  const directive = tokensIn(file, declaration).find(
    (token) => token.inDirective && !bodies.some((body) => encloses(body, token)),
  );
  if (directive)
    throw new Refusal('a preprocessor directive stands between the members', placeOf(file.path, directive));
  checkNestedTypes(cls);

  const pieces = piecesOf(cls);
  const hidden = hiddenNamesOf(
    cls,
    parts.filter(
      (part) => part.owner === cls && pieces.some(({ span }) => part.file === file && encloses(span, part.declaration)),
    ),
  );
  const words = new Set(parts.flatMap((part) => tokensIn(part.file, part.declaration).map(({ text }) => text)));
  const detail = freshName(model, ['detail', 'internal', 'impl'], (name) => words.has(name));
  const redundant = redundantDefinitionsOf(cls);
  const isGone = (edit: Edit): boolean =>
    [cls, ...redundant].some((each) => each.file.path === edit.path && encloses(each.declaration, edit));
  const edits = qualifyUses(cls, hidden, detail);
  const files = [...new Set(redundant.map((each) => each.file))];
  return [
    replace(file, declaration, namespaceText(cls, ordered(cls, pieces), edits, detail)),
    ...edits.filter((edit) => !isGone(edit)),
    ...files.flatMap((each) =>
      removeCode(
        each,
        redundant.filter((entity) => entity.file === each).map((entity) => entity.declaration),
      ),
    ),
  ];
}

export function convertClassToNamespace(cls: ClassEntity): Action {
  return { title, safe: false, refactoring: id, edits: () => conversionEdits(cls) };
}

export const classToNamespaceRefactoring: Refactoring = {
  id,
  family: 'rewrite',
  title,
  at(model, file, offset) {
    const cls = entityAround(model, file, offset);
    const isOnHead = cls?.kind === 'class' && offset <= (cls.declaration.body?.start ?? -1);
    return isOnHead && isOnlyScope(cls) ? [convertClassToNamespace(cls)] : [];
  },
};
