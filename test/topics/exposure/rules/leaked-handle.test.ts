import { expect, test } from 'vitest';
import { expectFindings } from '../../../support/fixture';

const check = (fixture: string) => expectFindings('leaked-handle', fixture);

test('reports references and pointers to private data, however they are spelled', async () => {
  const [first] = await check(`
    //- a.h
    #include <vector>
    struct Pair { int x; };
    class A {
     public:
      int& plain() { return n_; } // expect: leaked-handle
      int* address() { return &this->n_; } // expect: leaked-handle
      void* raw() { return static_cast<void*>(&n_); } // expect: leaked-handle
      auto& deduced() { return n_; } // expect: leaked-handle
      auto trailing() -> int& { return (n_); } // expect: leaked-handle
      using Ref = int&;
      Ref aliased() { return n_; } // expect: leaked-handle
      int& part() { return pair_.x; } // expect: leaked-handle
      int& either(bool b, int& other) { return b ? other : n_; } // expect: leaked-handle
      int& local() { int& r = n_; return r; } // expect: leaked-handle
      int& indirect() { return inner(); } // expect: leaked-handle
      char* buffer() { return buffer_; } // expect: leaked-handle
      int* storage() { return items_.data(); } // expect: leaked-handle
      int*& slot() { return p_; } // expect: leaked-handle
      int& sneaky() const { return const_cast<int&>(n_); } // expect: leaked-handle
      int& get() { return n_; } // expect: leaked-handle
      static int& total() { return total_; } // expect: leaked-handle
      std::vector<int>& items(); // expect: leaked-handle
     private:
      int& inner() { return n_; }
      int n_; int* p_; Pair pair_; char buffer_[8]; std::vector<int> items_;
      static int total_;
    };
    //- a.cpp
    #include "a.h"
    std::vector<int>& A::items() { return items_; }
  `);
  expect(first).toMatchObject({ at: 'plain', severity: 'hint' });
  expect(first.message).toContain('`n_`');
});

test('is silent where handing data out is the point, or nothing private is handed out', () =>
  check(`
    #include <memory>
    #include <vector>
    class Key { friend class Owner; Key() {} };
    class A {
     public:
      const int& view() const { return n_; }
      int copy() { return n_; }
      int& operator*() { return n_; }
      int* operator->() { return &n_; }
      int& operator[](int i) { return items_[i]; }
      int& item(int i) { return items_.at(i); }
      char* data() { return buffer_; }
      int& mutable_n() { return n_; }
      int& getMutableN() { return n_; }
      int& keyed(Key) { return n_; }
      int* pointer() { return p_; }
      int& pointee() { return *p_; }
      int* owned() { return owner_.get(); }
      int& referee() { return r_; }
      int&& take() && { return static_cast<int&&>(n_); }
      int& open() { return open_; }
      int& shadowed(int& n_) { return n_; }
      int* redirected(int* other) { int* p = &n_; p = other; return p; }
      int& viaLambda(int& other) { [this]() -> int& { return n_; }(); return other; }
      A& chain() { return *this; }
      static A& shared() { return one_; }
      int open_;
     protected:
      int& forSubclasses() { return n_; }
     private:
      struct Inner { int& n() { return n_; } private: int n_; };
      int n_; int* p_; int& r_; char buffer_[8]; std::vector<int> items_; std::unique_ptr<int> owner_;
      static A one_;
    };
    template <class T> class Box { T value_; public: T& value() { return value_; } };
  `));

test('an unnamed member does not stop the rule', () =>
  expectFindings(
    'leaked-handle',
    `class Flags {
     public:
      int& count() { return count_; } // expect: leaked-handle
     private:
      unsigned : 7;
      int count_ = 0;
    };`,
  ));
