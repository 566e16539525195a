import type { FunctionEntity } from '../entities';
import { isOrDerivesFrom } from '../names/classes';
import { acceptsArity, isCopyOrMove, parameterTypesOf, takesInitializerList } from '../names/functions';
import { isSurelyViable, type Call } from './candidates';
import {
  bestOf,
  candidatesAmong,
  fallbackAmong,
  functionsOf,
  implicitCandidates,
  unranked,
  type Choice,
  type Site,
} from './overloads';
import type { Operand } from './ranks';
import { bindingsOf } from './type-resolution';
import { isOpaque, unknownType, type ClassType, type Type } from './types';
import { callableConstructorsOf } from './user-conversions';

/** `copy` is `T a = b` with a `b` of the same class or a subclass, and `conversion` the same with any other `b`. */
export type Initialisation = 'direct' | 'braces' | 'copy' | 'conversion';

export interface Construction {
  choice: Choice;
  /** What the items become, if a constructor surely takes them as an `initializer_list`. */
  element?: Type;
  /** The compiler's own constructor may be the one, or the model found none that fits. */
  mayBeOther: boolean;
}

/** The constructors that may make an object from some operands. Without those, any may. */
export function chooseConstructor(
  type: ClassType,
  operands: readonly Operand[] | undefined,
  form: Initialisation,
  site: Site,
): Construction {
  const all = callableConstructorsOf(type.entity);
  const bindings = bindingsOf(type);
  if (!operands) return { choice: unranked(all, bindings), mayBeOther: true };
  if (all.length === 0 && operands.length !== 1) return { choice: [], mayBeOther: false };

  const [only] = operands.length === 1 ? operands : [];
  const copies = only?.type.kind === 'class' && isOrDerivesFrom(only.type.entity, type.entity);
  const isImplicit = form === 'copy' || form === 'conversion';
  const isAllowed = (fn: FunctionEntity): boolean =>
    !(isImplicit && fn.declaration.explicit && !fn.declaration.conditions) &&
    (form !== 'conversion' || !isCopyOrMove(fn) || isOpaque(only?.type ?? unknownType));
  const allowed = all.filter(isAllowed);

  // Braces try the list constructors first, unless they are empty and there is a default constructor.
  const triesLists = form === 'braces' && (operands.length > 0 || !all.some((fn) => acceptsArity(fn, 0)));
  const asList: Call = { operands: [{ type: unknownType, items: operands }], bindings };
  const lists = triesLists ? bestOf(candidatesAmong(allowed.filter(takesInitializerList), asList), asList, site) : [];
  const listTakers = unranked(functionsOf(lists), bindings);
  const [list, rival] = lists;
  if (list?.fn && lists.some(isSurelyViable)) {
    const [parameter] = parameterTypesOf(list.fn, list.bindings);
    const element = !rival && parameter?.kind === 'external' ? parameter.args[0] : undefined;
    return { choice: listTakers, element: element ?? unknownType, mayBeOther: false };
  }

  const call: Call = { operands, bindings, allowsUser: form !== 'conversion' };
  const implicit = form === 'conversion' ? [] : implicitCandidates(type, call);
  const choice = [...listTakers, ...bestOf([...candidatesAmong(allowed, call), ...implicit], call, site)];
  if (choice.length > 0) return { choice, mayBeOther: choice.some(({ fn }) => !fn) };
  return { choice: copies ? [] : unranked(fallbackAmong(allowed, operands.length), bindings), mayBeOther: true };
}
