#include <set>

bool descending(int a, int b) { return a > b; }

int largest(int x, int y) {
  std::set<int, decltype(&descending)> numbers;
  numbers.insert(x);
  numbers.insert(y);
  return *numbers.begin();
}
