import { test } from 'vitest';
import { expectFindings } from '../support/fixture';

test('asymmetric-operator', async () => {
  await expectFindings(
    'asymmetric-operator',
    `
    struct Ratio {
      Ratio(int top = 0, int bottom = 1);
      Ratio operator*(const Ratio& rhs) const; // expect: asymmetric-operator
      bool operator<=(Ratio rhs); // expect: asymmetric-operator
      Ratio operator-() const;
      Ratio operator/(int) const;
      Ratio& operator+=(const Ratio&);
      bool operator==(const Ratio&) const;
      bool operator!=(const Ratio&) const;
      auto operator<=>(const Ratio&) const;
      Ratio operator%(const Ratio&) const = delete;
      Ratio operator^(Ratio&) const;
      virtual bool operator>(const Ratio&) const;
      Ratio operator+(const Ratio&) const;
      friend Ratio operator+(int, const Ratio&);
     private:
      bool operator<(const Ratio&) const;
    };
    template <class T> struct Num { Num(T); Num<T> operator+(Num<T> const&) const; }; // expect: asymmetric-operator
    struct Strict { explicit Strict(int); Strict(const Strict&); Strict(int, int); Strict operator+(Strict) const; };
    struct List { List(std::initializer_list<int>); List operator+(const List&) const; };
    class Closed { Closed(int); public: Closed(char) = delete; bool operator<(const Closed&) const; };
  `,
  );
});

test('member-stream-operator', async () => {
  await expectFindings(
    'member-stream-operator',
    `
    using namespace std;
    struct Point {
      ostream& operator<<(ostream& out) const; // expect: member-stream-operator
      void operator>>(std::istream&); // expect: member-stream-operator
    };
    struct Wide { template <class C> void operator<<(std::basic_ostream<C>& out); }; // expect: member-stream-operator
    struct Bits {
      Bits operator<<(int) const;
      ostream& operator<<(ostream&) const; // expect: member-stream-operator
    };
    struct Fine { friend ostream& operator<<(ostream&, const Fine&); };
    struct Manipulated { Manipulated& operator<<(ostream& (*manipulator)(ostream&)); };
    struct Logger { Logger& operator<<(const char*); Logger& operator<<(std::istream& source); };
    struct Tee : std::ostream { Tee& operator<<(std::istream& source); };
    struct Copier { void operator<<(const std::stringstream& text); };
  `,
  );
});

test('static-only-class', async () => {
  await expectFindings(
    'static-only-class',
    `
    #define TWO static int f(); static int g();
    struct Util { static int f(); static int g(); }; // expect: static-only-class
    class Sealed { Sealed(); Sealed(const Sealed&); public: enum { n }; static int count; static int f(), g(); }; // expect: static-only-class
    int x = Util::f() + Sealed::n;
    struct One { static int f(); };
    struct State { int n; TWO };
    struct Method { int h(); TWO };
    template <class T> struct Traits { TWO };
    template <> struct Traits<int> { TWO };
    struct Policy { TWO };
    Traits<Policy> traits;
    struct Base { TWO };
    struct Derived : Base { TWO };
    struct Aliased { TWO };
    typedef Aliased Alias;
    struct Trusting { friend class State; TWO };
    struct Trusted { TWO };
    class Grantor { friend struct Trusted; struct Nested { TWO }; };
    struct Expanded { TWO };
    #define MAKE new Expanded
  `,
  );
});
