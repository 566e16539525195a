import { describe, expect, it } from 'vitest';
import { expectRefusal } from '../../../support/fixes';
import { expectQuietFix, expectRejected } from '../../../support/friendship';
import { programs, refusals } from './grant-programs';

const title = 'Replace friend with attorney';

describe(title, () => {
  it('forwards exactly the members used, for the one client', async () => {
    const after = await expectQuietFix(
      title,
      `
      #include <cstdio>
      class Session {
       public:
        int sum() const { return a_ + b_ + c_ + d_ + e_ + f_; }

       private:
        friend class Reaper;
        explicit Session(int id) : id_(id) {}
        void expire(bool loudly) { std::printf("%d\\n", loudly); }
        int id_, a_ = 0, b_ = 0, c_ = 0, d_ = 0, e_ = 0, f_ = 0;
      };
      class Reaper {
       public:
        void reap() {
          Session* made = new Session(1);
          Session copy = Session(2);
          made->expire(copy.id_ > 1);
          delete made;
        }
      };
      int main() { Reaper().reap(); }
      `,
    );
    expect(after['main.cpp']).toContain(
      [
        '  class ReaperAttorney {',
        '    friend class Reaper;',
        '',
        '    static Session* create(int id) { return new Session(id); }',
        '    static Session make(int id) { return Session(id); }',
        '',
        '    static void expire(Session& session, bool loudly) {',
        '      session.expire(loudly);',
        '    }',
        '',
        '    static int id(const Session& session) { return session.id_; }',
        '  };',
      ].join('\n'),
    );
    await expectRejected(after, [
      'void a(Session& s) { Session::ReaperAttorney::expire(s, true); }',
      'struct Heir : Session::ReaperAttorney { void b(Session& s) { expire(s, true); } };',
    ]);
  });

  it.each(Object.entries(programs))('handles %s', async (_name, program) => {
    expect(Object.values(await expectQuietFix(title, program)).join('')).toMatch(/Attorney \{/);
  });

  it.each(Object.entries(refusals))('refuses %s', async (_name, [program, reason]) => {
    await expectRefusal(title, program, reason);
  });

  it.each([
    ['Box().f(1);', /on a temporary/],
    ['box->f((box = nullptr) != nullptr);', /evaluated before/],
    ['Box local(1);', /a passkey can/],
  ])('refuses %s', async (code, reason) => {
    const program = `
      class Box { friend struct $0User; explicit Box(int) {} void f(int) {} public: Box() {} };
      struct User { void use(Box* box) { ${code} } };`;
    await expectRefusal(title, program, reason);
  });
});
