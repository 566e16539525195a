import { isLocalChange } from '../../scale';
import { isTestClass } from '../../../usage/access/roles';
import { isDeprecated } from '../../../usage/marks';
import { mayHold, mayMention, rulesOut, spells } from '../../../usage/mentions';
import { takesPasskey } from '../../../usage/access/keys';
import {
  cached,
  classesIn,
  compareParameters,
  definitionsOf,
  describeType,
  fieldsOf,
  isOperator,
  isOrDerivesFrom,
  membersOf,
  methodsOf,
  overloadsIn,
  overriddenBy,
  returnTypeOf,
  typeOfVariable,
  type ClassEntity,
  type FunctionEntity,
} from '../../../semantics';
import { handlesReturnedBy, type Handle } from '../../../usage/effects/handles';
import { isReachable } from '../../../usage/effects/insiders';
import { returnConst, returnConstTitle } from '../fixes/return-const';
import type { Rule } from '../../rule';

const elementAccess = /^(at|data|front|back|top|first|second|last|c?r?(begin|end))$/i;
const wrapperAccess = /^(get|value|base)$/i;
const saysWritable = /mutable|writable|(^|_)mut($|_)|Mut($|[A-Z])/;
const singletonAccess = /instance|singleton/i;

const privateNamesOf = cached((cls: ClassEntity) =>
  membersOf(cls).filter((member) => {
    if (member.kind === 'variable') return member.access === 'private';
    const returns = member.kind === 'function' && member.access !== 'public' ? member.declaration.returns : undefined;
    return returns?.kind === 'reference' || returns?.kind === 'pointer';
  }),
);

/** A prefilter: a pointer into a field comes from an array, an `&` or a call. */
function mayLeak(fn: FunctionEntity, cls: ClassEntity): boolean {
  const { returns } = fn.declaration;
  if (!returns || returns.kind === 'builtin' || ('to' in returns && returns.to.const)) return false;
  return definitionsOf(fn).some((definition) => {
    const named = privateNamesOf(cls).filter(({ name }) => mayMention(definition, name));
    if (named.length === 0 || returns.kind !== 'pointer') return named.length > 0;
    return (
      named.some((member) => member.kind !== 'variable' || typeOfVariable(member).kind === 'array') ||
      mayHold(
        definition,
        (node) => node.kind === 'call' || node.kind === 'member' || (node.kind === 'unary' && node.operator === '&'),
      )
    );
  });
}

/** One that merely passes on the result of another public member adds no leak of its own. */
function namesPrivateMember(fn: FunctionEntity, cls: ClassEntity): boolean {
  return definitionsOf(fn).some((definition) => privateNamesOf(cls).some(({ name }) => spells(definition, name)));
}

/** The private field of its own class that a member hands out, unless handing it out is the class's evident purpose. */
function leakOf(fn: FunctionEntity): Handle | undefined {
  const { owner, name, declaration } = fn;
  if (!owner || isOperator(fn) || elementAccess.test(name)) return undefined;
  if (saysWritable.test(name) || saysWritable.test(name.toLowerCase())) return undefined;
  if (rulesOut(() => !mayLeak(fn, owner))) return undefined;
  const handle = handlesReturnedBy(fn).find(({ field }) => field.owner === owner && field.access === 'private');
  if (!handle || handle.isElement || takesPasskey(fn) || !namesPrivateMember(fn, owner)) return undefined;
  const returned = returnTypeOf(fn);
  const object = returned.kind === 'pointer' ? returned.to : returned;
  const isOwnKind =
    object.kind === 'class' && (isOrDerivesFrom(owner, object.entity) || isOrDerivesFrom(object.entity, owner));
  const isSingleton =
    !!declaration.static && !!handle.field.declaration.static && (isOwnKind || singletonAccess.test(name));
  // Like `std::optional::value`: the wrapper has no say in what a value of its user's type may be.
  const isWrapped = wrapperAccess.test(name) && object.kind === 'parameter';
  return isSingleton || isWrapped ? undefined : handle;
}

const saysHandle =
  /(^|_)(ref|ptr|pointer|edit|modify|lock|mutex)($|_)|[a-z](Ref|Ptr|Pointer|Edit|Lock|Mutex)$|^(edit|modify)[A-Z]/;

/** Whether its author had no choice, or plainly chose it: by a const twin, by its name, or for a lock. */
function isDeliberate(fn: FunctionEntity, cls: ClassEntity, { field }: Handle): boolean {
  const { override, final, const: isConst } = fn.declaration;
  const isTwin = (other: FunctionEntity): boolean =>
    !!other.declaration.const && other.access === 'public' && compareParameters(fn, other) !== 'different';
  return (
    !!(override ?? final) ||
    overriddenBy(fn).length > 0 ||
    (!isConst && overloadsIn(cls, fn.name).some(isTwin)) ||
    saysHandle.test(fn.name) ||
    /mutex/i.test(describeType(typeOfVariable(field))) ||
    isDeprecated(fn)
  );
}

/** With more than this, handing out its parts is what the class is for. */
const mostLeaks = 2;

function leaksOf(cls: ClassEntity): { fn: FunctionEntity; leak: Handle }[] {
  if (!isReachable(cls) || !fieldsOf(cls).some(({ access }) => access === 'private')) return [];
  return methodsOf(cls).flatMap((fn) => {
    const leak = fn.access === 'public' && !fn.declaration.fromMacro && leakOf(fn);
    return leak ? [{ fn, leak }] : [];
  });
}

/** The members that hand out private data with no sign that they are meant to. */
export function leakingMembersOf(cls: ClassEntity): FunctionEntity[] {
  return leaksOf(cls).flatMap(({ fn, leak }) => (isDeliberate(fn, cls, leak) ? [] : [fn]));
}

const example = (result: string): string => `class Account {
 public:
  void deposit(int amount) {
    if (amount > 0) balance_ += amount;
  }
  ${result} balance() { return balance_; }

 private:
  int balance_ = 0;
};
`;

export const leakedHandle: Rule = {
  id: 'leaked-handle',
  severity: 'hint',
  explanation: {
    summary: 'A public member function returns a writable reference or pointer to private data.',
    why: 'Whoever holds the result can change the data at any time, past every check that the class makes. The field is private in name only, and its type can no longer change without breaking callers.',
    fine: 'The class only holds the part for others and keeps no promise about it, so callers are meant to change it.',
    silent:
      'Element access (`[]`, `*`, `->`, `at`, `data`, `front`), the `get` of a generic wrapper, an override, an accessor with a const twin or a passkey, a name that says what it does (`mutable_x`, `dataPtr`), a mutex, a singleton and deprecated members. Only `strict` reports an accessor that callers write through, a published or widely used class, and a class that hands out more than two parts.',
    bad: example('int&'),
    good: example('const int&'),
    fixes: [returnConstTitle],
    guideline: 'C.9',
  },
  *check({ model, file }) {
    for (const cls of classesIn(model, file)) {
      const leaks = leaksOf(cls);
      for (const { fn, leak } of leaks) {
        const isSlip = leaks.length <= mostLeaks && isLocalChange(cls, fn.name) && !isTestClass(cls);
        const handle = returnTypeOf(fn).reference ? 'reference' : 'pointer';
        yield {
          place: fn.place,
          message: `\`${fn.name}\` returns a writable ${handle} to the private \`${leak.field.name}\`, so any caller can change it.`,
          related: [
            { place: leak.place, message: 'It is returned here.' },
            { place: leak.field.place, message: `\`${leak.field.name}\` is declared here.` },
          ],
          fixes: [returnConst(fn, cls)],
          level: isDeliberate(fn, cls, leak) ? 'retired' : isSlip ? undefined : 'strict',
        };
      }
    }
  },
};
