import { describe, expect, it } from 'vitest';
import { subclassPasskeyTitle as title } from '../../../../server/src/topics/friendship/fixes/subclass-passkey';
import { expectRefusal } from '../../../support/fixes';
import { expectQuietFix, expectRejected } from '../../../support/friendship';

const canvas = `
  class Canvas {
    friend class Line;
    friend class Circle;
    friend class Square;
    void plot(int x) { std::printf("%d\\n", x + ink_); }
    int ink_ = 0;
  };`;
const shape = `
  class Shape {
   public:
    virtual ~Shape() {}
    virtual void draw(Canvas& canvas) = 0;
  };`;
const shapes = (circle = 'canvas.ink_++; canvas.plot(2);') => `
  class Line : public Shape { public: void draw(Canvas& canvas) override { canvas.plot(1); } };
  class Circle : public Shape { public: void draw(Canvas& canvas) override { ${circle} } };
  class Square : public Shape { public: void draw(Canvas& canvas) override { [&] { canvas.plot(3); }(); } };
  int main() { Canvas canvas; Line().draw(canvas); Circle().draw(canvas); Square().draw(canvas); }
`;

describe(title, () => {
  it.each([
    ['above', `\n  #include <cstdio>\n  class Canvas;${shape}${canvas}${shapes()}`],
    ['below', `\n  #include <cstdio>${canvas}${shape}${shapes()}`],
  ])('lets a base %s the class hand the key to its subclasses alone', async (_where, program) => {
    const after = await expectQuietFix(title, program);
    expect(after['main.cpp']).not.toMatch(/friend class (Line|Circle|Square)/);
    await expectRejected(after, [
      'void a(Canvas& canvas) { canvas.plot({}, 1); }',
      'void b(Canvas& canvas) { canvas.plot(Shape::make_canvas_key(), 1); }',
    ]);
  });

  it('refuses a private type', async () => {
    const withType = canvas.replace('int ink_', 'typedef int Ink; Ink ink_');
    await expectRefusal(
      title,
      `${withType}${shape}${shapes('Canvas::Ink ink = 1; canvas.plot(ink);')}`,
      /`Ink` is a type/,
    );
  });
});
