#include <algorithm>
#include <functional>
#include <vector>

struct Sum {
  int total = 0;
  void operator()(int value) { total += value; }
};

int sumOf(const std::vector<int>& values) {
  Sum sum;
  std::for_each(values.begin(), values.end(), sum);
  return sum.total;
}
