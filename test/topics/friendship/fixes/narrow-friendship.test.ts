import { describe, expect, it } from 'vitest';
import { expectFix, expectRefusal } from '../../../support/fixes';
import { expectQuietFix } from '../../../support/friendship';

const title = 'Narrow friendship to the functions that need it';

describe(title, () => {
  it('befriends each function that needs access, spelled for its new place', async () => {
    const after = await expectQuietFix(
      title,
      `
      //- audit.h
      #pragma once
      class Ledger;
      namespace audit {
      struct Report { int total; };
      class Auditor {
       public:
        enum Depth { kShallow, kDeep };
        explicit Auditor(const Ledger& ledger);
        virtual ~Auditor() {}
        virtual Report check(const Ledger&, Depth depth = kDeep) const noexcept;
        template <class T> static T scaled(const Ledger& ledger, T by);
        int idle() const { return seen_; }
       private:
        int seen_;
      };
      }
      //- main.cpp
      #include <cstdio>
      #include "audit.h"
      class Ledger {
        friend class audit::$0Auditor;
        int total_ = 6;
      };
      namespace audit {
      Auditor::Auditor(const Ledger& ledger) : seen_(ledger.total_) {}
      Report Auditor::check(const Ledger& ledger, Depth depth) const noexcept {
        return Report{[&] { return ledger.total_ + depth; }()};
      }
      template <class T> T Auditor::scaled(const Ledger& ledger, T by) { return ledger.total_ * by; }
      }
      int main() {
        Ledger ledger;
        audit::Auditor auditor(ledger);
        std::printf("%d %d %d\\n", auditor.idle(), auditor.check(ledger).total, auditor.scaled(ledger, 2));
      }
      `,
    );
    expect(after['main.cpp']).toContain(
      [
        'class Ledger {',
        '  friend audit::Auditor::Auditor(const Ledger& ledger);',
        '  friend audit::Report audit::Auditor::check(',
      ].join('\n'),
    );
    expect(after['main.cpp']).not.toContain('Auditor::idle');
  });

  it('includes the header of a friend that does not need the class complete', async () => {
    const after = await expectQuietFix(
      title,
      `
      //- user.h
      #pragma once
      class Box;
      class User { public: int open(const Box& box); int idle() const { return idle_; } private: int idle_ = 0; };
      //- box.h
      #pragma once
      #include <cstdio>
      class Box { friend class $0User; int n_ = 4; };
      //- main.cpp
      #include "box.h"
      #include "user.h"
      int User::open(const Box& box) { return box.n_; }
      int main() { std::printf("%d\\n", User().open(Box())); }
      `,
    );
    expect(after['box.h']).toContain('#include "user.h"\nclass Box { friend int User::open(const Box& box);');
  });

  it('moves up a friend that is defined below, and keeps a function that is defined elsewhere', async () => {
    const after = await expectFix(
      title,
      `
      #include <cstdio>
      class Box {
        friend class $0User;
        int n_ = 4;
      };

      // Opens boxes.
      class User {
       public:
        int open(const Box& box);
        int elsewhere(Box* box);
        int idle() const { return 0; }
      };

      int User::open(const Box& box) { return box.n_; }
      int main() { std::printf("%d\\n", User().open(Box())); }
      `,
    );
    expect(after['main.cpp']).toContain('class Box;\n\n// Opens boxes.\nclass User {');
    expect(after['main.cpp']).toContain(
      '  friend int User::open(const Box& box);\n  friend int User::elsewhere(Box* box);\n  int n_',
    );
  });

  const box = 'class Box { friend class $0User; static const int n = 1; };';
  it.each([
    [`${box} class User { public: int f() { return Box::n; } };`, /not complete/],
    [`class User { int f(); }; ${box} int User::f() { return Box::n; }`, /not accessible/],
    [`class User { public: static int k; }; ${box} int User::k = Box::n;`, /outside any member function/],
  ])('refuses %s', async (program, reason) => {
    await expectRefusal(title, program, reason);
  });
});
