struct Canvas {
  void draw(int x);
  void draw(double x);
};

auto draw = &Canvas::draw;
