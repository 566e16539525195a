#pragma once

#include <string>
#include <vector>

namespace bank {

using Cents = long long;

struct Entry {
  int day;
  Cents amount;
  std::string memo;
};

class Account {
 public:
  Account(std::string owner, Cents overdraft);

  const std::string& owner() const { return owner_; }
  const std::vector<Entry>& entries() const { return entries_; }
  Cents balance() const { return balance_; }

  void deposit(int day, Cents amount);
  bool withdraw(int day, Cents amount);

  /// Whether the owner owes the bank more than `grace`.
  bool isOverdrawn(Cents grace) const;

 private:
  friend class Teller;
  friend class Statement;

  void book(int day, Cents amount, const std::string& memo);
  bool covers(Cents amount) const;

  std::string owner_;
  std::vector<Entry> entries_;
  Cents balance_ = 0;
  Cents overdraft_;
};

/// All that was paid in.
Cents income(const Account& account);

}  // namespace bank
