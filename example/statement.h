#pragma once

#include <ostream>

#include "account.h"

namespace bank {

class Statement {
 public:
  explicit Statement(const Account& account) : account_(account) {}

  void print(std::ostream& out) const;

 private:
  const Account& account_;
};

}  // namespace bank
