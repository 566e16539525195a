#include "account.h"

#include <utility>

namespace bank {

Account::Account(std::string owner, Cents overdraft)
    : owner_(std::move(owner)), overdraft_(overdraft) {}

void Account::deposit(int day, Cents amount) { book(day, amount, "deposit"); }

bool Account::withdraw(int day, Cents amount) {
  if (!covers(amount)) return false;
  book(day, -amount, "withdrawal");
  return true;
}

bool Account::isOverdrawn(Cents grace) const { return balance() < -grace; }

void Account::book(int day, Cents amount, const std::string& memo) {
  entries_.push_back({day, amount, memo});
  balance_ += amount;
}

bool Account::covers(Cents amount) const { return balance_ + overdraft_ >= amount; }

Cents income(const Account& account) {
  Cents total = 0;
  for (const Entry& entry : account.entries()) {
    if (entry.amount > 0) total += entry.amount;
  }
  return total;
}

}  // namespace bank
