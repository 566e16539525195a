class Account {
 public:
  int balance() const { return balance_; }

 private:
  friend class Report;
  int balance_ = 0;
};

class Report {
 public:
  int total(const Account& account) const { return account.balance(); }
};
