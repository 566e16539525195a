import { isLocalChange } from '../../scale';
import {
  ancestorsOf,
  basesOf,
  classesIn,
  derivesFrom,
  describeType,
  displayName,
  friendsOf,
  isDependent,
  isSameClass,
  eachSubclassOf,
  type ClassEntity,
  type FriendEntity,
  type Type,
} from '../../../semantics';
import { MultiMap } from '../../../index/multimap';
import { targetOfFriend } from '../../../usage/access/friend-targets';
import { isTestClass } from '../../../usage/access/roles';
import { friendName, friendPlace } from '../../../usage/access/friendship';
import { passkeyForSubclasses, subclassPasskeyTitle } from '../fixes/subclass-passkey';
import { listOf } from '../../../text/prose';
import type { Rule } from '../../rule';

const smallestFamily = 3;

/** Friends of one class that derive from one base. */
interface FriendFamily {
  base: ClassEntity;
  /** In source order. */
  friends: FriendEntity[];
}

/** The types that a class is a kind of, nearest first. A private base is a detail of its implementation. */
function kindsOf(cls: ClassEntity): Type[] {
  const kinds: Type[] = [];
  const visited = new Set([cls]);
  for (const next of visited) {
    for (const { entity, type, specifier } of basesOf(next)) {
      if (!entity || specifier.access === 'private' || visited.has(entity)) continue;
      visited.add(entity);
      // Further up, the arguments of a template's base are those of some class in between.
      if (next === cls || !isDependent(type)) kinds.push(type);
    }
  }
  return kinds;
}

/** Friends that are a small part of a hierarchy were not chosen for belonging to it: its base is just a common root. */
const mostSubclassesPerFriend = 4;

function isCommonRoot(base: ClassEntity, friends: readonly FriendEntity[]): boolean {
  const limit = friends.length * mostSubclassesPerFriend;
  // A class that derives through an alias is found only from below.
  const lineage = friends
    .flatMap((friend) => targetOfFriend(friend).classes)
    .flatMap((cls) => [cls, ...ancestorsOf(cls)]);
  const descendants = new Set([base, ...lineage.filter((cls) => derivesFrom(cls, base))]);
  const areMany = (): boolean => descendants.size - 1 > limit;
  for (const cls of descendants)
    for (const subclass of eachSubclassOf(cls)) if (descendants.add(subclass) && areMany()) return true;
  return areMany();
}

/** The families of at least `size` friends, largest first. A friend counts in one family only. */
function friendFamiliesOf(grantor: ClassEntity, size: number): FriendFamily[] {
  const candidates = friendsOf(grantor).filter((friend) => !friend.function && !friend.declaration.fromMacro);
  if (candidates.length < size) return [];
  const bases = new Map<string, ClassEntity>();
  const members = new MultiMap<string, FriendEntity>();
  const counted = new Set<ClassEntity>();
  for (const friend of candidates) {
    const [cls] = targetOfFriend(friend).classes;
    if (!cls || counted.has(cls) || isSameClass(cls, grantor) || isTestClass(cls)) continue;
    counted.add(cls);
    for (const kind of kindsOf(cls)) {
      if (kind.kind !== 'class') continue;
      // `Base<A>` and `Base<B>` are two bases.
      const key = `${kind.entity.file.path}:${kind.entity.place.start}:${describeType(kind)}`;
      bases.set(key, kind.entity);
      members.add(key, friend);
    }
  }
  const taken = new Set<FriendEntity>();
  return [...bases]
    .sort(([a], [b]) => members.get(b).length - members.get(a).length)
    .flatMap(([key, base]) => {
      const friends = members.get(key).filter((friend) => !taken.has(friend));
      if (friends.length < size || isCommonRoot(base, friends)) return [];
      for (const friend of friends) taken.add(friend);
      return { base, friends };
    });
}

export const friendPerSubclass: Rule = {
  id: 'friend-per-subclass',
  severity: 'hint',
  explanation: {
    summary: 'Three or more friends of a class derive from one base.',
    why: 'Friendship is not inherited, so every new subclass means another edit to a class that should not have to know them. A passkey that the base hands to its subclasses lets the whole family in, and only to the members that it needs.',
    fine: 'The set of subclasses is closed, and is listed on purpose.',
    silent:
      'Test fixtures, and friends that share only a private base, different specialisations of a template, or a common root of whose subclasses they are less than a quarter. Only `strict` reports a published or widely used class.',
    bad: `struct Command {
  virtual ~Command() = default;
};

class Document {
  friend struct Cut;
  friend struct Paste;
  friend struct Undo;
  void touch() { ++revision_; }
  int revision_ = 0;
};

struct Cut : Command { void run(Document& document) { document.touch(); } };
struct Paste : Command { void run(Document& document) { document.touch(); } };
struct Undo : Command { void run(Document& document) { document.touch(); } };
`,
    good: `class DocumentKey {
  friend struct Command;
  DocumentKey() {}
};

struct Command {
  virtual ~Command() = default;

 protected:
  static DocumentKey documentKey() { return {}; }
};

class Document {
 public:
  void touch(const DocumentKey&) { ++revision_; }

 private:
  int revision_ = 0;
};

struct Cut : Command { void run(Document& document) { document.touch(documentKey()); } };
struct Paste : Command { void run(Document& document) { document.touch(documentKey()); } };
struct Undo : Command { void run(Document& document) { document.touch(documentKey()); } };
`,
    fixes: [subclassPasskeyTitle],
    guideline: 'C.9',
  },
  *check({ model, file }) {
    for (const grantor of classesIn(model, file)) {
      for (const { base, friends } of friendFamiliesOf(grantor, smallestFamily)) {
        const [first, ...others] = friends;
        if (!first) continue;
        yield {
          place: friendPlace(first),
          message: `\`${displayName(grantor)}\` befriends ${friends.length} subclasses of \`${displayName(base)}\` one by one: ${listOf(friends.map(friendName))}.`,
          related: [
            ...others.map((friend) => ({
              place: friendPlace(friend),
              message: `\`${friendName(friend)}\` is another.`,
            })),
            { place: base.place, message: 'This is their base.' },
          ],
          fixes: [passkeyForSubclasses(friends, base)],
          level: isLocalChange(grantor, base.name) ? undefined : 'strict',
        };
      }
    }
  },
};
