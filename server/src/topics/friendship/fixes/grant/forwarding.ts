import {
  displayName,
  isConstructor,
  isDeduced,
  isDefinedClass,
  isVirtual,
  overloadsIn,
  parameterTypesOf,
  returnTypeOf,
  scopeInside,
  templateParametersOf,
  type ClassEntity,
  type FunctionEntity,
  type Type,
} from '../../../../semantics';
import { isScalar } from '../../../../usage/effects/destinations';
import { encloses } from '../../../../text/span';
import { Refusal } from '../../../../editing/action';
import { isDeclaredAbove } from '../../../../editing/includes';
import { outermostClass } from '../../../../editing/insertion';
import { textAt } from '../../../../editing/layout';
import type { Block } from './block';
import type { Demand, Site } from './demands';
import { headText, referencesInHead, requalifyHead, signatureOf, type Signature } from './signature';

/** A class that must be complete to pass a value of this type, and is not where the grantor's inline bodies are compiled. */
function incompleteIn(type: Type, grantor: ClassEntity): ClassEntity | undefined {
  if (type.reference || !('args' in type)) return undefined;
  if (type.kind === 'external' && /^std::(shared_ptr|weak_ptr|function)$/.test(type.name)) return undefined;
  if (type.kind === 'class') {
    const { file, declaration } = outermostClass(grantor) ?? grantor;
    const { entity } = type;
    const isInside = entity.file === file && encloses(declaration, entity.declaration);
    const isComplete = isDefinedClass(entity) && (isInside || isDeclaredAbove(entity, file, declaration));
    if (!isComplete) return entity;
  }
  return type.args.map((argument) => incompleteIn(argument, grantor)).find(Boolean);
}

function checkForwardable(fn: FunctionEntity, grantor: ClassEntity): void {
  const { name, place, declaration } = fn;
  if (declaration.variadic) throw new Refusal(`\`${name}\` takes \`...\`, which cannot be forwarded`, place);
  if (declaration.body) return;
  if (declaration.returns && isDeduced(declaration.returns)) {
    throw new Refusal(`the return type of \`${name}\` is not known before its definition`, place);
  }
  // A template's members are compiled only when they are called.
  if (fn.scope.templateDepth > 0) return;
  const incomplete = [returnTypeOf(fn), ...parameterTypesOf(fn)]
    .map((type) => incompleteIn(type, grantor))
    .find(Boolean);
  if (incomplete) {
    throw new Refusal(`\`${name}\` passes \`${displayName(incomplete)}\` by value, which is incomplete here`, place);
  }
}

/** The arguments that hand each parameter on as it came. */
function forwardedArguments(fn: FunctionEntity, { parameters }: Signature): string[] {
  const types = parameterTypesOf(fn);
  return fn.declaration.parameters.map(({ type: syntax }, at) => {
    const [type, name = ''] = [types[at], parameters[at]?.name];
    const dots = /\.\.\.\s*\w*$/.test(parameters[at]?.asWritten ?? '') ? '...' : '';
    if (type?.reference === '&&' && (type.kind === 'parameter' || type.kind === 'unknown')) {
      const isNamed = syntax.kind === 'reference' && type.kind === 'parameter' && !type.const;
      return `std::forward<${isNamed ? textAt(fn.file, syntax.to) : `decltype(${name})`}>(${name})${dots}`;
    }
    const isCopied = !type || type.const || isScalar(type) || type.kind === 'array' || type.kind === 'function';
    if (type?.reference === '&' || (isCopied && type?.reference !== '&&')) return name + dots;
    // A template argument may itself be a reference.
    if (type?.kind === 'parameter') return `std::forward<${type.entity.name}>(${name})${dots}`;
    return `std::move(${name})${dots}`;
  });
}

/** The function's own template parameters as explicit arguments, as far as they have names. */
function templateArguments(fn: FunctionEntity): string {
  const names: string[] = [];
  for (const { name, declaration } of isConstructor(fn) ? [] : templateParametersOf(fn)) {
    if (name === '') break;
    names.push(declaration.pack ? `${name}...` : name);
    if (declaration.pack) break;
  }
  return names.length > 0 ? `<${names.join(', ')}>` : '';
}

/** What a function that forwards to a member needs, whether a key guards it or an attorney holds it. */
export interface Forwarding extends Signature {
  /** `[[nodiscard]] `, if the member has it. */
  attribute: string;
  /** `constexpr ` or nothing. */
  constexpr: string;
  /** The member's name with explicit template arguments. */
  callee: string;
  args: string[];
}

export function forwardingTo(fn: FunctionEntity, block: Block): Forwarding {
  const { grantor } = block;
  const { declaration, file } = fn;
  checkForwardable(fn, grantor);
  const signature = signatureOf(fn, fn.owner === grantor ? [] : requalifyHead(fn, scopeInside(grantor)));
  const args = forwardedArguments(fn, signature);
  const rival = fn.owner && overloadsIn(fn.owner, fn.name).find((other) => other !== fn && takesByReference(other, fn));
  if (rival) throw new Refusal(`a forwarded call could pick another overload of \`${fn.name}\``, rival.place);
  block.needsUtility ||= args.some((argument) => argument.startsWith('std::'));
  block.needsConstexpr ||= !!declaration.constexpr;
  const isDeducedResult = declaration.returns && isDeduced(declaration.returns);
  block.follow([...referencesInHead(fn).map(({ name }) => name), isDeducedResult ? fn.name : ''].join(' '));
  const specifiers = textAt(file, { start: declaration.start, end: declaration.name.start });
  return {
    ...signature,
    attribute: specifiers.includes('[[nodiscard]]') ? '[[nodiscard]] ' : '',
    constexpr: declaration.constexpr ? `${/\bconsteval\b/.test(specifiers) ? 'consteval' : 'constexpr'} ` : '',
    callee: fn.name + templateArguments(fn),
    args,
  };
}

/** Whether `other` competes for the arguments that a forwarder hands to `fn`, since they have become lvalues. */
function takesByReference(other: FunctionEntity, fn: FunctionEntity): boolean {
  const [theirs, ours] = [parameterTypesOf(other), parameterTypesOf(fn)];
  return (
    theirs.length === ours.length &&
    ours.some(
      (type, at) =>
        !type.reference &&
        isScalar(type) &&
        theirs[at]?.reference === '&' &&
        !theirs[at].const &&
        theirs[at].kind === type.kind,
    )
  );
}

export function returnStatement(fn: FunctionEntity, callee: string, args: readonly string[]): string {
  const { returns } = fn.declaration;
  const isVoid = returns?.kind === 'builtin' && returns.text === 'void';
  return `${headText(isVoid ? callee : `return ${callee}`, args)};`;
}

/** Refuses the uses of a function that a forwarder cannot stand in for. */
export function checkCalls({ member, sites }: Demand<FunctionEntity>): void {
  for (const site of sites) {
    const { call, place, syntax, form } = site.reference;
    if (form !== 'name') continue;
    if (!call) throw new Refusal(`the address of \`${member.name}\` is taken`, place);
    if (syntax?.qualifier && isVirtual(member)) throw new Refusal(`\`${member.name}\` is called non-virtually`, place);
    if (keywordAround(site) === 'noexcept') throw new Refusal(`\`noexcept\` asks about \`${member.name}\``, place);
  }
}

/** The keyword that leaves a use unevaluated. */
export function keywordAround({ reference, analysis }: Site): string | undefined {
  if (!reference.unevaluated) return undefined;
  for (let at = reference.expression; at; at = analysis.expressions.get(at)?.parent)
    if (at.kind === 'unevaluated') return at.keyword;
  return 'decltype';
}
