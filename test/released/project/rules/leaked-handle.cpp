class Account {
 public:
  void deposit(int amount) {
    if (amount > 0) balance_ += amount;
  }
  int& balance() { return balance_; }

 private:
  int balance_ = 0;
};
