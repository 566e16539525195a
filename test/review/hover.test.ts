import { expect, test } from 'vitest';
import { hoverAt } from '../../server/src/review/hover';
import { lensesOf } from '../../server/src/review/lenses';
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
  expect(await hover(at('friend class Unseen'))).toMatch(
    /is unknown\.\n.*\n- Unseen has no definition in the workspace/,
  );
});

test.each([
  ['int size', 'makes size a member: it needs the non-public size_.'],
  ['bool full', 'makes full a non-member: the public interface can express it'],
  ['void open', 'makes open a member: it is virtual'],
  ['bool operator==', 'makes operator== a non-member friend: only a non-member lets the left operand convert'],
  ['int weight', 'makes weight a non-member'],
])('%s is placed by Meyers', async (word, expected) => {
  expect(await hover(at(word))).toContain(expected);
});

test('a class counts who can touch its data and who does', async () => {
  expect(await hover(at('class Safe'))).toBe(
    [
      '7 functions can touch the private data of Safe, and 4 do. Another 1 could not be seen in full. Not counted: 1 friend whose definition was not found.',
      'Friends: operator== (used), Owner (used), Guest (unused), Unseen (unknown)',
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
    ['uses 0 of 3', 0],
    ['uses unknown', 1],
  ]);
});
