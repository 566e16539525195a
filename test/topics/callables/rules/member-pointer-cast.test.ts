import { test } from 'vitest';
import { expectFindings } from '../../../support/fixture';

const rule = 'member-pointer-cast';

test('member functions as plain pointers', () =>
  expectFindings(
    rule,
    `
    typedef void (*Callback)(void*);
    struct Clock { void tick(); static void tock(void*); int ticks; void start(); };
    void a() { Callback c = (Callback)&Clock::tick; } // expect: ${rule}
    void b() { void* p = reinterpret_cast<void*>(&Clock::tick); } // expect: ${rule}
    void c() { auto p = (void (*)(Clock*))(&Clock::tick); } // expect: ${rule}
    void d() { auto p = Callback(&Clock::tick); } // expect: ${rule}
    void e(Clock& clock) { auto p = &clock.tick; } // expect: ${rule}
    void f(Clock* clock) { use((void*)&clock->tick, 1); } // expect: ${rule}
    void g() { void (Clock::*m)() = &Clock::tick; use((void*)m); } // expect: ${rule}
    void h() { auto m = &Clock::tick; use(reinterpret_cast<void*>(m)); } // expect: ${rule}
    void Clock::start() { use((Callback)tick); } // expect: ${rule}
    void i(Clock& clock) { return &clock.tick; } // expect: ${rule}`,
  ));

test('static members, data, and pointers to members', () =>
  expectFindings(
    rule,
    `
    typedef void (*Callback)(void*);
    struct Clock { void tick(); static void tock(void*); int ticks; int& count(); };
    void f(Clock& clock, Unknown& unknown) {
      use((Callback)&Clock::tock, &clock.tock, (void*)&clock.ticks, &clock.count(), &unknown.member);
      void (Clock::*m)() = static_cast<void (Clock::*)()>(&Clock::tick);
      use((void*)&m);
    }`,
  ));
