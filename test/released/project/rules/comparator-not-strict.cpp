#include <algorithm>
#include <vector>

struct Point {
  int x;
  int y;
};

void sortPoints(std::vector<Point>& points) {
  std::sort(points.begin(), points.end(), [](const Point& a, const Point& b) {
    return a.x < b.x || a.y < b.y;
  });
}
