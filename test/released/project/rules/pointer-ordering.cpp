#include <algorithm>
#include <vector>

struct Task {
  int due;
  bool operator<(const Task& other) const { return due < other.due; }
};

void schedule(std::vector<Task*>& tasks) {
  std::sort(tasks.begin(), tasks.end());
}
