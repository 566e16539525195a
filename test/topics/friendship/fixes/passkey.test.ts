import { describe, expect, it } from 'vitest';
import { applyAction, expectRefusal } from '../../../support/fixes';
import { open, parseFixture } from '../../../support/fixture';
import { expectQuietFix, expectRejected } from '../../../support/friendship';
import { programs, refusals } from './grant-programs';

const title = 'Replace friend with passkey';
const textOf = (fixture: string) => parseFixture(fixture).files['main.cpp'];

const session = `
  //- session.h
  #pragma once
  class Session {
   public:
    int id() const { return id_ + user_ + started_; }

   private:
    // Ends idle sessions.
    friend class Reaper;

    explicit Session(int id);

    /// Closes it for good.
    void expire(bool loudly = true);

    bool open_ = true;
    int id_, user_ = 0, started_ = 0, requests_ = 0, a_ = 0, b_ = 0;
  };
  //- session.cpp
  #include <cstdio>
  #include "session.h"
  Session::Session(int id) : id_(id) {}
  void Session::expire(bool loudly) { open_ = false; std::printf("%d %d\\n", loudly, requests_ + a_ + b_); }
  //- main.cpp
  #include "session.h"
  class Reaper {
   public:
    bool reap() { Session session(3); session.expire(); return session.open_; }
  };
  int main() { return Reaper().reap(); }
`;

describe(title, () => {
  it('is the first fix of friend-too-broad', async () => {
    const [finding] = (await open(session)).findings('friend-too-broad');
    expect(finding.fixes.map((fix) => [fix.title, fix.safe])[0]).toEqual([title, false]);
  });

  it('makes public what only the friend used, and no stranger can forge the key', async () => {
    const after = await expectQuietFix(title, session);
    expect(after['session.h']).toBe(
      textOf(`
        #pragma once
        class Session {
         public:
          int id() const { return id_ + user_ + started_; }

          class ReaperKey {
            // Ends idle sessions.
            friend class Reaper;
            ReaperKey() {}
          };

          explicit Session(ReaperKey, int id);

          /// Closes it for good.
          void expire(ReaperKey, bool loudly = true);

          bool open(ReaperKey) const { return open_; }

         private:
          bool open_ = true;
          int id_, user_ = 0, started_ = 0, requests_ = 0, a_ = 0, b_ = 0;
        };
      `),
    );
    const attempts = [
      'void a(Session& s) { s.expire({}); }',
      'void b(Session& s) { s.expire({{}}); }',
      'void c(Session& s) { s.expire(Session::ReaperKey{}); }',
      'void d(Session& s) { s.expire(Session::ReaperKey()); }',
      'void e(Session& s) { s.expire(); }',
      'void f() { Session s({}, 1); }',
      'bool g(Session& s) { return s.open({}); }',
      'struct Heir : Reaper { void h(Session& s) { s.expire({}); } };',
      'struct Forger : Session::ReaperKey {}; void i(Session& s) { s.expire(Forger{}); }',
      'int Session::* j = &Session::user_;',
    ];
    for (const standard of ['c++11', 'c++14', 'c++17', 'c++20', 'c++23']) {
      await expectRejected({ 'session.h': after['session.h'], 'main.cpp': after['main.cpp'] }, attempts, standard);
    }
  });

  it.each(Object.entries(programs))('handles %s', async (_name, program) => {
    expect(Object.values(await expectQuietFix(title, program)).join('')).toMatch(/Key\(\) \{\}/);
  });

  it('passes the key wherever an object is constructed', async () => {
    const after = await expectQuietFix(
      title,
      `
      #include <cstdio>
      class Ticket {
        friend struct $0Office;
        Ticket() { std::puts("blank"); }
        Ticket(int row, char seat) { std::printf("%d%c\\n", row, seat); }
        explicit Ticket(const char* name) : Ticket(1, name[0]) {}
       public:
        static Ticket sample() { return Ticket(); }
      };
      struct Office : Ticket {
        Office() : Ticket("base"), kept(2, 'k') {}
        Ticket kept;
        Ticket print() {
          Ticket plain, braced{3, 'b'}, copied = {4, 'c'};
          delete new Ticket;
          delete new Ticket("heap");
          Ticket();
          return {};
        }
      };
      int main() { Office().print(); Ticket::sample(); }
      `,
    );
    expect(after['main.cpp']).toContain('Ticket(OfficeKey) : Ticket() {}');
    expect(after['main.cpp']).toContain('explicit Ticket(OfficeKey, const char* name) : Ticket(1, name[0]) {}');
  });

  it('befriends the class that the declaration meant', async () => {
    const after = await applyAction(title, programs['a namesake in an outer namespace']);
    await expectRejected(after.after, ['struct Other : Teller { int f() { return bank::Vault::code({}); } };']);
    await expectQuietFix(
      title,
      `
      #include <cstdio>
      struct Outer {
        struct Reader;
        class Data { friend struct $0Reader; int n_ = 5; };
      };
      struct Reader {};
      struct Outer::Reader { static int read(Data d) { return d.n_; } };
      int main() { std::printf("%d\\n", Outer::Reader::read({})); }
      `,
    );
  });

  it('picks names that capture nothing and keeps other calls unambiguous', async () => {
    const after = await expectQuietFix(
      title,
      `
      #include <cstdio>
      int level() { return 100; }
      struct Range { int from, to; };
      class Tank {
        friend struct $0Pump;
        struct PumpKey {};
        void fill(int amount) { level_ += amount; }
        template <class... All> void note(All... all) { std::printf("%d\\n", int(sizeof...(all))); }
        int level_ = 0;
       public:
        void fill(Range range, int step) { fill(range.to + step + level()); note(1); }
      };
      struct Pump {
        static void run(Tank& tank) { tank.fill(2); tank.note(1, 2); std::printf("%d\\n", tank.level_); }
      };
      int main() { Tank tank; tank.fill({}, 1); Pump::run(tank); }
      `,
    );
    expect(after['main.cpp']).toContain('tank.fill_for_pump(Tank::PumpKeyToTank{}, 2);');
    expect(after['main.cpp']).toContain('tank.note_for_pump(');
    expect(after['main.cpp']).toContain('tank.level_for_pump(');
  });

  it("follows the author's tabs, braces, references, names and line ends", async () => {
    const lines = (...all: string[]) => all.join('\r\n') + '\r\n';
    const reader = (use: string) => [
      'struct log_reader',
      '{',
      '\tvoid skip(log_file &file)',
      '\t{',
      `\t\t${use}++;`,
      '\t}',
      '};',
    ];
    const { after } = await applyAction(
      title,
      lines(
        'class log_file',
        '{',
        '\tfriend struct $0log_reader;',
        '\tint m_read_pos;',
        '};',
        ...reader('file.m_read_pos'),
      ),
    );
    expect(after['main.cpp']).toBe(
      lines(
        ...['class log_file', '{', '\tint m_read_pos;', '', 'public:', '\tclass log_reader_key', '\t{'],
        ...['\t\tfriend struct log_reader;', '\t\tlog_reader_key() {}', '\t};', ''],
        ...['\tint &read_pos(log_reader_key)', '\t{', '\t\treturn m_read_pos;', '\t}', '};'],
        ...reader('file.read_pos(log_file::log_reader_key{})'),
      ),
    );
  });

  it('needs no key for data that a public getter serves', async () => {
    const { after } = await applyAction(
      title,
      `
      class Box { friend struct $0Scale; int grams_; public: int grams() const { return grams_; } };
      struct Scale { int weigh(const Box& box) { return box.grams_; } };
      `,
    );
    expect(after['main.cpp']).toContain('return box.grams();');
    expect(after['main.cpp']).not.toMatch(/friend|Key/);
  });

  it.each(Object.entries(refusals))('refuses %s', async (_name, [program, reason]) => {
    await expectRefusal(title, program, reason);
  });

  it('refuses braces that an initializer list may take', async () => {
    const program = `
      class Row { friend struct $0Maker; Row(std::initializer_list<int>) {} };
      struct Maker { void make() { Row row{1, 2}; } };`;
    await expectRefusal(title, program, /initializer list/);
  });

  it('refuses a constructor that is called implicitly, and names the place', async () => {
    const program = `
      class Id { friend struct $0Maker; Id(int) {} };
      struct Maker {
        Id make() { return 3; }
      };`;
    expect(await expectRefusal(title, program, /implicitly/)).toBe('Id make() { return 3; }');
  });
});

it.each([
  ['', 'typedef Lock::State State;'],
  ['using Id = int;', 'using State = Lock::State;'],
])('names a private type as the file names types: %s', async (habit, alias) => {
  const { after } = await applyAction(
    title,
    `${habit}\nclass Lock { friend struct $0Smith; struct State {}; };\nstruct Smith { void mend() { Lock::State state; } };\n`,
  );
  expect(after['main.cpp']).toContain(alias);
});

it('leaves alone what a base grants the friend as well', async () => {
  const after = await expectQuietFix(
    title,
    `#include <cstdio>
class Frame { friend struct Factory; protected: struct Header { int size; }; };
class Text : public Frame { friend struct $0Factory; explicit Text(int size) { std::printf("%d\\n", size); } };
struct Factory { static void make() { Frame::Header header{3}; delete new Text(header.size); } };
int main() { Factory::make(); }
`,
  );
  expect(after['main.cpp']).toContain(' Frame::Header header{3};');
});
