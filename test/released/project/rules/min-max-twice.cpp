#include <algorithm>
#include <vector>

int spread(const std::vector<int>& values) {
  int low = *std::min_element(values.begin(), values.end());
  int high = *std::max_element(values.begin(), values.end());
  return high - low;
}
