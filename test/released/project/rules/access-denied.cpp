class Family {
  friend class Aunt;
  int secret_ = 0;
};

class Aunt {
 protected:
  static int ask(const Family& family) { return family.secret_; }
};

class Cousin : public Aunt {
 public:
  int gossip(const Family& family) { return family.secret_; }
};
