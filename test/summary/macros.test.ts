import { describe, expect, test } from 'vitest';
import { declarations, members, read, statements } from './read';

describe('unknown macros, by shape and position', () => {
  test.each([
    ['class API Widget {};', 'class Widget {}'],
    ['class DEPRECATED("x") Widget FINAL : public B {};', 'class Widget : public B {}'],
    ['class MY_API Widget; struct POINT origin;', 'class Widget; var origin: struct POINT'],
    ['DWORD WINAPI run(IN int x UNUSED) NOEXCEPT;', 'fn run(x: int): DWORD noexcept'],
    ['MY_API ::std::string f();', 'fn f(): ::std::string'],
    ['Foo* MY_CALL f(); void (MY_CALL *p)();', 'fn f(): ptr(Foo); var p: ptr(fn(): void)'],
    ['BOOL\nf();', 'fn f(): BOOL'],
    ['BEGIN_NAMESPACE\nFoo f();\nEND_NAMESPACE', 'macro BEGIN_NAMESPACE; fn f(): Foo; macro END_NAMESPACE'],
    ['TEST_F(A, B) { g(); }', 'fn TEST_F(A | B) {g();}'],
    ['CAT(vector, N)<T>::type v;', 'var v: CAT(vector,N)<T>::type'],
  ])('%s', async (code, expected) => expect(await declarations(code)).toBe(expected));

  test.each([
    ['int n GUARDED_BY(m); void f() LOCKS(m) const;', 'var n: int; fn f(): void const'],
    ['MY_VIRTUAL void f() const Q_DECL_OVERRIDE;', 'fn f(): void virtual const override'],
    ['_Pragma("once")\nint x;', 'var x: int'],
    ['MY_API A(int);', 'fn A(int)'],
    ['BEFRIEND(B, C); friend class MY_API D;', 'macro BEFRIEND(B | C); friend class D'],
    ['MY_OBJECT\nPROPERTY(int x READ x)\nint p;', 'macro MY_OBJECT; macro PROPERTY(int x READ x); var p: int'],
    ['Q_INVOKABLE void i(); signals: void s();', 'fn i(): void invokable; fn s(): void signal'],
    ['private Q_SLOTS: void s(); public: void t();', '- fn s(): void slot; fn t(): void'],
  ])('%s', async (code, expected) => expect(await members(code)).toBe(expected));

  test.each([
    ['EXPECT_EQ(a, b) << x;', '(EXPECT_EQ(a, b) << x);'],
    ['EXPECT_THROW({ a.f(); }, E);', 'EXPECT_THROW(opaque([&]() {a.f();}), E);'],
    ['foreach (const T& a, b) a.f();', 'for (var a: ref(T const) in b) a.f();'],
    ['foreach (a, b) { a.f(); }', 'opaque{foreach(a, b); {a.f();}}'],
    ['emit changed(1);', 'changed(1);'],
    ['const Q_D(A);', 'opaque{Q_D(A); ^var d: ptr(APrivate) const = opaque();}'],
    ['Q_UNUSED(a) Q_UNUSED(b)\ng();', 'Q_UNUSED(a); Q_UNUSED(b); g();'],
  ])('%s', async (code, expected) => expect(await statements(code)).toBe(expected));

  test('what is left out becomes strays', async () => {
    expect((await read('class API A { int n GUARDED_BY(mutex_); };')).strays).toEqual(['API', 'GUARDED_BY', 'mutex_']);
  });

  test('a macro that holds a body ends its function', async () => {
    expect((await read('bool f(A a) MY_BODY\nint g();')).printed).toBe('fn f(a: A): bool; fn g(): int');
  });
});

describe('known macros', () => {
  test.each([
    ['#define FT(a, b) friend class a##_##b##_Test', 'FT(X, Y);', 'macro FT(X | Y) expanded; ^friend class X_Y_Test'],
    ['#define V(...) void f(__VA_ARGS__);', 'V(int, char)', 'macro V(int | char) expanded; ^fn f(int, char): void'],
    ['#define V(a, ...) void f(a __VA_OPT__(,) __VA_ARGS__);', 'V(int)', 'macro V(int) expanded; ^fn f(int): void'],
    ['#define STR(x) S n = #x;', 'STR(a b)', 'macro STR(a b) expanded; ^var n: S = "a b"'],
    [
      '#define CAT(a, b) a##b\n#define ID(x) int CAT(x, _);\n#define NAME n',
      'ID(NAME)',
      'macro ID(NAME) expanded; ^var n_: int',
    ],
    ['#define P(n) protected: int n; private:', 'P(x)\nint y;', 'macro P(x) expanded; ^# var x: int; - var y: int'],
    ['#define ONE TWO\n#define TWO int ONE;', 'ONE', 'macro ONE expanded; ^var ONE: int'],
    ['#define FRIENDS\n#define FRIENDS friend class B;', 'FRIENDS', 'macro FRIENDS expanded; ^friend class B'],
    ['#define HIDE public: int a;\n#define HIDE private: int a;', 'HIDE\nint b;', 'macro HIDE; var b: int'],
    ['#define BAD(x) int = x;', 'BAD(1)\nint b;', 'macro BAD(1); var b: int'],
    [
      '#define OV override\n#define OV\n#define UNUSED __attribute__((unused))',
      'void f() OV; int x UNUSED;',
      'fn f(): void override; @unused var x: int',
    ],
    ['#define ENTRYP ENTRY *', 'T (ENTRYP p)(int);', 'var p: ptr(fn(int): T)'],
    ['#define PRIVATE private', 'PRIVATE: int x;', '- var x: int'],
    ['#define HIDDEN public\n#define HIDDEN protected', 'HIDDEN: int x;', 'macro HIDDEN expanded; # var x: int'],
    ['#define NIL 0\n#define KIND int k = V::NIL;', 'KIND', 'macro KIND expanded; ^var k: int = V::NIL'],
    ['#define OP(n) void n(int a)', 'OP(add) { a++; }', 'macro OP(add) expanded; ^fn add(a: int): void {(a ++);}'],
    ['#define OP(n) void n()\n#define OP(n) int n()', 'OP(add) {}', 'fn OP(add) {}'],
    ['#define CONST const', 'enum { CONST, B };', 'enum {CONST, B}'],
  ])('%s', async (defines, code, expected) => expect(await members(code, defines)).toBe(expected));

  test('a file means its own definition, unless that is only a default', async () => {
    const elsewhere = '#define FIELD int a_longer_name;';
    expect(await members('#define FIELD int own;\nFIELD', elsewhere)).toContain('own');
    expect(await members('#ifndef FIELD\n#define FIELD int own;\n#endif\nFIELD', elsewhere)).toContain('longer');
  });

  test('a statement declares the variables of its macro, without their values', async () => {
    expect(await statements('OPEN(Door); d->f();', '#define OPEN(T) T##Data* d = data()')).toBe(
      'opaque{OPEN(Door); ^var d: ptr(DoorData) = opaque();} d->f();',
    );
  });

  test('an expansion that doubles without end stays unexpanded', async () => {
    const defines = Array.from({ length: 60 }, (_, n) => `#define M_${n}(x) M_${n + 1}(x) M_${n + 1}(x x) int y;`).join(
      '\n',
    );
    expect(await members('M_0(a)', defines)).toBe('macro M_0(a)');
  });

  test('what an expansion declares has the span of the use, and its change of access is a label', async () => {
    const { summary } = await read('struct A { P(x) };', '#define P(n) int n; private:');
    const span = { start: 11, end: 15 };
    expect(summary.declarations[0]).toMatchObject({
      labels: [{ ...span, access: 'private', fromMacro: true }],
      members: [span, { ...span, name: span, type: span }],
    });
  });

  test.each([
    [
      '#define NS_BEGIN namespace a { inline namespace v {\n#define NS_END }}',
      'namespace a {namespace inline v {var x: int}}; var y: int',
    ],
    [
      '#define OPEN(n) namespace n {\n#define NS_BEGIN OPEN(a)\n#define NS_END }\n#define NS_END }}',
      'namespace a {var x: int}; var y: int',
    ],
    [
      '#define NS_BEGIN namespace a {\n#define NS_BEGIN\n#define NS_END }\n#define NS_END',
      'macro NS_BEGIN; var x: int; macro NS_END; var y: int',
    ],
  ])('namespaces under %j', async (defines, expected) => {
    const printed = await declarations('NS_BEGIN\nint x;\nNS_END\nint y;', defines);
    expect(printed.replaceAll(' expanded', '')).toBe(expected);
  });
});
