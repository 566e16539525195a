// The static functions that reach into a class for someone who may not.

import {
  isInstanceMember,
  lookupUnqualified,
  scopeInside,
  type ClassEntity,
  type FunctionEntity,
  type VariableEntity,
} from '../../../../semantics';
import { Refusal } from '../../../../editing/action';
import { freshName } from '../../../../editing/names';
import { declarator, wordsOfName } from '../../../../editing/style';
import { namesInHead } from '../../../../editing/members';
import { Block } from '../grant/block';
import type { Demand } from '../grant/demands';
import { accessorsFor } from '../grant/fields';
import { forwardingTo, returnStatement } from '../grant/forwarding';
import { headText, referencesInHead } from '../grant/signature';

/** The class that is reached into, and its name where the functions stand. */
export interface Target {
  cls: ClassEntity;
  spelled: string;
}

/** The name of the parameter that takes the object. */
function objectName({ cls }: Target, { grantor }: Block, member: FunctionEntity | VariableEntity): string {
  const used = namesInHead(member).add(cls.name);
  const isTaken = (name: string): boolean =>
    used.has(name) || lookupUnqualified(name, scopeInside(grantor)).entities[0]?.kind === 'template-parameter';
  return freshName(grantor.model, [...wordsOfName(cls.name).slice(-1), 'self'], isTaken);
}

export function forwarder(fn: FunctionEntity, name: string, keeper: Target, block: Block): string[] {
  const { grantor, style } = block;
  const { templateHead, attribute, constexpr, returns, parameters, suffix, callee, args } = forwardingTo(fn, block);
  const { const: isConst, volatile, refQualifier = '&' } = fn.declaration;
  const member = referencesInHead(fn).find(({ targets }) =>
    targets.some((each) => isInstanceMember(each) || each.kind === 'function'),
  );
  if (member || namesInHead(fn).has('this'))
    throw new Refusal(`the head of \`${fn.name}\` depends on other members`, fn.place);
  const list = parameters.map(({ withDefault }) => withDefault);
  let target = `${keeper.spelled}::`;
  if (isInstanceMember(fn)) {
    const object = objectName(keeper, block, fn);
    list.unshift(
      declarator(
        style,
        `${isConst ? 'const ' : ''}${volatile ? 'volatile ' : ''}${keeper.spelled}${refQualifier}`,
        object,
      ),
    );
    target = refQualifier === '&&' ? `std::move(${object}).` : `${object}.`;
    block.needsUtility ||= refQualifier === '&&';
  }
  const disambiguator = callee !== fn.name && grantor.scope.templateDepth > 0 ? 'template ' : '';
  const head = headText(`${attribute}static ${constexpr}${declarator(style, returns, name)}`, list, [suffix]);
  const statement = returnStatement(fn, target + disambiguator + callee, args);
  return [...(templateHead ? [templateHead] : []), ...block.definition(head, statement)];
}

export function factory(fn: FunctionEntity, kind: 'new' | 'value', name: string, block: Block): string[] {
  const { grantor, style } = block;
  const { templateHead, constexpr, parameters, args } = forwardingTo(fn, block);
  const opening = kind === 'new' ? declarator(style, `${grantor.name}*`, name) : `${constexpr}${grantor.name} ${name}`;
  const head = headText(
    `static ${opening}`,
    parameters.map(({ withDefault }) => withDefault),
  );
  const statement = returnStatement(fn, `${kind === 'new' ? 'new ' : ''}${grantor.name}`, args);
  return [...(templateHead ? [templateHead] : []), ...block.definition(head, statement)];
}

export function accessors(demand: Demand<VariableEntity>, name: string, keeper: Target, block: Block): string[] {
  const { style } = block;
  const { member } = demand;
  const object = objectName(keeper, block, member);
  return accessorsFor(demand, block).flatMap(({ returns, isConst, isConstexpr }) => {
    const opening = `static ${isConstexpr ? 'constexpr ' : ''}${declarator(style, returns, name)}`;
    if (member.declaration.static) return block.definition(`${opening}()`, `return ${keeper.spelled}::${member.name};`);
    const parameter = declarator(style, `${isConst ? 'const ' : ''}${keeper.spelled}&`, object);
    return block.definition(headText(opening, [parameter]), `return ${object}.${member.name};`);
  });
}
