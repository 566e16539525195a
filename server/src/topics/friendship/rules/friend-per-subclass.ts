import { friendFamiliesOf } from '../friend-families';
import { friendName, friendPlace } from '../../../usage/access/friendship';
import { classesIn, displayName } from '../../../semantics';
import { passkeyForSubclasses, subclassPasskeyTitle } from '../fixes/subclass-passkey';
import { listOf } from '../../../text/prose';
import type { Rule } from '../../rule';

const smallestFamily = 3;

export const friendPerSubclass: Rule = {
  id: 'friend-per-subclass',
  severity: 'info',
  explanation: {
    summary: 'Three or more friends of a class derive from one base.',
    why: 'Friendship is not inherited, so every new subclass means another edit to a class that should not have to know them. A passkey that the base hands to its subclasses lets the whole family in, and only to the members that it needs.',
    fine: 'A closed set of subclasses may be listed on purpose. Test fixtures are left alone, and so are friends that share only a private base, different specialisations of a template, or a common root of whose subclasses they are less than a quarter.',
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
        };
      }
    }
  },
};
