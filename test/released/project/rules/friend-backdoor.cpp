class Vault {
  friend class Teller;
  int gold_ = 0;
};

class Teller {
 public:
  static int& gold(Vault& vault) { return vault.gold_; }
};
