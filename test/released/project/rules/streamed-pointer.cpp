#include <ostream>

struct Point {
  int x;
};

std::ostream& operator<<(std::ostream& out, const Point& point) { return out << point.x; }

void show(std::ostream& out, const Point* origin) { out << origin; }
