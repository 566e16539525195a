import { test } from 'vitest';
import { expectFindings } from '../../../support/fixture';

test('asymmetric-operator', async () => {
  await expectFindings(
    'asymmetric-operator',
    `
    struct Ratio {
      Ratio(int top = 0, int bottom = 1);
      Ratio operator*(const Ratio& rhs) const; // expect: asymmetric-operator
      bool operator<=(Ratio rhs);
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
    struct Shape { Shape(int); virtual void draw() = 0; bool operator<(const Shape&) const; };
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
    struct Util { static int f(); static int g(); }; // expect: static-only-class
    class Sealed { Sealed(); Sealed(const Sealed&); public: enum { n }; static int count; static int f(), h(); }; // expect: static-only-class
    int x = Util::f() + Sealed::n;
    struct One { static int f(); };
    struct State { int n; static int f(); static int g0(); };
    struct Method { int h(); static int f(); static int g1(); };
    template <class T> struct Holder { static int f(); static int g2(); };
    template <> struct Holder<int> { static int f(); static int g3(); };
    struct Argument { static int f(); static int g4(); };
    Holder<Argument> traits;
    struct Base { static int f(); static int g5(); };
    struct Derived : Base { static int f(); static int g6(); };
    struct Aliased { static int f(); static int g7(); };
    typedef Aliased Alias;
    struct Trusting { friend class State; static int f(); static int g8(); };
    struct Trusted { static int f(); static int g9(); };
    class Grantor { friend struct Trusted; struct Nested { static int f(); static int g10(); }; };
    struct Expanded { static int f(); static int g11(); };
    struct GraphTraits { static int first(); static int last(); };
    struct Arm { static int call(); static int jump(); };
    struct Mips { static int call(); static int jump(); };
    #define MAKE new Expanded
  `,
  );
});

test('prefer-non-member leaves alone what a property or a passkey needs as a member', async () => {
  await expectFindings(
    'prefer-non-member',
    `
    #define Q_PROPERTY(...)
    class Widget {
      Q_PROPERTY(bool wide READ isWide)
      int width_;
     public:
      class Key { friend class Layout; Key() {} };
      int width() const { return width_; }
      bool isWide() const { return width() > 9; }
      bool isNarrow() const { return width() < 3; } // expect: prefer-non-member
      int half(Key) const { return width() / 2; }
    };
  `,
  );
});
