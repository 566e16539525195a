import { expect, test } from 'vitest';
import { expectFix } from '../../../support/fixes';

const title = 'Move to namespace as non-member';

test('generic code is rewritten where it gets the class, and left alone where it never does', async () => {
  const after = await expectFix(
    title,
    `
    #include <algorithm>
    #include <cstdio>
    #include <functional>
    #include <vector>
    namespace shop {
    inline namespace v2 {
    class Purse {
      int cents_ = 0;
     public:
      int cents() const { return cents_; }
      bool $0empty() const;
    };
    }
    bool Purse::empty() const { return cents() == 0; }
    }
    template <class List> bool bare(const List& list) { return list.empty(); }
    template <class Rows> int gaps(const Rows& rows) { int n = 0; for (auto& row : rows) n += row.empty(); return n; }
    template <class List> struct Shelf { List list; bool idle() const { return list.empty(); } };
    int main() {
      std::vector<shop::Purse> purses(2);
      std::vector<shop::Purse*> pointers{&purses[0]};
      std::vector<std::vector<int>> rows(3);
      auto isEmpty = [](const auto& purse) { return purse.empty(); };
      std::printf("%d ", int(std::count_if(purses.begin(), purses.end(), isEmpty)) + isEmpty(purses[1]));
      std::printf("%d ", std::all_of(pointers.begin(), pointers.end(), [](auto p) { return p->empty(); }));
      std::printf("%d ", std::any_of(rows.begin(), rows.end(), [](auto& row) { return row.empty(); }));
      std::printf("%d %d %d ", bare(purses), gaps(rows), Shelf<std::vector<int>>().idle());
      std::function<bool(const shop::Purse&)> byObject = &shop::Purse::empty;
      std::function<bool(shop::Purse*)> byPointer = &shop::Purse::empty;
      shop::Purse* first = &purses[0];
      std::printf("%d %d ", byObject(*first), byPointer(first));
      std::printf("%d %d", std::invoke(&shop::Purse::empty, *first), std::invoke(&shop::Purse::empty, first));
    }
  `,
    { standard: 'c++17' },
  );
  expect(after['main.cpp'].match(/\w+(?=\.empty\(\))/g)).toEqual(['list', 'row', 'list', 'row']);
  expect(after['main.cpp']).toContain('bool v2::empty(const Purse& purse)');
});

test('members of a standard base are reached through the object, and enumerators through their class', async () => {
  const after = await expectFix(
    title,
    `
    #include <cstdio>
    #include <stdexcept>
    enum class Gear { Low, High };
    struct Fault : std::runtime_error {
      using enum Gear;
      Fault() : std::runtime_error("stalled") {}
      Gear gear() const { return High; }
      char $0initial() const { return gear() == High ? *what() : '?'; }
    };
    int main() { std::printf("%c", Fault().initial()); }
  `,
    { standard: 'c++20' },
  );
  expect(after['main.cpp']).toContain('*fault.what()');
});
