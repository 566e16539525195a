import picocolors from 'picocolors';
import { expect, test } from 'vitest';
import { reportText } from '../../server/src/formats/report';
import { hoverAt } from '../../server/src/review/hover';
import { lensesOf } from '../../server/src/review/lenses';
import { classViews } from '../../server/src/review/report';
import { open } from '../support/fixture';

async function hover(fixture) {
  const { model, cursor } = await open(fixture);
  const text = (inlines) => inlines.map((inline) => inline.text).join('');
  return hoverAt(model, cursor.file, cursor.offset)
    ?.blocks.map((block) =>
      block.list ? block.list.map((item) => `- ${text(item)}`).join('\n') : text(block.paragraph),
    )
    .join('\n');
}

const locator = { locate: ({ path }) => ({ path, line: 1, column: 1 }) };
const reportOn = (model, file) => reportText(classViews(model, file), locator, picocolors.createColors(false));

const safe = `
  //- safe.h
  class Safe {
   public:
    int size() const { return size_; }
    bool full() const { return size() > 9; }
    virtual void open();
    friend bool operator==(const Safe& a, const Safe& b) { return a.code_ == b.code_; }
   private:
    friend class Owner;
    friend class Guest;
    friend class Unseen;
    int code_, size_, age_;
  };
  int weight(const Safe& safe);
  //- owner.cpp
  #include "safe.h"
  class Owner {
    int code(Safe& safe) { return safe.code_; }
    int both(Safe* safe) { return safe->code_ + safe->age_; }
  };
  class Guest { int look(Safe& safe) { return safe.size(); } };
  int weight(const Safe& safe) { return safe.size() * 2; }
`;
const at = (word) => safe.replace(word, () => `${word.slice(0, -1)}$0${word.slice(-1)}`);

test('a friend lists what it uses, and where', async () => {
  expect(await hover(at('friend class Owner'))).toBe(
    'Owner uses 2 of 3 non-public members of Safe.\n- code_: owner.cpp:3, owner.cpp:4\n- age_: owner.cpp:4',
  );
});

test('an unseen friend says what is missing', async () => {
  expect(await hover(at('friend class Unseen'))).toMatch(/is unknown:\n- Unseen has no definition in the workspace/);
});

test.each(['int size', 'bool full', 'void open', 'int weight'])('%s is left to the C++ extension', async (word) => {
  expect(await hover(at(word))).toBeUndefined();
});

test('so is a class with nothing private and no friends', async () => {
  expect(await hover('struct Po$0int { int x, y; };')).toBeUndefined();
});

test('a constructor is named as one', async () => {
  const text = 'class Key { friend cl$0ass Door; Key(); int id_; };\nclass Door { void open() { Key key; } };';
  expect(await hover(text)).toContain('- the constructor of Key:');
  const { model, cursor } = await open(text);
  expect(reportOn(model, cursor.file)).toContain('uses 1 of 2: Key (constructor)');
});

test('lens, hover and report agree on a hidden friend that needs no access', async () => {
  const text = `class Cash { public: int get() const { return n_; }
    friend bool operator!=(Cash a, Cash b) { return a.get() != b.get(); } private: int n_; };`;
  expect(await hover(text.replace('friend', 'fri$$0end'))).toContain('is a hidden friend');
  expect(await hover(text.replace('Cash', 'Ca$$0sh'))).toContain('operator!= (hidden)');
  const { model, cursor } = await open(`$0${text}`);
  expect(lensesOf(model, cursor.file).map(({ title }) => title)).toEqual(['1 friend · 1 hidden', 'hidden friend']);
  expect(reportOn(model, cursor.file)).toMatch(/hidden +operator!=.*0 unused, 0 unknown, 1 hidden/s);
});

test('a namespace that a macro names is shown as its users write it', async () => {
  const { model, cursor } = await open(`
    //- kit.h
    #define BEGIN_KIT namespace KIT_NAMESPACE {
    //- a.h
    $0#include "kit.h"
    #define LIB_NS OTHER_NS::geo
    #define OTHER_NS acme
    namespace LIB_NS { class A { class Inner {}; }; }
    BEGIN_KIT class B {}; }
    namespace GUI_V2 { class C {}; }`);
  const names = classViews(model, cursor.file).map(({ name }) => name);
  expect(names).toEqual(['acme::geo::A', 'acme::geo::A::Inner', 'B', 'GUI_V2::C']);
});

test('a class counts who can touch its data and who does', async () => {
  expect(await hover(at('class Safe'))).toBe(
    [
      '7 functions can touch the private data of Safe, and 4 do. Another 1 could not be seen in full. Not counted: 1 friend whose definition was not found.',
      'Friends: Guest (unused), operator== (used), Owner (used), Unseen (unknown)',
      'Non-member functions: weight',
    ].join('\n'),
  );
});

test('uses and unrelated functions have no hover', async () => {
  expect(await hover(at('return size_'))).toBeUndefined();
  expect(await hover('int tw$0ice(int n) { return 2 * n; }')).toBeUndefined();
});

test('lenses sum up a class and each friend', async () => {
  const { model, file } = await open(safe);
  expect(lensesOf(model, file('safe.h')).map(({ title, places }) => [title, places.length])).toEqual([
    ['4 friends · 1 unused · 1 unknown', 4],
    ['uses 1 of 3', 2],
    ['uses 2 of 3', 3],
    ['unused', 0],
    ['uses unknown', 1],
  ]);
});
