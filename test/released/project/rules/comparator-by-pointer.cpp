#include <algorithm>
#include <vector>

bool descending(int a, int b) { return a > b; }

void rank(std::vector<int>& scores) {
  std::sort(scores.begin(), scores.end(), descending);
}
