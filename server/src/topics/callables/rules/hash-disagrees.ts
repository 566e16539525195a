import {
  basesOf,
  componentsOf,
  displayName,
  fieldsOf,
  isInstanceMember,
  lookupName,
  ownerOf,
  parameterTypesOf,
  returnTypeOf,
  twinsOf,
  typeOfFound,
  typeOfVariable,
  unknownType,
  type ClassEntity,
  type ClassType,
  type FunctionEntity,
  type Scope,
  type Type,
  type VariableEntity,
} from '../../../semantics';
import { placeOf, type Place } from '../../../text/span';
import { rulesOut } from '../../../usage/mentions';
import type { Rule } from '../../rule';
import {
  callableOfDefinition,
  callablesOfFunction,
  callablesOfType,
  callOperatorsOf,
  comparisonOperatorsOf,
  subjectOf,
  type Callable,
} from '../callable';
import { alternativesOf } from '../checker/expressions';
import { isInteger } from '../checker/terms';
import { statementsIn } from '../code';
import { functionsIn } from '../comparators';
import { footprintOfCallable } from '../footprints';
import { specialisationOf } from '../orderings';
import { suspectsByWord } from '../suspects';

/** The position of the hash among a container's template arguments. The equality follows it. */
const hashPosition = (type: Type): number | undefined =>
  type.kind === 'external' && /^(std::unordered|boost::unordered|absl::(flat|node)_hash)_/.test(type.name)
    ? type.name.endsWith('map')
      ? 2
      : 1
    : undefined;

const containerWords = ['unordered_', 'unordered_multi', 'flat_hash_', 'node_hash_'].flatMap((kind) => [
  `${kind}set`,
  `${kind}map`,
]);

/** With a hash among its arguments. */
const withContainers = suspectsByWord(
  containerWords,
  (node) =>
    node.kind === 'named' &&
    containerWords.includes(node.name.text) &&
    (node.name.args?.length ?? 0) > (node.name.text.endsWith('map') ? 2 : 1),
);

function naturalEqualityOf(key: ClassType, scope: Scope): Callable[] {
  const own = specialisationOf('std::equal_to', key, scope);
  const functions = own ? callOperatorsOf(own) : comparisonOperatorsOf(key, '==', scope);
  return functions.length === 1 ? functions.flatMap(callablesOfFunction) : [];
}

/** The tests of equality that a hash function is used with. */
function equalitiesFor({ name, owner, model, scope }: FunctionEntity, key: ClassType): Callable[] {
  if (name !== 'operator()' || !owner) return naturalEqualityOf(key, scope);
  const isDefault = owner.name === 'hash' && !!owner.declaration.name?.args;
  const word = isDefault ? key.entity.name : owner.name;
  const containers = model
    .filesMentioning(word)
    .flatMap((file) => withContainers(model, file))
    .flatMap((analysis) =>
      analysis.references.flatMap(({ syntax, scope }) => {
        const type =
          syntax?.args && /_(multi)?(set|map)$/.test(syntax.text)
            ? typeOfFound(lookupName(syntax, scope, 'type'), syntax, scope)
            : unknownType;
        const position = hashPosition(type);
        const [held, hash, equality] = [0, position ?? NaN, (position ?? NaN) + 1].map((at) => componentsOf(type)[at]);
        const isOurs =
          hash?.kind === 'class'
            ? hash.entity === owner
            : isDefault && hash?.kind === 'external' && hash.name === 'std::hash';
        return position && isOurs && held?.kind === 'class' && held.entity === key.entity
          ? [{ analysis, equality }]
          : [];
      }),
    );
  if (isDefault && containers.length === 0) return naturalEqualityOf(key, scope);
  return containers.flatMap(({ analysis, equality }) =>
    !equality || (equality.kind === 'external' && equality.name === 'std::equal_to')
      ? naturalEqualityOf(key, scope)
      : callablesOfType(equality, analysis, [key, key]),
  );
}

function sizeOfScalar(type: Type): number | undefined {
  if (type.kind === 'pointer') return 8;
  if (type.kind !== 'builtin' || type.reference || type.name === 'long double') return undefined;
  const bits = /^u?int(\d+)_t$/.exec(type.name)?.[1];
  if (bits) return Number(bits) / 8;
  return /^(bool|(\w+ )?char)$/.test(type.name)
    ? 1
    : type.name.includes('short')
      ? 2
      : /^((\w+ )?int|unsigned|float)$/.test(type.name)
        ? 4
        : /double|long|size_t/.test(type.name)
          ? 8
          : undefined;
}

/** On the usual 64-bit platforms. */
function hasPadding(cls: ClassEntity, fields: readonly VariableEntity[]): boolean {
  const sizes = fields.flatMap((field) =>
    field.declaration.bitWidth ? [] : (sizeOfScalar(typeOfVariable(field)) ?? []),
  );
  const isPacked = cls.declaration.attributes?.includes('packed') ?? cls.file.mentions('pack');
  if (sizes.length < fields.length || isPacked || cls.declaration.key === 'union' || basesOf(cls).length > 0)
    return false;
  let offset = 0;
  return sizes.some((size) => (offset += size) % size !== 0) || offset % Math.max(...sizes) !== 0;
}

const isCachedHash = ({ name, declaration }: VariableEntity): boolean =>
  !!declaration.mutable || /hash|digest|crc|checksum|fingerprint/i.test(name);

/** What a hash reads and an equality does not, as a message names it. */
function surplusOf(
  hash: Callable,
  equality: Callable,
  { entity: cls }: ClassType,
): { what: string; place: Place } | undefined {
  const compared = footprintOfCallable(equality, equality.parameters.length === 1);
  const hashed = footprintOfCallable(hash, false);
  const fields = fieldsOf(cls).filter(isInstanceMember);
  // An equality that reads another class's members was written for a namesake.
  if ([...compared.fields.keys()].some((field) => twinsOf(cls).some((twin) => twin === ownerOf(field))))
    return undefined;
  // The members of a union are one piece of data under several names.
  if (compared.isOpen || compared.fields.size === 0 || fields.some((field) => alternativesOf(field).size > 0))
    return undefined;
  for (const field of fields) {
    const place = hashed.fields.get(field) ?? hashed.bytes;
    if (place && !compared.fields.has(field) && !isCachedHash(field)) return { what: `\`${field.name}\``, place };
  }
  return hashed.bytes && hasPadding(cls, fields)
    ? { what: 'the padding between its members', place: hashed.bytes }
    : undefined;
}

function hashedTypeOf(fn: FunctionEntity): ClassType | undefined {
  const { body, returns, parameters } = fn.declaration;
  const isNamed = /^(qHash|hash_value)$/.test(fn.name);
  if (
    !body ||
    !(isNamed || (fn.name === 'operator()' && parameters.length === 1)) ||
    (returns?.kind === 'builtin' && /void|bool/.test(returns.text))
  )
    return undefined;
  const [key] = parameterTypesOf(fn);
  const mayHash = isNamed || fn.owner?.name === 'hash' || isInteger(returnTypeOf(fn));
  return key?.kind === 'class' && mayHash ? key : undefined;
}

export const hashDisagrees: Rule = {
  id: 'hash-disagrees',
  severity: 'warning',
  explanation: {
    summary: 'A hash reads data that the equality used with it ignores.',
    why: 'Equal keys must have equal hashes. Otherwise they land in different buckets: a lookup misses a key that is there, and a set holds it twice. Hashing the raw bytes of an object also reads its padding.',
    fine: 'A hash may read fewer members than the equality does. The rule is silent for a member that caches the hash, and when the equality cannot be followed in full.',
    bad: `#include <cstddef>
#include <unordered_set>

struct User {
  int id;
  int visits;
  bool operator==(const User& other) const { return id == other.id; }
};

struct UserHash {
  std::size_t operator()(const User& user) const { return user.id * 31 + user.visits; }
};

std::unordered_set<User, UserHash> users;
`,
    good: `#include <cstddef>
#include <unordered_set>

struct User {
  int id;
  int visits;
  bool operator==(const User& other) const { return id == other.id; }
};

struct UserHash {
  std::size_t operator()(const User& user) const { return user.id; }
};

std::unordered_set<User, UserHash> users;
`,
  },
  *check({ model, file }) {
    if (rulesOut(() => !['operator', 'qHash', 'hash_value'].some((word) => file.mentions(word)))) return;
    for (const fn of functionsIn(model, file)) {
      const key = hashedTypeOf(fn);
      const hash = key && callableOfDefinition(fn);
      const firstReturn = hash && statementsIn(hash.body).find(({ kind }) => kind === 'return');
      if (!firstReturn) continue;
      for (const equality of equalitiesFor(fn, key)) {
        const surplus = surplusOf(hash, equality, key);
        if (!surplus) continue;
        yield {
          place: placeOf(file.path, firstReturn),
          message: `This hash of \`${displayName(key.entity)}\` reads ${surplus.what}, which ${subjectOf(equality)} ignores, so equal keys can get different hashes.`,
          related: [
            { place: surplus.place, message: 'It is read here.' },
            { place: equality.place, message: 'The equality is here.' },
          ],
        };
        break;
      }
    }
  },
};
