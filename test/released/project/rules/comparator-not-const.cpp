#include <set>
#include <string>

struct ByLength {
  bool operator()(const std::string& a, const std::string& b) { return a.size() < b.size(); }
};

std::set<std::string, ByLength> words;
