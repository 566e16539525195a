// Rare syntax that no word gives away is noted while a body is lowered, so that nobody has to unpack all bodies for it.

import { unparenthesized, type Expression } from './expressions';
import { spell, type TypeSyntax } from './names';
import type { Node } from './nodes';

export const Cue = {
  lambdaOfTwo: '[',
  /** It declares or imports names of types, which the scope around it does not know. */
  localTypes: '{',
  /** `&C::f`. */
  qualifiedAddress: ':',
  /** A cast to a written `void*` or function pointer. */
  plainPointerCast: '*',
  /** Followed by the `f` of `&C::f`, `&object.f`, `(T)f` or `(T)&f`. */
  uncalled: '&',
  /** Followed by the qualified name that a condition calls with two arguments. */
  tested: '?',
} as const;

export function isPlainPointerSyntax(type: TypeSyntax): boolean {
  return (
    type.kind === 'pointer' && (type.to.kind === 'function' || (type.to.kind === 'builtin' && type.to.text === 'void'))
  );
}

function addTested(condition: Expression | undefined, cues: Set<string>): void {
  const call = condition && unparenthesized(condition);
  if (call?.kind === 'call' && call.callee.kind === 'name' && call.args.items.length === 2)
    cues.add(Cue.tested + spell(call.callee.name));
}

/** Adds the cues of one node, without those of the nodes inside it. */
export function addCues(node: Node, cues: Set<string>): void {
  switch (node.kind) {
    case 'lambda':
      if (node.parameters.length === 2) cues.add(Cue.lambdaOfTwo);
      if (node.template) cues.add(Cue.localTypes);
      return;
    case 'declaration':
      if (node.declarations.some(({ kind }) => kind !== 'variable')) cues.add(Cue.localTypes);
      return;
    case 'unary': {
      if (node.operator === '!') return addTested(node.operand, cues);
      const operand = node.operator === '&' ? unparenthesized(node.operand) : undefined;
      if (operand?.kind === 'name' && operand.name.qualifier) cues.add(Cue.qualifiedAddress);
      if (operand?.kind === 'member' || (operand?.kind === 'name' && operand.name.qualifier))
        cues.add(Cue.uncalled + operand.name.text);
      return;
    }
    case 'cast': {
      const inner = unparenthesized(node.operand);
      const operand = inner.kind === 'unary' && inner.operator === '&' ? unparenthesized(inner.operand) : inner;
      if (isPlainPointerSyntax(node.type)) cues.add(Cue.plainPointerCast);
      else if (node.type.kind === 'named' && 'name' in operand) cues.add(Cue.uncalled + operand.name.text);
      return;
    }
    case 'binary':
      if (node.operator !== '&&' && node.operator !== '||') return;
      addTested(node.left, cues);
      return addTested(node.right, cues);
    case 'return':
      return addTested(node.value, cues);
    case 'if':
    case 'loop':
    case 'conditional':
      return addTested(node.condition, cues);
  }
}
