#include <ostream>

class Point {
 public:
  std::ostream& operator<<(std::ostream& out) const { return out << x_; }

 private:
  int x_ = 0;
};
