#include <algorithm>
#include <vector>

void dropThird(std::vector<int>& values) {
  int seen = 0;
  values.erase(std::remove_if(values.begin(), values.end(), [seen](int) mutable { return ++seen == 3; }),
               values.end());
}
