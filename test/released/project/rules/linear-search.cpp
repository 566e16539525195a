#include <algorithm>
#include <set>

bool isKnown(const std::set<int>& ids, int id) {
  return std::find(ids.begin(), ids.end(), id) != ids.end();
}
