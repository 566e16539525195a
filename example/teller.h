#pragma once

#include "account.h"

namespace bank {

class Teller {
 public:
  bool transfer(Account& from, Account& to, Cents amount);
  void closeDay() { ++day_; }

 private:
  friend class Audit;

  int day_ = 1;
  int refused_ = 0;
};

class Audit {
 public:
  double refusalsPerDay(const Teller& teller) const {
    return static_cast<double>(teller.refused_) / teller.day_;
  }
};

}  // namespace bank
