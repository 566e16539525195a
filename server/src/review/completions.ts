import {
  describeType,
  lookupInType,
  lookupUnqualified,
  ownerOf,
  parameterTypesOf,
  pointeeOf,
  qualifiedName,
  receiverEndingAt,
  returnTypeOf,
  type FunctionEntity,
  type Model,
  type Scope,
  type Type,
} from '../semantics';
import { distinctFunctions, nonMembersOf } from '../topics/placement/interface';
import type { SourceFile } from '../index/source-file';
import type { NonMemberCompletion } from './views';

function objectBehindArrow(type: Type): Type | undefined {
  if (type.kind !== 'class') return pointeeOf(type);
  const { entities, bindings } = lookupInType(type, 'operator->');
  const result = entities[0]?.kind === 'function' ? returnTypeOf(entities[0], bindings) : undefined;
  return result && pointeeOf(result);
}

/** Argument-dependent lookup finds the function, unless a member, a variable or a type hides it. */
function calleeFor(fn: FunctionEntity, scope: Scope): string {
  const isHidden = lookupUnqualified(fn.name, scope).entities.some(
    (entity) => ownerOf(entity) ?? (entity.kind !== 'function' && entity.kind !== 'external'),
  );
  const path = qualifiedName(fn);
  return !isHidden ? fn.name : path.includes('::') ? path : `::${path}`;
}

function signatureOf(fn: FunctionEntity): string {
  const { start, end } = fn.declaration.parameterList;
  const parameters = fn.declaration.fromMacro ? '(...)' : fn.file.text.slice(start, end).replace(/\s+/g, ' ');
  const returns = returnTypeOf(fn);
  return `${returns.kind === 'unknown' ? 'auto' : describeType(returns)} ${fn.name}${parameters}`;
}

/** The non-member functions that can take the object before the `.` or `->` at the cursor as their first argument. */
export function nonMemberCompletions(model: Model, file: SourceFile, offset: number): NonMemberCompletion[] {
  const windowStart = Math.max(offset - 200, 0);
  const typed = /(\s*)(\.|->)[\p{L}\p{N}_]*$/u.exec(file.text.slice(windowStart, offset));
  const receiver = typed && receiverEndingAt(model, file, windowStart + typed.index);
  if (!typed || !receiver) return [];
  const [, gap = '', operator = ''] = typed;
  const { span, type, scope } = receiver;
  const object = operator === '->' ? objectBehindArrow(type) : type;
  if (object?.kind !== 'class') return [];

  const text = file.text.slice(span.start, span.end);
  const asObject = operator === '->' ? `*${text}` : text;
  const asPointer = operator === '->' && type.kind === 'pointer' ? text : `&${asObject}`;
  const declared = nonMembersOf(object.entity).filter((fn) =>
    fn.file === file ? fn.place.start < offset : model.sees(file, fn.file),
  );
  return distinctFunctions(declared).flatMap((fn) => {
    const [first] = parameterTypesOf(fn);
    const needsWritable = first?.kind === 'pointer' ? !first.to.const : first?.reference && !first.const;
    if (object.const && needsWritable) return [];
    const rest = fn.declaration.parameters.slice(1).filter((parameter) => !parameter.default);
    return {
      name: fn.name,
      signature: signatureOf(fn),
      receiver: { start: span.start, end: span.end + gap.length + operator.length },
      callee: calleeFor(fn, scope),
      firstArgument: first?.kind === 'pointer' ? asPointer : asObject,
      parameters: rest.map(({ name }, position) => name?.text ?? `argument${position + 2}`),
    };
  });
}
