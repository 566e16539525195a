import { describe, expect, test } from 'vitest';
import { expectFix } from '../support/fixes';
import { expectFindings, open } from '../support/fixture';

/** Each line marked `// at: LEVEL` draws the rule at that level, and no other line does. */
async function expectLevels(rule: string, fixture: string) {
  const byLine = async (preset: string, code = fixture) =>
    new Map((await open(code, { preset })).findings(rule).map((each) => [`${each.name}:${each.line}`, each.severity]));
  const [first, all] = [await byLine('recommended'), await byLine('strict')];
  const marks = Object.entries((await open(fixture)).files).flatMap(([name, text]) =>
    text.split('\n').flatMap(
      (line, at) =>
        /\/\/ at: (\w+)/
          .exec(line)
          ?.slice(1)
          .map((level) => [`${name}:${at + 1}`, level]) ?? [],
    ),
  );
  const found = [...all.keys()].map((line) => [line, first.get(line) ?? 'strict']);
  expect(Object.fromEntries(found)).toEqual(Object.fromEntries(marks.filter(([, level]) => level !== 'retired')));
  const silenced = fixture.replace(/\/\/ at: \w+/g, `// confidant-ignore ${rule}`);
  for (const preset of ['recommended', 'strict']) expect([...(await byLine(preset, silenced))]).toEqual([]);
}

describe('prefer-non-member', () => {
  const check = (fixture: string) => expectLevels('prefer-non-member', fixture);

  test('is a hint only where the move is a gain and goes through', () =>
    check(`
      class Box { int w_ = 0; public: int getWidth() const { return w_; } int getDepth() const { return w_; }
        int getArea() const { return getWidth() * getDepth(); } // at: hint
        int twice() const { return 2 * getWidth(); } // at: strict
      };
      auto pointer = &Box::twice;
      class Crate : public Box { public: int girth() const { return 4 * getWidth(); } }; // at: strict
      class Open { int n_; public: int shown; int more() const { return shown + 1; } }; // at: strict
      class LIB_EXPORT Api { int n_; public: int n() const { return n_; } int next() const { return n() + 1; } }; // at: strict
    `));

  test('leaves a family of like members whole', () =>
    check(`
      class Reader { const char* at_; public:
        int readByte() { return *at_++; }
        int readSigned() { return -*at_++; }
        int readWord() { return readByte() * 256 + readByte(); } // at: retired
        void skip_bytes(int n) { at_ += n; }
        void skip_words(int n) { skip_bytes(2 * n); } // at: strict
      };
    `));

  test('leaves alone what is deprecated, required by the standard, or cannot be named outside', () =>
    check(`
      #define OLD_DEPRECATED [[deprecated]]
      class Shelf { int n_; public: int n() const { return n_; }
        [[deprecated("use n()")]] int howMany() const { return n(); } // at: retired
        OLD_DEPRECATED int amount() const { return n(); } // at: retired
        QT_DEPRECATED_X("use n()") int number() const { return n(); } // at: retired
        int discard(int) { return n(); } // at: hint
      };
      class Lcg { unsigned s_; public: using result_type = unsigned; unsigned operator()() { return ++s_; }
        void discard(int n) { while (n--) (*this)(); } // at: retired
      };
      class Kettle { class Core; protected: class Lid { int n_; public: int n() { return n_; } int m() { return n(); } }; }; // at: retired
      class Kettle::Core { int h_; public: int heat() { return h_; } bool boils() { return heat() > 99; } }; // at: retired
    `));

  test('leaves alone what a template or a generic lambda may call', () =>
    check(`
      template <class Handler> void scan(Handler&& handler) { handler.opened(); }
      void visit(auto* handler) { handler->closed(1); }
      auto finish = [](auto& handler) { handler.ended(); };
      class Counter { int n_; public: void bump() { ++n_; }
        void opened() { bump(); } // at: retired
        void closed(int) { bump(); } // at: retired
        void ended() { bump(); } // at: retired
        void tick() { bump(); } // at: hint
      };
    `));
});

test('asymmetric-operator speaks once for a class, and not of a deduced operand', () =>
  expectLevels(
    'asymmetric-operator',
    `
    struct Money { int n; Money(int n) : n(n) {}
      Money operator+(Money b) const { return n + b.n; } // at: hint
      Money operator-(Money b) const { return n - b.n; } // at: retired
    };
    struct Key { int n; Key(int n) : n(n) {} bool operator<(Key b) const { return n < b.n; } }; // at: strict
    template <class T> struct Pipe { Pipe(T); template <class U> Pipe operator|(const Pipe<U>&) const; }; // at: retired
  `,
  ));

test('leaked-handle is a hint for a slip, and silent for a choice', () =>
  expectLevels(
    'leaked-handle',
    `
    #include <mutex>
    class Slip { int a_, b_; public:
      int& a() { return a_; } // at: hint
      int& b() { return b_; } // at: strict
    };
    int use(Slip& slip) { return slip.b() = slip.a(); }
    struct Sink { virtual int& buffer() = 0; };
    class Memory : public Sink { int n_; public: int& buffer() { return n_; } }; // at: retired
    class Plugin : public Unseen { int n_; public: int& buffer() override { return n_; } }; // at: retired
    class Pair { int n_; public: const int& n() const { return n_; } int& n() { return n_; } }; // at: retired
    class Named { int n_; public: int& countRef() { return n_; } }; // at: retired
    class Shared { std::mutex m_; public: std::mutex& guard() { return m_; } }; // at: retired
  `,
  ));

test('private-type-exposed is silent for a parameter that values convert to', () =>
  expectLevels(
    'private-type-exposed',
    `
    class Digest { struct Text { Text(const char* c) : c(c) {} const char* c; }; public:
      static int of(const Text& text) { return *text.c; } // at: retired
      static Text make() { return ""; } // at: hint
      static void change(Text& text) {} // at: hint
    };
  `,
  ));

test('friend-unused warns of stale friends, and only hints at a way of declaring functions', () =>
  expectLevels(
    'friend-unused',
    `
    //- a.h
    struct Span { int from;
      friend class Stale; // at: warning
      friend int length(Span); // at: hint
      friend int declared(Span); // at: warning
      friend bool operator==(Span, Span); // at: hint
      friend bool operator!=(Span, Span); // at: retired
    };
    class Stale {};
    struct Wide : Span { friend class Stale; }; // at: info
    class PagePrivate {};
    class Page { PagePrivate* d; friend class PagePrivate; }; // at: info
    int declared(Span);
    class Id { int n; friend bool operator==(Id, Id);
      friend bool operator!=(Id, Id); // at: strict
    };
    //- a.cpp
    #include "a.h"
    int length(Span s) { return s.from; }
    int declared(Span s) { return s.from; }
    bool operator==(Span a, Span b) { return a.from == b.from; }
    bool operator!=(Span a, Span b) { return a.from != b.from; }
    bool operator==(Id a, Id b) { return a.n == b.n; }
    bool operator!=(Id a, Id b) { return !(a == b); }
  `,
  ));

test('friend-too-broad is a hint for a small grant to a stranger', () =>
  expectLevels(
    'friend-too-broad',
    `
    class Session { void expire() {} int a, b, c, d, e;
      friend class Reaper; // at: hint
      friend class Pool; // at: strict
      friend class Log; // at: strict
    };
    class Reaper { void f(Session& s) { s.expire(); } };
    class Pool { friend class Session; void f(Session& s) { s.expire(); } };
    class Log { int f(Session& s) { return s.a + s.b; } };
  `,
  ));

test('friend-backdoor warns of a member that opens any object', () =>
  expectLevels(
    'friend-backdoor',
    `
    class Vault { friend class Teller; int gold_; };
    class Teller { Vault own_; public:
      static int& goldOf(Vault& vault) { return vault.gold_; } // at: warning
      int& gold() { return own_.gold_; } // at: hint
    };
  `,
  ));

test('friend-undefined looks past a condition around the whole class, and past a forward declaration', () =>
  expectFindings(
    'friend-undefined',
    `
    void checkOld(int);
    API void shipped(int);
    #ifdef WITH_RADIO
    namespace radio { class Tuner { int n;
      friend class OldDial; // expect: friend-undefined
      friend void ::checkOld(int); // expect: friend-undefined
      friend void ::shipped(int);
    #ifdef DOCS
      friend class Documented;
    #endif
    }; }
    #endif
  `,
  ));

test('unused-private reports namesakes of hooks and of inherited functions', () =>
  expectLevels(
    'unused-private',
    `
    struct Panel { void refresh() {} void add() {} };
    class Side : public Panel { int width_; public: int width() { return width_; } private:
      int get() const { return width_; } // at: info
      int begin() { return width_; } // at: info
      void refresh() { width_ = 0; } // at: info
      void add() { throw 1; }
      template <int> int get(int) const { return width_; }
    };
    struct [[maybe_unused]] Marker {};
    using Spare [[maybe_unused]] = int;
    class Packet {
      Marker marker_; // at: retired
      Spare spare_; // at: retired
    };
    #define OPCODE(name) void name(int op)
    class Machine { int r1_; public: int run() { return r1_; } private:
      int r2_; // at: strict
      void dumpState() {} // at: hint
      OPCODE(empty) {}
    };
    class LIB_API Footer { void* d; }; // at: strict
    class Channel { int descriptor_; public: virtual ~Channel() = 0; }; // at: retired
  `,
  ));

test('a friend of a subclass is not credited with what it does to the base', () =>
  expectFindings(
    'friend-unused',
    `
    class Engine { friend class Factory; protected: int rpm_; };
    class Turbo : public Engine { friend class Factory; }; // expect: friend-unused
    class Diesel : public Engine { friend class Garage; };
    class Factory { void tune(Engine* e) { e->rpm_ = 1; } };
    class Garage { void tune(Diesel* e) { e->rpm_ = 1; } };
  `,
  ));

test('a change that would sweep through the project is no hint', () => {
  const users = Array.from(
    { length: 12 },
    (_, at) => `//- use${at}.cpp\n#include "a.h"\nint f${at}(Wide w) { return w.twice(); }`,
  );
  const header = `//- a.h
class Wide { int n_; public: int n() const { return n_; } int twice() const { return 2 * n(); } }; // at: strict
class Near { int n_; public: int m() const { return n_; } int half() const { return m() / 2; } }; // at: hint`;
  return expectLevels('prefer-non-member', [header, ...users].join('\n'));
});

test('the one finding for several operators mends them all', async () => {
  const { 'main.cpp': converted } = await expectFix(
    'Convert to hidden friend',
    `
    #include <cstdio>
    struct Money {
      int n;
      Money(int n) : n(n) {}
      bool operator<(Money b) const { return n < b.n; }
      bool operator>(Money b) const { return b.operator<(*this); }
      Money operator+(Money b) const { return n + b.n; }
    };
    int main() { std::printf("%d", Money(1) + 2 > 2); }
  `,
  );
  expect(converted.match(/friend/g)).toHaveLength(3);
  const { 'main.cpp': removed } = await expectFix(
    'Remove unused friend',
    `
    #include <cstdio>
    struct Span {
      int n;
      friend bool operator==(Span a, Span b);
      friend bool operator!=(Span a, Span b);
    };
    int main() { std::printf("%d", Span{1} != Span{2}); }
    bool operator==(Span a, Span b) { return a.n == b.n; }
    bool operator!=(Span a, Span b) { return !(a == b); }
  `,
  );
  expect(removed).not.toContain('friend');
});
