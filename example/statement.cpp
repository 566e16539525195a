#include "statement.h"

#include <algorithm>

namespace bank {

void Statement::print(std::ostream& out) const {
  // By day, and within a day the largest first.
  std::vector<Entry> entries = account_.entries();
  std::sort(entries.begin(), entries.end(), [](const Entry& a, const Entry& b) {
    return a.day < b.day || a.amount > b.amount;
  });

  out << account_.owner() << '\n';
  for (const Entry& entry : entries) {
    out << "  day " << entry.day << ": " << entry.amount << ' ' << entry.memo << '\n';
  }
  if (account_.isOverdrawn(0)) out << "  overdrawn\n";
}

}  // namespace bank
