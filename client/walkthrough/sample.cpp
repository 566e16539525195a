// A sample for Confidant. It is not saved anywhere, so change what you like.
#include <algorithm>
#include <vector>

class Account {
 public:
  int balance() const { return balance_; }
  void deposit(int amount) { book(amount); }

  // 1. This needs nothing private. Put the cursor on its name and open the light bulb.
  bool isOverdrawn() const { return balance() < 0; }

 private:
  // 2. Hover over each friend. One of them uses nothing private.
  friend class Teller;
  friend class Statement;

  void book(int amount) { balance_ += amount; }
  bool covers(int amount) const { return balance_ + overdraft_ >= amount; }

  int balance_ = 0;
  int overdraft_ = 100;
};

class Teller {
 public:
  void transfer(Account& from, Account& to, int amount) {
    if (!from.covers(amount)) return;
    from.book(-amount);
    to.book(amount);
  }
};

class Statement {
 public:
  // 3. Write `account.balance_` here, and watch the warning on the friend go.
  int total(const Account& account) const { return account.balance(); }
};

int countOverdrawn(std::vector<Account>& accounts) {
  // 4. This comparator can crash the sort. The finding says why.
  std::sort(accounts.begin(), accounts.end(), [](const Account& a, const Account& b) {
    return a.balance() <= b.balance();
  });
  int count = 0;
  for (const Account& account : accounts) count += account.isOverdrawn();
  return count;
}
