class Geometry {
 public:
  static int area(int width, int height) { return width * height; }
  static int perimeter(int width, int height) { return 2 * (width + height); }
};
