#include <vector>

class Path : public std::vector<int> {
 public:
  bool closed() const { return !empty() && front() == back(); }
};
