import {
  analysisOf,
  displayName,
  isMacroName,
  isTemplated,
  reachOfMacro,
  templateParametersOf,
  type FunctionEntity,
  type MemberEntity,
  type Reference,
  type Scope,
} from '../../../../semantics';
import type { Parameter } from '../../../../summary/declarations';
import { joined, type Token } from '../../../../syntax/lexer';
import type { Edit } from '../../../../text/edit';
import type { Span } from '../../../../text/span';
import { Refusal } from '../../../../editing/action';
import { textAt } from '../../../../editing/layout';
import { editedText, requalify } from '../../../../editing/names';
import { codeIn, typeText } from '../../../../editing/types';

/** A member function's head in pieces, each on one line and without comments, to be declared again elsewhere. */
export interface Signature {
  templateHead: string;
  /** `auto` before a trailing return type; empty for a constructor. */
  returns: string;
  parameters: { name: string; text: string; withDefault: string; asWritten: string }[];
  /** `const`, `volatile` and a ref-qualifier. */
  qualifiers: string;
  /** `noexcept`, a trailing return type and a `requires` clause. */
  suffix: string;
  /** Macros such as lock annotations, which stand between the two. */
  annotations: string;
}

/** The names in a declaration, up to its body or initialiser. */
export function referencesInHead(member: MemberEntity & { kind: 'function' | 'variable' }): Reference[] {
  const end = member.kind === 'function' ? (member.declaration.body?.start ?? Infinity) : member.place.start;
  return analysisOf(member).references.filter(({ form, place }) => form === 'name' && place.start < end);
}

/** What keeps the names in a member's head meaning the same in a scope outside its class. */
export function requalifyHead(member: MemberEntity & { kind: 'function' | 'variable' }, to: Scope): Edit[] {
  const { owner, name, place } = member;
  if (owner && isTemplated(owner)) throw new Refusal(`\`${name}\` belongs to the template \`${owner.name}\``, place);
  const references = referencesInHead(member);
  const secret = references
    .flatMap(({ targets }) => targets)
    .find((each) => 'access' in each && each.access === 'private');
  if (secret) throw new Refusal(`the declaration of \`${name}\` names the private \`${displayName(secret)}\``, place);
  return references.flatMap((reference) => requalify(reference, to));
}

/** The index after the token at `at` and the parentheses that follow it. */
function endOfItem(tokens: readonly Token[], at: number): number {
  let [end, depth] = [at + 1, 0];
  if (tokens[end]?.text !== '(') return end;
  do depth += Number(tokens[end]?.text === '(') - Number(tokens[end]?.text === ')');
  while (++end < tokens.length && depth > 0);
  return end;
}

function tailOf(fn: FunctionEntity, edits: readonly Edit[]): Pick<Signature, 'suffix' | 'annotations'> {
  const { parameterList, body, end } = fn.declaration;
  const tokens = codeIn(editedText(fn.file, { start: parameterList.end, end: body?.start ?? end }, edits));
  const [suffix, annotations]: [Token[], Token[]] = [[], []];
  let isOpenEnded = false;
  for (let at = 0; at < tokens.length && !/^[=;]$/.test(tokens[at]?.text ?? ''); at = endOfItem(tokens, at)) {
    const item = tokens.slice(at, endOfItem(tokens, at));
    const word = item[0]?.text ?? '';
    const words =
      isMacroName(fn.model, word) && !isOpenEnded ? [word, ...reachOfMacro(fn.model, word).words].join(' ') : '';
    isOpenEnded ||= word === '->' || word === 'requires';
    // Attributes that count parameters would be off by one.
    const countsParameters = words !== '' && item.some(({ kind }) => kind === 'number');
    if (/^(override|final|__attribute__)$/.test(word) || /override|final/i.test(words)) continue;
    if (/noexcept|throw/i.test(words) || /^(noexcept|throw)$/.test(word) || isOpenEnded) suffix.push(...item);
    else if (words !== '' && !countsParameters && !/\bconst\b/.test(words)) annotations.push(...item);
  }
  return { suffix: joined(suffix), annotations: joined(annotations) };
}

function parameterOf(fn: FunctionEntity, parameter: Parameter, name: string, edits: readonly Edit[]) {
  const { file } = fn;
  const textOf = (span: Span): string => joined(codeIn(editedText(file, span, edits)));
  const beforeDefault = textAt(file, { start: parameter.start, end: parameter.default?.start ?? parameter.end });
  const length = parameter.default ? beforeDefault.lastIndexOf('=') : beforeDefault.length;
  const asWritten = textOf({ start: parameter.start, end: parameter.start + length });
  if (!parameter.name && typeText(file, parameter.type) === undefined) {
    throw new Refusal(`a parameter of \`${fn.name}\` needs a name first`, fn.place);
  }
  const isTight = /\s[*&]+$/.test(asWritten);
  const text = parameter.name ? asWritten : `${asWritten}${isTight ? '' : ' '}${name}`;
  return { name, asWritten, text, withDefault: parameter.default ? `${text} = ${textOf(parameter.default)}` : text };
}

/** `edits` come from `requalifyHead`, if the head is to stand outside the function's class. */
export function signatureOf(fn: FunctionEntity, edits: readonly Edit[] = []): Signature {
  const { file, declaration, name, place } = fn;
  const head = { start: declaration.start, end: declaration.body?.start ?? declaration.end };
  if (declaration.fromMacro) throw new Refusal(`a macro declares \`${name}\``, place);
  if (declaration.shared) throw new Refusal(`\`${name}\` is declared together with other names`, place);
  if (/^\s*#/m.test(textAt(file, head))) throw new Refusal(`a directive stands in the head of \`${name}\``, place);
  if (declaration.parameters[0]?.explicitObject)
    throw new Refusal(`\`${name}\` has an explicit object parameter`, place);
  const returns = declaration.trailingReturn
    ? 'auto'
    : declaration.returns
      ? typeText(file, declaration.returns, edits)
      : '';
  if (returns === undefined) throw new Refusal(`the return type of \`${name}\` needs an alias first`, place);
  const used = new Set(codeIn(textAt(file, head)).map(({ text }) => text));
  const parameters = declaration.parameters.map((parameter, at) => {
    let made = declaration.parameters.length > 1 ? `arg${at + 1}` : 'arg';
    while (used.has(made)) made += '_';
    return parameterOf(fn, parameter, parameter.name?.text ?? made, edits);
  });
  const templateHead = templateParametersOf(fn).length > 0 ? declaration.templates?.at(-1) : undefined;
  const qualifiers = [declaration.const && 'const', declaration.volatile && 'volatile', declaration.refQualifier];
  return {
    templateHead: templateHead ? joined(codeIn(editedText(file, templateHead, edits))) : '',
    returns,
    parameters,
    qualifiers: qualifiers.filter(Boolean).join(' '),
    ...tailOf(fn, edits),
  };
}

/** `opening(a, b) tail`. */
export function headText(opening: string, parameters: readonly string[], tail: readonly string[] = []): string {
  return [`${opening}(${parameters.join(', ')})`, ...tail.filter((part) => part !== '')].join(' ');
}
