import {
  analysisOf,
  isKnownMacro,
  lookupMember,
  type Analysis,
  type ClassEntity,
  type FunctionEntity,
  type Reference,
  type Scope,
} from '../../../semantics';
import { freeWordsOfMacro } from '../../../usage/calls/macro-arguments';
import { damageIn, straysIn } from '../../../usage/doubt';
import type { Expression, ExpressionOf } from '../../../summary/expressions';
import { extentOf } from '../../../summary/names';
import { someNode, type Node } from '../../../summary/nodes';
import type { Edit } from '../../../text/edit';
import { encloses, overlaps, placeOf, type Span } from '../../../text/span';
import { Refusal } from '../../../editing/action';
import { insert, replace } from '../../../editing/insertion';
import { freshName } from '../../../editing/names';
import { apart, tokensIn } from './source-text';

/** Turns the implicit object of a member function into a parameter. */

/** Refuses a declaration that cannot be edited as a whole, or that uses its object where no edit can reach. */
export function requireEditable(fn: FunctionEntity, cls: ClassEntity, keepsClassScope = false): void {
  const { file, declaration, model, name, place } = fn;
  if (declaration.fromMacro) throw new Refusal(`a macro declares \`${name}\``, place);
  if (declaration.shared) throw new Refusal(`\`${name}\` is declared together with other members`, place);
  const damage = damageIn(file, declaration);
  if (damage) throw new Refusal(`part of \`${name}\` could not be parsed`, damage);
  const head = { start: declaration.start, end: declaration.body?.start ?? declaration.end };
  if (file.summary.branches.some((branch) => overlaps(branch, head) && !encloses(branch, declaration)))
    throw new Refusal(`an \`#if\` splits the declaration of \`${name}\``, place);

  const isMember = (word: string): boolean =>
    lookupMember(cls, word).entities.some((member) =>
      keepsClassScope
        ? (member.kind === 'function' || member.kind === 'variable') && !member.declaration.static
        : member.kind !== 'class' || !!member.owner || member.scope.templateDepth > 0,
    ) ||
    (!keepsClassScope && !!cls.owner && lookupMember(cls.owner, word).entities.length > 0);
  const stray = straysIn(file, declaration).find(({ word }) => isMember(word));
  if (stray) throw new Refusal(`\`${stray.word}\` appears in code that could not be analysed`, stray.place);
  const understood = new Set(
    [...analysisOf(fn).expressions.keys()].flatMap(({ kind, start }) => (kind === 'this' ? start : [])),
  );
  for (const [at, token] of tokensIn(file, declaration).entries()) {
    const here = placeOf(file.path, token);
    if (token.text === 'define' && token.inDirective && at > 0) throw new Refusal(`\`${name}\` defines a macro`, here);
    if (token.text === 'this' && !understood.has(token.start) && !isCaptureOrParameter(fn, token))
      throw new Refusal('`this` appears in code that could not be analysed', here);
    if (/^Q_[DQ]$/.test(token.text)) throw new Refusal(`the macro \`${token.text}\` uses the object`, here);
    if (!isKnownMacro(model, token.text)) continue;
    const used = [...freeWordsOfMacro(model, token.text)].find((word) => word === 'this' || isMember(word));
    if (used) throw new Refusal(`the macro \`${token.text}\` uses \`${used}\``, here);
  }
}

function isCaptureOrParameter(fn: FunctionEntity, token: Span): boolean {
  const captures = [...analysisOf(fn).expressions.keys()].flatMap((each) =>
    each.kind === 'lambda' ? each.captures : [],
  );
  const parameters = fn.declaration.parameters.filter(({ explicitObject }) => explicitObject);
  return [...captures, ...parameters].some((span) => encloses(span, token));
}

/** The first choice that the declarations, and the macros in them, do not use. */
export function objectName(
  declarations: readonly FunctionEntity[],
  cls: ClassEntity,
  choices: readonly string[],
): string {
  const { model } = cls;
  const words = declarations.flatMap(({ file, declaration }) => {
    const tokens = tokensIn(file, declaration);
    return tokens.filter((_token, at) => !/^(\.|->|::)$/.test(tokens[at - 1]?.text ?? '')).map(({ text }) => text);
  });
  const taken = new Set([...new Set(words)].flatMap((word) => [...freeWordsOfMacro(model, word)]));
  for (let outer: ClassEntity | undefined = cls; outer; outer = outer.owner) taken.add(outer.name);
  for (const part of cls.scope.innermostNamespace.path.split('::')) taken.add(part);
  for (const { name } of cls.declaration.templates?.flatMap(({ parameters }) => parameters) ?? [])
    taken.add(name?.text ?? '');
  for (const { name } of declarations) taken.add(name);
  return freshName(model, choices, (name) => taken.has(name));
}

/** Whether `this` means the object of `fn` at a point, and not that of a local class. */
export function hasObjectOf(fn: FunctionEntity, scope: Scope): boolean {
  return scope.enclosingFunction === fn || (!scope.enclosingFunction && scope.enclosingClass === fn.owner);
}

/** The members that a function uses on its implicit object. */
export function implicitUsesIn(fn: FunctionEntity): Reference[] {
  const { parameterList, trailingReturn, returns } = fn.declaration;
  const seesObject = ({ start }: Span): boolean =>
    start >= parameterList.end && (!!trailingReturn || !returns || start >= returns.end);
  return analysisOf(fn).references.filter(
    ({ implicitThis, scope, place, form }) =>
      form === 'name' && implicitThis && hasObjectOf(fn, scope) && seesObject(place),
  );
}

export function thisExpressionsIn(fn: FunctionEntity): Expression[] {
  return [...analysisOf(fn).expressions].flatMap(([each, { scope }]) =>
    each.kind === 'this' && hasObjectOf(fn, scope) ? each : [],
  );
}

function replaceThis(fn: FunctionEntity, analysis: Analysis, self: Expression, name: string): Edit {
  const { file, owner } = fn;
  const parentOf = (expression: Expression): Expression | undefined => analysis.expressions.get(expression)?.parent;
  const parent = parentOf(self);
  const put = (span: Span, text: string): Edit => replace(file, span, apart(file, span.start, text));
  if (parent?.kind === 'member' && parent.arrow) {
    const arrow = file.text.indexOf('->', self.end);
    return put({ start: self.start, end: arrow + '->'.length }, `${name}${file.text.slice(self.end, arrow)}.`);
  }
  if (parent?.kind === 'unary' && parent.operator === '*') {
    const outer = parentOf(parent);
    const isOperand =
      outer?.kind === 'parenthesized' && /^(member|subscript|call|binary)$/.test(parentOf(outer)?.kind ?? '');
    const isAsked = (node: Node): boolean =>
      node.kind === 'decltype' && node.operand.start === parent.start && node.operand.end === parent.end;
    if (someNode(fn.declaration, isAsked)) return put(parent, `(${name})`);
    return put(isOperand ? outer : parent, name);
  }
  if (owner && lookupMember(owner, 'operator&').entities.length > 0)
    throw new Refusal(`\`this\` cannot become \`&${name}\`, since the class overloads \`&\``, placeOf(file.path, self));
  const isPostfixed = parent?.kind === 'subscript' && parent.object === self;
  return put(self, isPostfixed ? `(&${name})` : `&${name}`);
}

/** A lambda that took `this` takes the parameter by reference instead. */
function recapture(fn: FunctionEntity, lambda: ExpressionOf<'lambda'>, name: string, uses: readonly Span[]): Edit[] {
  const { file } = fn;
  const { captures } = lambda;
  const byDefault = captures.find((capture) => !capture.name && !capture.this);
  const takesReferences = !!byDefault?.byReference;
  const own = captures.find((capture) => capture.this);
  if (!own) {
    const needsIt = uses.some((use) => encloses(lambda.body, use));
    return byDefault && !takesReferences && needsIt ? [insert(file, byDefault.end, `, &${name}`)] : [];
  }
  const copies = !own.byReference;
  if (!byDefault || copies === takesReferences) return [replace(file, own, copies ? name : `&${name}`)];
  const previous = captures[captures.indexOf(own) - 1] ?? byDefault;
  return [replace(file, { start: previous.end, end: own.end }, '')];
}

/** The edits that make a function reach its object through a name. Uses inside `handled` spans are left alone. */
export function useObjectByName(fn: FunctionEntity, name: string, handled: readonly Span[] = []): Edit[] {
  const analysis = analysisOf(fn);
  const isOpen = (span: Span): boolean => !handled.some((done) => encloses(done, span));
  const [members, selves] = [implicitUsesIn(fn), thisExpressionsIn(fn)];
  const lambdas = [...analysis.expressions].flatMap(([each, { scope }]) =>
    each.kind === 'lambda' && hasObjectOf(fn, scope) ? each : [],
  );
  const uses = [
    ...members.map(({ place }) => place),
    ...selves,
    ...lambdas.flatMap(({ captures }) => captures.filter((each) => each.this)),
  ];
  const prefixed = members.flatMap(({ syntax, place }) => {
    if (!syntax || !isOpen(place)) return [];
    const isTemplated = fn.scope.templateDepth > 0 && !!fn.owner?.scope.templateDepth;
    if (isTemplated && syntax.qualifier) throw new Refusal('a template names a member through a base class', place);
    return [insert(fn.file, extentOf(syntax).start, `${name}.${isTemplated && syntax.args ? 'template ' : ''}`)];
  });
  return [
    ...prefixed,
    ...selves.filter(isOpen).map((self) => replaceThis(fn, analysis, self, name)),
    ...lambdas.flatMap((lambda) => recapture(fn, lambda, name, uses)),
  ];
}

export function usesObject(fn: FunctionEntity): boolean {
  return implicitUsesIn(fn).length > 0 || tokensIn(fn.file, fn.declaration).some(({ text }) => text === 'this');
}

/** Deletes the `const`, `volatile`, `&` and `&&` after the parameters. */
export function removeQualifiers({ file, declaration, name, place }: FunctionEntity): Edit[] {
  const start = declaration.parameterList.end;
  const tokens = tokensIn(file, { start, end: declaration.body?.start ?? declaration.end });
  const count = tokens.findIndex(({ text }) => !/^(const|volatile|&|&&)$/.test(text));
  const written = count < 0 ? tokens : tokens.slice(0, count);
  if (written.length !== [declaration.const, declaration.volatile, declaration.refQualifier].filter(Boolean).length)
    throw new Refusal(`a macro holds the qualifiers of \`${name}\``, place);
  const last = written.at(-1);
  return last ? [replace(file, { start, end: last.end }, '')] : [];
}

/** `const Widget&`, from the qualifiers of a member function. */
export function objectType({ declaration }: FunctionEntity, className: string): string {
  const qualifiers = `${declaration.const ? 'const ' : ''}${declaration.volatile ? 'volatile ' : ''}`;
  return `${qualifiers}${className}${declaration.refQualifier ?? '&'}`;
}
