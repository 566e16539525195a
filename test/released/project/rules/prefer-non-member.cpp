class Rectangle {
 public:
  int width() const { return width_; }
  int height() const { return height_; }
  int area() const { return width() * height(); }

 private:
  int width_ = 0;
  int height_ = 0;
};
