import { expect, test } from 'vitest';
import { applyAction, expectFix, expectRefusal } from '../../../support/fixes';
import { expectRejected } from '../../../support/friendship';

const title = 'Restrict to its callers with a passkey';

test('lets the calling classes, and nobody else, make the key', async () => {
  const after = await expectFix(
    title,
    `
    //- session.h
    #pragma once
    namespace net {
    class Session {
     public:
      // Ends it.
      int $0expire(int grace = 1);
      int close() { return expire(0); }

     private:
      int age_ = 5;
    };
    }
    //- main.cpp
    #include <cstdio>
    #include "session.h"
    int net::Session::expire(int grace) { return age_ += grace; }
    namespace net {
    struct Reaper { int run(Session& s) { return [&] { return s.expire(); }(); } };
    }
    namespace admin {
    struct Console { struct Button { int press(net::Session* s) { return s->expire(10); } }; };
    }
    int main() {
      net::Session s;
      int first = net::Reaper().run(s), second = admin::Console::Button().press(&s);
      std::printf("%d %d %d\\n", first, second, s.close());
    }
    `,
  );
  expect(after['session.h']).toContain('  };\n\n  // Ends it.\n  int expire(ExpireKey, int grace = 1);');
  await expectRejected(after, [
    'void a(net::Session s) { s.expire(); }',
    'void b(net::Session s) { s.expire({}); }',
    'struct Heir : net::Session { void c() { expire(ExpireKey{}); } };',
  ]);
});

test('uses the key that the same caller has already', async () => {
  const { after } = await applyAction(
    title,
    `
    struct Door { class GuardKey { friend struct Guard; GuardKey() {} }; void lock(GuardKey) {} void $0open() {} };
    struct Guard { void f(Door d) { d.open(); } };
    `,
  );
  expect(after['main.cpp']).toContain('void open(GuardKey) {}');
  expect(after['main.cpp'].match(/class /g)).toHaveLength(1);
});

const caller = (name: string) => `struct ${name} { void f(Door d) { d.open(); } };`;

test.each([
  [`${caller('A')} void f(Door d) { d.open(); }`, /outside any class/],
  [['A', 'B', 'C'].map(caller).join(' '), /3 classes/],
  [`${caller('A')} struct B { void f() { auto p = &Door::open; } };`, /address/],
  ['', /no other class/],
])('refuses %s', (code, reason) => expectRefusal(title, `struct Door { void $0open() {} };\n${code}`, reason));
