import { expect, test } from 'vitest';
import { nonMemberCompletions } from '../../server/src/review/completions';
import { open } from '../support/fixture';

async function callsOffered(body) {
  const { model, cursor } = await open(`
    #include <memory>
    namespace geo {
    struct Shape {};
    class Box : public Shape { int side_; };
    int area(const Box& box);
    int area(const Box& box) { return 0; }
    void grow(Box& box, int by, int times = 1);
    void draw(const Shape* shape);
    void stack(int count, Box& box);
    bool operator<(const Box&, const Box&);
    }
    namespace other { void paint(geo::Box&); }
    geo::Box& pick(int);
    void use(geo::Box box, const geo::Box& fixed, geo::Box* raw, std::unique_ptr<geo::Box> owned, int number) {
      ${body}
    }
    void after() {}
  `);
  return nonMemberCompletions(model, cursor.file, cursor.offset).map(
    ({ callee, firstArgument, parameters, receiver }) => {
      const replaced = cursor.file.text.slice(receiver.start, receiver.end);
      return `${replaced} ${callee}(${[firstArgument, ...parameters].join(', ')})`;
    },
  );
}

test.each([
  ['box.$0', ['box. area(box)', 'box. grow(box, by)', 'box. draw(&box)']],
  ['fixed.ar$0', ['fixed. area(fixed)', 'fixed. draw(&fixed)']],
  ['int n = 1 + raw->$0;', ['raw-> area(*raw)', 'raw-> grow(*raw, by)', 'raw-> draw(raw)']],
  ['if (owned->$0) {}', ['owned-> area(*owned)', 'owned-> grow(*owned, by)', 'owned-> draw(&*owned)']],
  ['pick(1).$0\n      number++;', ['pick(1). area(pick(1))', 'pick(1). grow(pick(1), by)', 'pick(1). draw(&pick(1))']],
  ['int area = 0; fixed.$0', ['fixed. geo::area(fixed)', 'fixed. draw(&fixed)']],
  ['number.$0', []],
  ['raw.$0', []],
  ['// box.$0', []],
])('%s', async (body, expected) => {
  expect(await callsOffered(body)).toEqual(expected);
});
