import { describe, expect, test } from 'vitest';
import { seal } from '../../../../server/src/index/seal';
import { findingsOf } from '../../../../server/src/review/findings';
import { Project } from '../../../../server/src/semantics';
import { summarize } from '../../../../server/src/summary/summarize';
import { scanMacros } from '../../../../server/src/syntax/macros';
import { rules } from '../../../../server/src/topics';
import { expectFindings, openFiles } from '../../../support/fixture';
import { testParser } from '../../../support/parser';
import { withoutPrefilters } from '../../../support/prefilters';

const tank = (body: string, above = '') => `${above}
  class Tank { friend struct Gauge; int litres_ = 0; public: int level() const { return litres_; } };
  struct Gauge { void read(const Tank& tank, Tank* other, int n) { ${body} } };`;

async function isCalledUnused(code: string) {
  const check = async () => (await openFiles({ 'main.cpp': code })).findings('friend-unused').length > 0;
  const answer = await check();
  expect(await withoutPrefilters(check)).toBe(answer);
  return answer;
}

describe('a macro that the workspace does not define', () => {
  test.each([
    'LEVEL_OF(tank);',
    'n = LEVEL_OF(*other) + 1;',
    'CHECK_INVARIANTS(other);',
    'REFLECT(Tank);',
    'REFLECT(const Tank*);',
    'DUMP(unseen(tank));',
    'DUMP_EVERYTHING;',
    'WRAPPED(tank);',
  ])('may use any member in %s', async (body) => {
    expect(await isCalledUnused(tank(body, '#define WRAPPED(t) LEVEL_OF(t)'))).toBe(false);
  });

  test.each([
    'REPORT(tank.level(), n);',
    'n = SOME_LIMIT;',
    'assert(other);',
    'EXPECT_EQ(&tank, other) << n;',
    'REQUIRE_THAT(tank, Matches());',
    'SECTION("full") { CHECK(other); }',
    'Q_UNUSED(tank) Q_ASSERT(other);',
    'LOG(INFO) << other; DCHECK_NE(other, nullptr);',
    'BOOST_CHECK_EQUAL(other, &tank);',
  ])('uses none in %s', async (body) => expect(await isCalledUnused(tank(body))).toBe(true));
});

test.each([
  ['Gauge::instance()->show();', 1],
  ['Gauge::read(Tank& tank) ?? {}', 0],
])('unparsed text that names the friend counts only in a file that knows the class: %s', async (text, count) => {
  const { findings } = await openFiles({ 'main.cpp': tank(''), 'snippet.cpp': text });
  expect(findings('friend-unused')).toHaveLength(count);
});

test('a macro in lower case counts only where it can be seen', async () => {
  const files = { 'main.cpp': tank('n = tank.level();'), 'other.cpp': '#define level() litres_' };
  expect((await openFiles(files)).findings('friend-unused')).toHaveLength(1);
  expect(await isCalledUnused(tank('n = tank.level();', files['other.cpp']))).toBe(false);
});

test.each([
  ['defines', 'level_of(t) (t).litres_', '', 0],
  ['overrides', 'level_of(t) (t).litres_', '#define level_of(t) 0', 0],
  ['overrides', 'level_of(t) (t).level()', '#define level_of(t) (t).litres_', 1],
])("the build's %s count inside bodies: %s", async (kind, definition, written, count) => {
  const text = tank('n = level_of(tank);', written);
  const project = new Project(() => text);
  project.setFile('/main.cpp', seal(summarize(await testParser(), text, () => [])));
  project.setMacros({ defines: [], overrides: [], [kind]: scanMacros(`#define ${definition}`) });
  const model = project.model();
  const unused = rules.filter(({ id }) => id === 'friend-unused');
  expect(findingsOf(model, model.file('/main.cpp'), {}, expect.unreachable, unused)).toHaveLength(count);
});

test.each([
  [
    'Q_OBJECT hides no use of a field',
    `
      //- dial.h
      #include <QObject>
      class Dial : public QObject {
        Q_OBJECT
       public:
        int angle() const { return angle_; }
       private:
        int angle_ = 0;
        int oldAngle_ = 0; // expect: unused-private
      };
    `,
  ],
  [
    'Q_OBJECT hides no use by a friend',
    `
      //- dial.h
      #include <QObject>
      class Dial : public QObject {
        Q_OBJECT
       public:
        int angle() const { return angle_; }
       private:
        friend class Readout; // expect: friend-unused
        int angle_ = 0;
      };
      class Readout : public QObject {
        Q_OBJECT
       public:
        int show(const Dial& dial) const { return dial.angle(); }
      };
    `,
  ],
  [
    'a macro defines the friend and then opens a body',
    `
      //- main.cpp
      #define REGISTER(T) int labelOf(const T& item) { return item.weight(); } void T::setUp()
      class Crate {
       public:
        int weight() const { return weight_; }
        void setUp();
       private:
        friend int labelOf(const Crate& item); // expect: friend-unused
        int weight_ = 0;
      };
      REGISTER(Crate) { weight_ = 1; }
      int main() { return labelOf(Crate()); }
    `,
  ],
  [
    'a label is a macro with two meanings',
    `
      //- main.cpp
      #ifdef UNDER_TEST
      #define HIDDEN public
      #else
      #define HIDDEN private
      #endif
      class Meter {
       public:
        int value() const { return value_; }
       HIDDEN:
        friend class Panel; // expect: friend-unused
        int value_ = 0;
      };
      class Panel {
       public:
        int show(const Meter& meter) const { return meter.value(); }
       HIDDEN:
        int row_ = 0; // expect: unused-private
      };
      int main() { return Panel().show(Meter()); }
    `,
  ],
  [
    'the end of an export block closes no namespace',
    `
      //- module.cc
      #define LIB_BEGIN_EXPORT export {
      #define LIB_END_EXPORT }
      #include "core.h"
      //- core.h
      #define LIB_BEGIN_NAMESPACE namespace lib { inline namespace v1 {
      #define LIB_END_NAMESPACE } }
      #ifndef LIB_BEGIN_EXPORT
      #define LIB_BEGIN_EXPORT
      #define LIB_END_EXPORT
      #endif
      LIB_BEGIN_NAMESPACE
      LIB_BEGIN_EXPORT
      struct Tag {};
      LIB_END_EXPORT
      class Reader {
       public:
        template <class T> int read(const T& store) const { return store.size(); }
      };
      LIB_END_NAMESPACE
      //- store.h
      #include "core.h"
      LIB_BEGIN_NAMESPACE
      class Store {
       public:
        int size() const { return size_; }
       private:
        friend class Reader; // expect: friend-unused
        int size_ = 0;
      };
      LIB_END_NAMESPACE
      //- main.cpp
      #include "store.h"
      int main() { return lib::Reader().read(lib::Store()); }
    `,
  ],
  [
    'an assertion is not handed the object',
    `
      //- main.cpp
      #include <cstdlib>
      #ifdef CHECKED
      #define IN_DEBUG(code) { code }
      #else
      #define IN_DEBUG(code) ((void)0)
      #endif
      #define ENSURE(cond) IN_DEBUG(if (!(cond)) { std::abort(); })
      class Ledger {
       public:
        bool open() const { return open_; }
       private:
        Ledger() {}
        friend class Clerk; // expect: friend-unused
        bool open_ = true;
      };
      class Clerk {
       public:
        void file(const Ledger& ledger) { ENSURE(ledger.open()); }
      };
      int main() {}
    `,
  ],
  [
    'a sketch only names the friend',
    `
      //- lib.h
      class Servo {
       public:
        int angle() const { return angle_; }
       private:
        friend class Arm; // expect: friend-unused
        int angle_ = 0;
      };
      class Arm {
       public:
        int read(const Servo& servo) const { return servo.angle(); }
      };
      //- main.cpp
      #include "lib.h"
      int main() { return Arm().read(Servo()); }
      //- examples/Sweep/Sweep.ino
      #include "lib.h"
      Arm arm;
      void setup() {}
      void loop() {}
    `,
  ],
  [
    'the workspace specialises std::hash',
    `
      //- main.cpp
      #include <functional>
      namespace shop {
      class Ticket {
       public:
        int number() const { return number_; }
       private:
        friend struct std::hash<Ticket>; // expect: friend-unused
        int number_ = 0;
      };
      }
      namespace std {
      template <> struct hash<shop::Ticket> {
        size_t operator()(const shop::Ticket& ticket) const { return ticket.number(); }
      };
      }
      int main() { return std::hash<shop::Ticket>()(shop::Ticket()); }
    `,
  ],
  [
    "Qt's private classes and properties",
    `
      #include <QObject>
      class DialPrivate;
      class Dial : public QObject {
        Q_OBJECT
        Q_PROPERTY(int step MEMBER step_)
        Q_DECLARE_PRIVATE(Dial)
        Q_DISABLE_COPY(Dial)
        DialPrivate* d_ptr;
        int step_ = 1;
        int stale_ = 0; // expect: unused-private
       public:
        int angle() const;
      };
      class DialPrivate {
        friend class Dial;
        friend class Label; // expect: friend-unused
        int angle_ = 0;
      };
      class Label {};
      int Dial::angle() const { Q_D(const Dial); return d->angle_; }
    `,
  ],
  [
    "GoogleTest's and Catch's tests",
    `
      #include <gtest/gtest.h>
      class Cache {
        FRIEND_TEST(CacheTest, Evicts);
        friend class MockStore; // expect: friend-unused
        friend struct Fixture;
        int hits_ = 0;
        int misses_ = 0;
        int stale_ = 0; // expect: unused-private
      };
      class MockStore { MOCK_METHOD(int, load, (const Cache& cache), (const)); };
      struct Fixture { Cache cache; int misses() { return cache.misses_; } };
      TEST(CacheTest, Evicts) { Cache cache; EXPECT_EQ(cache.hits_, 0); }
      TEST_CASE_METHOD(Fixture, "starts empty") { REQUIRE(misses() == 0); }
    `,
  ],
])('%s', (_title, fixture) => expectFindings(['friend-unused', 'unused-private', 'access-denied'], fixture));
